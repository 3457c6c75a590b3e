// Under `none`, a program's own fences are its only freeze barriers, so each example below states
// a placement. The others put a fault into a pass or a placement.
#include <gmock/gmock.h>

#include <algorithm>
#include <functional>

#include "jit/builder/builder.h"
#include "jit/placements/in_place.h"
#include "jit/placements/lowering.h"
#include "jit/placements/placement.h"
#include "jit/placements/placement_file.h"
#include "jit/proof/validator.h"
#include "tests/support/programs.h"

namespace freezevm::jit {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using Verdict = Proof::Verdict;

constexpr std::string_view kSource = R"(
import static java.lang.invoke.VarHandle.*;
class Cell { int value; volatile int mark; Object ref; }
class Box { final int x; Box() { x = 1; } }
class Leaky { final int x; Leaky(Cell c) { c.ref = this; x = 1; } }
class Filled { final Cell c; Filled(Cell cell) { c = cell; storeStoreFence(); cell.value = 1; } }
class Beside { final Cell c; int y; Beside() { c = null; storeStoreFence(); y = Main.count = 1; } }
class Counted { final int x; Counted(Cell cell) { x = 1; storeStoreFence(); cell.value = 1; } }
class Calling { final Cell c; Calling() { c = null; storeStoreFence(); Main.work(null); } }
class Failing { final int x; Failing() { x = 1; Main.work(this); } }
class Looping { final int x; Looping(int n) { x = 1; while (n-- > 0) Main.count++; } }
class Main {
  static Object shared, other;
  static volatile Object released;
  static volatile int flag;
  static int count;
  static Object[] row;
  static final RuntimeException stop = new RuntimeException();
  static native void work(Object o);
  static native void put(Object into, Object o);

  static void plain() { shared = new Box(); }
  static void fenced() { Box b = new Box(); storeStoreFence(); shared = b; }
  static void fencedLoads() { Box b = new Box(); acquireFence(); shared = b; }
  static void fencedOnOnePath(boolean c) { Box b = new Box(); if (c) fullFence(); shared = b; }
  static Object returned() { return new Box(); }
  static void passed() { work(new Box()); storeStoreFence(); }

  static void releasedOnly() { released = new Box(); }
  static int releasedAndAwaited() { released = new Box(); return flag; }
  static int releasedAndStored() { Box b = new Box(); released = b; shared = b; return flag; }
  static void acquiredFirst() { Box b = new Box(); count = flag; shared = b; }

  static void unrelated(Object o) {
    Box b = new Box(); other = o; work(o); storeStoreFence(); shared = b; }
  static void held() { Cell c = new Cell(); c.ref = new Box(); storeStoreFence(); shared = c; }
  static void heldLater() {
    Cell c = new Cell(); Box b = new Box(); shared = c; storeStoreFence(); c.ref = b; }
  static void heldInLastTurn(int n) {
    Cell c = new Cell(); Box b = new Box();
    for (;; c.ref = b) if (n-- == 0) { shared = c; storeStoreFence(); return; } }
  static void holder() { Cell c = new Cell(); c.ref = new Box(); shared = c; storeStoreFence(); }
  static void reloaded(int i, int j) {
    Object[] a = new Object[2]; a[i] = new Box(); shared = a[j]; storeStoreFence(); }
  static void aliased(int i) {
    Cell c = new Cell(); Cell[] a = {c, c}; Box b = new Box(); a[i].ref = b; shared = c; storeStoreFence(); }
  static void copied() {
    Object[] a = new Object[1]; a[0] = new Box(); System.arraycopy(a, 0, row, 0, 1); storeStoreFence(); }
  static void copiedTwice() {
    Object[] a = new Object[1], b = new Object[1];
    a[0] = new Box(); System.arraycopy(a, 0, b, 0, 1); shared = b; storeStoreFence(); }
  static void leaked(Cell c, Object o) { new Leaky(c); other = o; storeStoreFence(); }
  static void leakedAndCounted(Cell c) { new Leaky(c); count = 1; other = null; storeStoreFence(); }
  static void lastTurn(int n) {
    Object last = null;
    while (n-- > 0) { Box b = new Box(); shared = last; last = b; }
    storeStoreFence(); }
  static void sharedTurn(int n, Cell c) {
    while (n-- > 0) { Cell next = new Cell(); c.ref = new Box(); c = next; }
    storeStoreFence(); }

