// The runtime at its limits, and under threads.
#include "tests/vm/machine.h"

namespace freezevm::test {
namespace {

TEST(Limits, AFullHeapCanBeCaughtAgainAndAgain) {
  EXPECT_EQ(evaluate(*bootPrograms({.maxHeapBytes = 8 << 20}), "Limits", "fillHeapRepeatedly"),
            "4");
}

TEST(Limits, AnUncaughtFullHeapIsReportedInFull) {
  const Outcome outcome = runMain(*bootPrograms({.maxHeapBytes = 4 << 20}), "Limits");
  EXPECT_EQ(outcome.exitCode, 1);
  EXPECT_TRUE(
      outcome.err.starts_with("Exception in thread \"main\" java.lang.OutOfMemoryError: "
                              "Java heap space\n\tat Limits.main"))
      << outcome.err;
}

TEST(Limits, ADeadOperandKeepsNothingAlive) {
  EXPECT_EQ(evaluate(*bootPrograms({.maxHeapBytes = 8 << 20}), "Limits", "drainQueue"), "1");
}

TEST(Limits, AClassInitialisesAtTheEndOfTheStack) {
  EXPECT_EQ(evaluate(*bootPrograms(), "Limits", "initialiseAtTheBrink"), "5050");
}

TEST(Limits, TheStackGrowsWithItsOption) {
  const auto depthWith = [](size_t bytes) {
    return std::stoi(evaluate(*bootPrograms({.stackBytes = bytes}), "Limits", "overflowDepth"));
  };
  const int shallow = depthWith(256 << 10);
  EXPECT_GT(shallow, 2000);
  EXPECT_NEAR(depthWith(1024 << 10), 4 * shallow, 100);
}

TEST(Limits, LocksNestDeeperThanTheLockWordCounts) {
  EXPECT_EQ(evaluate(*bootPrograms(), "Limits", "lockDeeply"), "1");
}

TEST(Limits, NoOperationKeepsANativeFrame) {
  EXPECT_EQ(evaluate(*bootPrograms({.stackBytes = 64 << 10}), "Limits", "spin"), "899998");
}

TEST(Threads, AllWaitForTheOneThatInitialises) {
  for (int round = 0; round < 5; ++round) {
    const auto vm = bootPrograms();
    std::vector<vm::NativeThread> threads;
    threads.reserve(4);
    for (int i = 0; i < 4; ++i) {
      threads.emplace_back(*vm, "reader", [&](vm::Thread& thread) {
        EXPECT_EQ(describe(thread, call(thread, methodOf(*vm, "Limits", "readSlow"))), "20000");
      });
    }
  }
}

TEST(Threads, SurviveFrequentCollectionsWithPages) {
  const auto vm = bootPrograms({.freeze = {.paged = true}, .collectEvery = 2 << 20});
  const Outcome outcome = runMain(*vm, "Soak", {"300"});
  EXPECT_EQ(outcome.err, "");
  EXPECT_GT(vm->statistics().pages.faults, 0);
}

TEST(Threads, RunHandsBackWhatItsBodyThrew) {
  EXPECT_THROW(bootPrograms()->run([](vm::Thread&) { throw std::out_of_range("lost"); }),
               std::out_of_range);
}

}  // namespace
}  // namespace freezevm::test
