// The barriers that the interpreter executes under each policy, and the protocol of `paged`.
#include "tests/vm/machine.h"
#include "vm/threads/pages.h"

namespace freezevm::test {
namespace {

using vm::Barrier;
using vm::Cause;

// What a second call executes, once the first has linked and initialised everything.
vm::BarrierCounts barriersOf(std::string_view name, vm::Options options = {}) {
  options.countBarriers = true;
  const auto vm = bootPrograms(options);
  vm::BarrierCounts counts{};
  vm->run([&](vm::Thread& thread) {
    for (int i = 0; i < 2; ++i) {
      thread.barrierCounts = {};
      EXPECT_FALSE(call(thread, methodOf(*vm, "Constructors", name)).exception);
    }
    counts = thread.barrierCounts;
  });
  return counts;
}

uint64_t countOf(const vm::BarrierCounts& counts, Cause cause,
                 Barrier barrier = Barrier::StoreStore) {
  return counts[static_cast<size_t>(cause)][static_cast<size_t>(barrier)];
}

uint64_t freezesOf(std::string_view name, const vm::FreezePolicy& policy = {}) {
  return countOf(barriersOf(name, {.freeze = policy}), Cause::Freeze);
}

TEST(Barriers, FollowEachAllocation) {
  EXPECT_EQ(countOf(barriersOf("plain"), Cause::Allocation), 1);
  EXPECT_EQ(countOf(barriersOf("arrays"), Cause::Allocation), 2);
  EXPECT_EQ(countOf(barriersOf("arrays", {.freeze = {.allocation = std::nullopt,
                                                     .fencesNativeAllocations = false}}),
                    Cause::Allocation),
            0);
}

TEST(Barriers, FreezeAtEachExitOfAConstructorThatWritesAFinal) {
  EXPECT_EQ(freezesOf("plain"), 0);
  EXPECT_EQ(freezesOf("frozen"), 1);
  EXPECT_EQ(freezesOf("throwing"), 1);
  EXPECT_EQ(freezesOf("chained"), 2);
}

TEST(Barriers, FollowThePolicy) {
  EXPECT_EQ(freezesOf("chained", {.freezesAtExit = nullptr}), 0);
  EXPECT_EQ(freezesOf("chained", {.freezesAtExit = nullptr, .freezesAfterFinalStore = true}), 3);
  EXPECT_EQ(freezesOf("plain", {.freezesAtExit = vm::writesAnyField}), 1);
  EXPECT_EQ(countOf(barriersOf("frozen", {.freeze = {.strength = vm::Fence::Full}}), Cause::Freeze,
                    Barrier::Full),
            1);
}

TEST(Barriers, GuardReadsOnRequest) {
  EXPECT_EQ(barriersOf("read"), vm::BarrierCounts{});
  EXPECT_EQ(countOf(barriersOf("read", {.freeze = {.reads = vm::Reads::FenceFinals}}),
                    Cause::Reader, Barrier::Acquire),
            1);
  EXPECT_EQ(countOf(barriersOf("read", {.freeze = {.reads = vm::Reads::Acquire}}), Cause::Reader,
                    Barrier::AcquireLoad),
            2);
}

class Paged : public testing::Test {
 protected:
  // Starts just after a collection, so that no other comes in the middle of a test.
  explicit Paged(bool lazy = false)
      : machine(bootPrograms({.freeze = {.paged = true, .closesLazily = lazy}})) {
    run(writer, "publish");
    gc::collect();
  }

  // Gives what the call added to the thread's counts.
  vm::PageStatistics run(vm::Thread& thread, std::string_view name) {
    thread.pages->counts = {};
    EXPECT_FALSE(call(thread, methodOf(*machine, "Constructors", name)).exception);
    return thread.pages->counts;
  }

  // Two Java threads that take turns on one native thread.
  std::shared_ptr<vm::Vm> machine;
  vm::Thread writer{*machine};
  vm::Thread reader{*machine};
};

TEST_F(Paged, AFreezeClosesThePageAndWastesItsRest) {
  const vm::PageStatistics counts = run(writer, "publish");
  EXPECT_EQ(counts.pagesClosed, 1);
  EXPECT_EQ(counts.barriers, 1);
  EXPECT_EQ(counts.shootdowns, 0);
  EXPECT_GT(counts.bytesUnused, 0);
  EXPECT_LT(counts.bytesUnused, gc::kPageBytes);
}

TEST_F(Paged, OnlyTheFirstForeignTouchFaults) {
  run(writer, "publish");
  EXPECT_EQ(run(writer, "readShared").faults, 0);
  EXPECT_EQ(run(reader, "readShared").faults, 1);
  EXPECT_EQ(run(reader, "readShared").faults, 0);
  run(writer, "publish");
  EXPECT_EQ(run(reader, "readShared").faults, 1);
}

TEST_F(Paged, ACollectionMakesSurvivorsShared) {
  run(writer, "publish");
  gc::collect();
  EXPECT_EQ(run(reader, "readShared").faults, 0);
}

TEST_F(Paged, AnOpenPageIsNeverMapped) {
  auto* object = newObject(writer, machine->core().object).as<vm::Object*>();
  touchPage(reader, object);
  touchPage(reader, object);
  EXPECT_EQ(reader.pages->counts.faults, 2);
}

TEST_F(Paged, AFreezeTakesBackAPageOnlyIfItWasMapped) {
  auto* object = newObject(writer, machine->core().object).as<vm::Object*>();
  closePage(writer, object);
  writer.pages->counts = {};
  closePage(writer, object);
  EXPECT_EQ(writer.pages->counts.shootdowns, 0);
  touchPage(reader, object);
  closePage(writer, object);
  EXPECT_EQ(writer.pages->counts.shootdowns, 1);
}

class PagedLazy : public Paged {
 protected:
  PagedLazy() : Paged(true) {}
};

TEST_F(PagedLazy, AWriterThatNobodyReadsPaysNothing) {
  run(writer, "publish");
  const vm::PageStatistics counts = run(writer, "publish");
  EXPECT_EQ(counts.pagesClosed + counts.barriers + counts.shootdowns, 0);
}

TEST_F(PagedLazy, AReaderInterruptsAnIdleOwnerOnceAndGoesOn) {
  run(writer, "publish");
  run(writer, "publish");
  EXPECT_EQ(run(reader, "readShared").shootdowns, 1);
  const vm::PageStatistics again = run(reader, "readShared");
  EXPECT_EQ(again.faults, 1);
  EXPECT_EQ(again.shootdowns, 0);
}

TEST_F(PagedLazy, TheNextFreezeClosesThePageThatIsWanted) {
  run(writer, "publish");
  run(writer, "publish");
  run(reader, "readShared");
  EXPECT_GE(run(writer, "publish").pagesClosed, 1);
  EXPECT_EQ(run(reader, "readShared").faults, 1);
  EXPECT_EQ(run(reader, "readShared").faults, 0);
  EXPECT_EQ(run(writer, "publish").pagesClosed, 0);
}

}  // namespace
}  // namespace freezevm::test