  static void filled(Cell c) { shared = new Filled(c); }
  static void beside() { shared = new Beside(); }
  static void counted(Cell c) { shared = new Counted(c); }
  static void calling() { shared = new Calling(); }

  static void frozen(Cell c) { c.value = 1; freezevm.Freeze.freeze(c); shared = c; }
  static void cell() { shared = new Cell(); }
  static void relay(Object o) { shared = o; }
  static void relayNatively(Object o) { put(row, o); }

  static void late(boolean rare) {
    Cell c = new Cell(); c.value = 1; flag = 1; if (rare) { shared = c; throw stop; } }
  static void lateOwn(boolean rare) {
    Cell c = new Cell(); c.mark = 1; if (rare) { shared = c; throw stop; } }
  static void lateBelowFreeze(boolean rare, Cell old) {
    Cell c = new Cell(); c.value = 1; shared = new Filled(old); if (rare) { old.ref = c; throw stop; } }
  static int reader(Box b) { return b.x; }
})";

vm::Vm& machineOfExamples() {
  static const std::shared_ptr<vm::Vm> machine = vm::Vm::create({}, test::compileJava(kSource));
  return *machine;
}

vm::Options policy(std::string_view name) { return {.freeze = findPlacement(name)->policy}; }

vm::Options rule(const std::string& lines) {
  return {.freeze = readPlacement("rule", "format = 1\n" + lines).policy};
}

vm::Options dropping(vm::Options options, const std::string& id) {
  options.dropped = {id};
  return options;
}

// A name with a capital is that class's constructor.
vm::Method& example(std::string_view name) {
  const bool isClass = name.front() <= 'Z';
  return test::methodOf(machineOfExamples(), isClass ? name : "Main", isClass ? "<init>" : name);
}

Proof proofOf(std::string_view name, const vm::Options& options = policy("none"),
              std::optional<uint32_t> loopEntry = {}) {
  Proof proof;
  machineOfExamples().run([&](vm::Thread& thread) {
    compileToIr(thread,
                {.method = &example(name),
                 .loopEntry = loopEntry,
                 .classInit = ClassInit::Run,
                 .proof = &proof},
                options);
  });
  return proof;
}

bool isProved(std::string_view name, const vm::Options& options = policy("none")) {
  return proofOf(name, options).verdict == Verdict::Proved;
}

// Empty unless it is refuted.
std::vector<std::string> pathOf(std::string_view name,
                                const vm::Options& options = policy("none")) {
  const Proof proof = proofOf(name, options);
  std::vector<std::string> steps;
  for (const Proof::Step& step : proof.path) steps.push_back(step.text);
  return proof.verdict == Verdict::Refuted ? steps : std::vector<std::string>();
}

std::string breachOf(std::string_view name, const vm::Options& options = policy("none")) {
  const std::vector<std::string> path = pathOf(name, options);
  return path.empty() ? "not refuted" : path.back();
}

Instr* findFirst(Graph& graph, const std::function<bool(const Instr*)>& test) {
  for (Block* block : graph.blocks) {
    const auto found = std::ranges::find_if(block->instrs, test);
    if (found != block->instrs.end()) return *found;
  }
  throw std::logic_error("the example has no such instruction");
}

bool isStaticStore(const Instr* instr) {
  return instr->is(Op::Store) && instr->area == Area::Static;
}

void moveStaticStoreAboveFinalStore(Graph& graph) {
  Instr* store = findFirst(graph, isStaticStore);
  std::erase(store->block->instrs, store);
  Instr* first = findFirst(graph, [](const Instr* instr) { return instr->is(Op::Store); });
  first->block->insert(first->block->indexOf(first), store);
}

Proof proofAfterPass(std::string_view name, const std::function<void(Graph&)>& pass) {
  const vm::Options options;
  Proof proof;
  machineOfExamples().run([&](vm::Thread& thread) {
    const auto graph = buildGraph(thread, {.method = &example(name), .classInit = ClassInit::Run},
                                  options, Reading::Optimizing);
    proof::Validator validator(*graph, options);
    pass(*graph);
    validator.noteOptimized(*graph);
    placeBarriers(*graph, options);
    proof = validator.prove(*graph);
  });
  return proof;
}

TEST(Proof, HoldsOfEveryExampleUnderTheSoundPlacements) {
  for (const char* name : {"exit", "all-fields", "minimal", "publish", "dotnet"}) {
    vm::Options options = policy(name);
    options.schedule = vm::Schedule::Eager;
    for (const vm::Method& method : machineOfExamples().load("Main")->methods) {
      if (method.code == nullptr || method.name.starts_with('<')) continue;
      EXPECT_EQ(explain(proofOf(method.name, options)), "") << name << " " << method.name;
    }
  }
}

TEST(Proof, NeedsAFenceOfStoresOnEveryPath) {
  EXPECT_THAT(pathOf("plain"), ElementsAre("write Box.x", "freeze Box", "store Main.shared"));
  EXPECT_TRUE(isProved("fenced"));
  EXPECT_EQ(breachOf("fencedLoads"), "store Main.shared");
  EXPECT_EQ(breachOf("fencedOnOnePath"), "store Main.shared");
}

TEST(Proof, TakesACallOrAnExitForAStore) {
  EXPECT_EQ(breachOf("returned"), "return to the caller");
  EXPECT_EQ(breachOf("Box"), "return to the caller");
  EXPECT_THAT(breachOf("passed"), HasSubstr("call Main.work"));
  EXPECT_THAT(breachOf("Failing"), HasSubstr("throws to the caller"));
  EXPECT_EQ(breachOf("Failing", policy("hotspot-c1")), "throw to the caller");
}

TEST(Proof, LetsAReleaseOrderOnlyItselfUntilAnAcquireFollows) {
  EXPECT_EQ(breachOf("releasedOnly"), "return to the caller");
  EXPECT_TRUE(isProved("releasedAndAwaited"));
  EXPECT_EQ(breachOf("releasedAndStored"), "store Main.shared");
  EXPECT_EQ(breachOf("acquiredFirst"), "store Main.shared");
}

TEST(Proof, FollowsAPrivateObjectThroughWhatHoldsIt) {
  EXPECT_TRUE(isProved("unrelated"));
  EXPECT_TRUE(isProved("held"));
  EXPECT_TRUE(isProved("heldLater"));
  for (const char* name : {"holder", "heldInLastTurn", "reloaded", "copiedTwice"}) {
    EXPECT_EQ(breachOf(name), "store Main.shared") << name;
  }
  EXPECT_EQ(breachOf("aliased"), "store Cell.ref");
  EXPECT_EQ(breachOf("copied"), "copy array elements");
}

TEST(Proof, CountsAnyStoreOfAReferenceOnceTheObjectHasLeaked) {
  EXPECT_EQ(breachOf("leaked"), "store Main.other");
  EXPECT_TRUE(isProved("leakedAndCounted"));
}

TEST(Proof, TellsTheTurnsOfALoopApart) {
  EXPECT_EQ(breachOf("lastTurn", rule("constructors = 'none'\nallocation = 'none'")),
            "store Main.shared");
  EXPECT_EQ(breachOf("sharedTurn"), "store Cell.ref");
}

TEST(Proof, CoversWhatAFinalMayLeadToAndNoMore) {
  EXPECT_THAT(pathOf("filled"),
              ElementsAre("write Cell.value", "freeze Filled", "store Main.shared"));
  EXPECT_EQ(proofOf("calling").subject, Proof::Subject::Referent);
  EXPECT_TRUE(isProved("beside"));
  EXPECT_TRUE(isProved("counted"));
}

TEST(Proof, CoversAllocationsAndExplicitFreezes) {
  EXPECT_THAT(pathOf("cell", rule("allocation = 'none'")),
              ElementsAre("allocate Cell", "store Main.shared"));
  EXPECT_TRUE(isProved("frozen"));
  EXPECT_EQ(breachOf("frozen", dropping({}, "Main.frozen@6:freeze")), "store Main.shared");
}

TEST(Proof, TakesALoopEntryToComeAfterTheConstructorsWrites) {
  constexpr uint32_t kLoopHeader = 9;
  EXPECT_EQ(proofOf("Looping", policy("none"), kLoopHeader).verdict, Verdict::Refuted);
  EXPECT_EQ(proofOf("Looping", policy("exit"), kLoopHeader).verdict, Verdict::Proved);
}

TEST(Proof, HoldsEveryMethodToReleasesIfAnyCountsOnThem) {
  EXPECT_EQ(breachOf("relay", dropping(policy("dotnet"), "Main.relay@1:access")),
            "store Main.shared");
  EXPECT_THAT(breachOf("relayNatively", dropping(policy("dotnet"), "Main.relayNatively@4:access")),
              HasSubstr("call Main.put"));
}

TEST(Proof, LetsAConstructorLeaveItsFreezeToACallerThatPays) {
  const vm::Options options = rule("at = ['caller', 'throw']");
  EXPECT_TRUE(isProved("Box", options));
  vm::Method& constructor = example("Box");
  constructor.dontInline = true;
  EXPECT_TRUE(isProved("plain", options));
  EXPECT_EQ(breachOf("plain", dropping(options, "Main.plain@4:freeze")), "store Main.shared");
  constructor.dontInline = false;
}

TEST(Proof, NeedsTheFenceAfterAnObjectThatIsMadeLate) {
  vm::Options options;
  options.freeze.place = [](Graph& graph, const vm::Options& given) {
    graph.remove(findFirst(graph, [](const Instr* instr) {
      return instr->note.starts_with("the object is made late");
    }));
    graph.sweep();
    fenceInPlace(graph, given);
  };
  for (const char* name : {"late", "lateOwn", "lateBelowFreeze"}) {
    EXPECT_THAT(proofOf(name, options).reason, HasSubstr("made late")) << name;
  }
}

TEST(Proof, SeesThroughAScheduleThatPublishesFirst) {
  vm::Options options = policy("none");
  options.schedule = vm::Schedule::Eager;
  EXPECT_EQ(breachOf("holder", options), "store Main.shared");
}

TEST(Proof, GivesUpOnAnActionThatHasLeftItsPlace) {
  EXPECT_EQ(proofAfterPass("plain", [](Graph&) {}).verdict, Verdict::Proved);
  EXPECT_THAT(proofAfterPass("plain", moveStaticStoreAboveFinalStore).reason,
              HasSubstr("out of the bytecode's order"));

  vm::Options options;
  options.freeze.place = [](Graph& graph, const vm::Options& given) {
    fenceInPlace(graph, given);
    moveStaticStoreAboveFinalStore(graph);
  };
  EXPECT_NE(proofOf("plain", options).verdict, Verdict::Proved);
  options.freeze.place = [](Graph& graph, const vm::Options& given) {
    fenceInPlace(graph, given);
    Instr* store = findFirst(graph, isStaticStore);
    store->block->insert(store->block->indexOf(store), graph.copy(*store));
  };
  EXPECT_THAT(proofOf("plain", options).reason, HasSubstr("added an action"));
}

TEST(Proof, GivesUpIfTheProgramsOwnOrderIsWeakened) {
  EXPECT_THAT(proofOf("fenced", dropping({}, "Main.fenced@8:fence")).reason,
              HasSubstr("program's own"));
  vm::Options options;
  options.freeze.place = [](Graph& graph, const vm::Options& given) {
    fenceInPlace(graph, given);
    findFirst(graph, isStaticStore)->order = vm::Order::Plain;
  };
  EXPECT_EQ(proofOf("releasedOnly", options).verdict, Verdict::Unproved);
}

TEST(Proof, GivesUpOnALoadWhoseAddressIsGuessed) {
  const Proof proof = proofAfterPass("reader", [](Graph& graph) {
    Instr* guess = graph.constant(Type::Ref, 0x1000);
    findFirst(graph, [](const Instr* instr) { return instr->is(Op::Branch); })->args[1] = guess;
    findFirst(graph, [](const Instr* instr) { return instr->is(Op::Load); })->args[0] = guess;
  });
  EXPECT_EQ(proof.verdict, Verdict::Unproved);
  EXPECT_THAT(proof.reason, HasSubstr("may not depend"));
}

TEST(Proof, DoesNotApplyToPages) {
  EXPECT_EQ(proofOf("plain", policy("paged")).verdict, Verdict::Unproved);
}

TEST(Proof, GuardsVerifiedCompilationsWhereThePlacementClaimsToBeSound) {
  const auto compile = [](const std::string& claim) {
    vm::Options options = rule("constructors = 'none'\n" + claim);
    options.verifyIr = true;
    machineOfExamples().run(
        [&](vm::Thread& thread) { compileToIr(thread, {.method = &example("plain")}, options); });
  };
  EXPECT_THROW(compile("sound = true"), std::logic_error);
  EXPECT_NO_THROW(compile("sound = false"));
  EXPECT_NO_THROW(compile(""));
}

}  // namespace
}  // namespace freezevm::jit
