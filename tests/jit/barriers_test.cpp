// Where each policy puts its barriers, and how far a final load is hoisted.
#include "tests/jit/example.h"

// The example of docs/placements.md, under a name that stays free when someone follows it.
#define unaryPlacement placementOfTheManual  // NOLINT(readability-identifier-naming)
#include "tests/jit/unary.inc"
#undef unaryPlacement

namespace freezevm::jit {
namespace {

const Example kPublish(R"(
    static class Point { final int x; Point(int x) { this.x = x; } }
    static Point shared;
    static void test(int x) { shared = new Point(x); })");

TEST(Exit, FreezesBetweenTheFinalStoreAndThePublication) {
  EXPECT_EQ(kPublish.hot(), "new; allocation fence; store x; freeze fence; store shared");
}

TEST(Exit, UsesTheBarrierThatIsAskedFor) {
  EXPECT_THAT(kPublish.ir({.freeze = {.strength = vm::Fence::Full}}),
              HasSubstr("fence full (freeze)"));
  EXPECT_EQ(kPublish.hot({.freeze = {.allocation = std::nullopt}}),
            "new; store x; freeze fence; store shared");
}

const Example kThrows(R"(
    static RuntimeException failure;
    static class Thrower {
        final int x;
        Thrower(boolean fails) { x = 1; if (fails) throw failure; }
    })",
                      "Thrower.<init>");

TEST(Exit, FreezesWhenAConstructorThrows) {
  EXPECT_EQ(kThrows.hot(), "store x; freeze fence");
  EXPECT_THAT(kThrows.cold(), EndsWith("freeze fence; throw"));
}

const Example kChained(R"(
    static class Base { final int a; Base() { a = 1; } }
    static class Derived extends Base {
        final int b;
        int c;
        Derived(int b) { this.b = b; }
        Derived() { this(2); c = 3; }
    })",
                       "Derived.<init>()V");

TEST(Exit, FreezesAtEachChainedConstructorsOwnExit) {
  EXPECT_EQ(kChained.hot(), "store a; freeze fence; store b; freeze fence; store c");
}

TEST(AllFields, AlsoFreezesAfterAPlainField) {
  EXPECT_THAT(kChained.hot(under("all-fields")), EndsWith("store c; freeze fence"));
}

TEST(None, KeepsOnlyTheAllocationBarrier) {
  EXPECT_EQ(kPublish.hot(under("none")), "new; allocation fence; store x; store shared");
}

const Example kExplicit(R"(
    static class Point { final int x; Point() { x = 1; freezevm.Freeze.freeze(this); } }
    static Point shared;
    static void test() { shared = new Point(); })");

TEST(None, KeepsAnExplicitFreeze) {
  EXPECT_EQ(kExplicit.hot(under("none")),
            "new; allocation fence; store x; freeze fence; store shared");
  EXPECT_THAT(kExplicit.hot(under("minimal")), StartsWith("new; store x; freeze fence"));
}

const Example kTwoFinals(R"(
    static class Pair { final int a, b; int c; Pair() { a = 1; b = 2; c = 3; } })",
                         "Pair.<init>");

TEST(EachStore, FreezesAfterEachFinalStore) {
  EXPECT_EQ(kTwoFinals.hot(under("each-store")),
            "store a; freeze fence; store b; freeze fence; store c");
}

TEST(EagerSchedule, PublishesBeforeInitialisingUnlessABarrierIsBetween) {
  vm::Options options = under("none");
  options.schedule = vm::Schedule::Eager;
  EXPECT_EQ(kPublish.hot(options), "new; allocation fence; store shared; store x");
  EXPECT_EQ(kPublish.hot({.schedule = vm::Schedule::Eager}), kPublish.hot());
}

const Example kNest(R"(
    record Point(int x) {}
    static class Line {
        final Point from, to;
        Line() { from = new Point(1); to = new Point(2); }
    }
    static Line shared;
    static void test() { shared = new Line(); })");

TEST(Minimal, SharesOneFenceInANest) {
  EXPECT_EQ(kNest.hot(under("minimal")),
            "new; new; store x; store from; new; store x; store to; freeze fence; store shared");
  EXPECT_THAT(kNest.cold(under("minimal")), Not(HasSubstr("fence")));
}

TEST(Minimal, SharesOneFenceInAConstructorCompiledAlone) {
  const Example constructor = kNest.method("Line.<init>");
  EXPECT_EQ(constructor.hot(under("minimal")),
            "new; store x; store from; new; store x; store to; freeze fence");
  EXPECT_THAT(constructor.cold(under("minimal")), Not(HasSubstr("fence")));
}

TEST(Publish, ReleasesAndThenHoldsBackTheCallersStores) {
  EXPECT_THAT(kNest.hot(under("publish")),
              EndsWith("store to; release store shared; acquire load"));
  EXPECT_THAT(kNest.ir(under("publish")), Not(HasSubstr("  fence ")));
}

TEST(Publish, FencesWhereTheCallerPublishes) {
  EXPECT_THAT(kNest.method("Line.<init>").hot(under("publish")), EndsWith("freeze fence"));
}

const Example kTwice(R"(
    record Point(int x) {}
    static Point p, q;
    static int flag;
    static void test() { Point made = new Point(1); flag = 1; p = made; q = made; })");

TEST(Publish, ReleasesEachPublicationButNoPrimitive) {
  EXPECT_EQ(kTwice.hot(under("publish")),
            "new; store x; store flag; release store p; release store q; acquire load");
}

const Example kList(R"(
    record Node(int value, Node next) {}
    static Node shared;
    static void test(int n) {
        Node head = null;
        for (int i = 0; i < n; i++) head = new Node(i, head);
        shared = head;
    })");

TEST(Minimal, LeavesNoFenceInALoopThatBuildsAList) {
  EXPECT_EQ(kList.inLoops(under("minimal")), "new; store value; store next");
  EXPECT_THAT(kList.hot(under("minimal")), EndsWith("freeze fence; store shared"));
}

const Example kRare(R"(
    record Point(int x) {}
    static Object shared;
    static void test(int n) {
        Point last = null;
        for (int i = 0; i < n; i++) { if ((i & 255) == 0) last = new Point(i); shared = last; }
    })");

TEST(Minimal, PaysAtTheEndOfTheBranchThatOwes) {
  EXPECT_THAT(kRare.ir(under("minimal")), HasSubstr("the paths that join next owe nothing"));
  EXPECT_THAT(kRare.ir(under("minimal")), Not(HasSubstr("the next store may publish")));
}

const Example kTakenOver(R"(
    record Box(Object content) {}
    static Box shared;
    static void test(boolean wraps, Object content) {
        if (wraps) content = new Box(content);
        shared = new Box(content);
    })");

TEST(Minimal, LetsALaterBarrierTakeOverTheDebtOfOneBranch) {
  EXPECT_EQ(kTakenOver.hot(under("minimal")),
            "new; store content; new; store content; freeze fence; store shared");
}

const Example kCopies(R"(
    record Table(Object[] keys, Object[] values) {}
    static Table shared;
    static void test(Object[] keys, Object[] values) {
        Object[] grown = new Object[values.length + 1];
        System.arraycopy(values, 0, grown, 0, values.length);
        shared = new Table(keys.clone(), grown);
    })");

TEST(Minimal, PublishesNothingByCopyingIntoANewArray) {
  EXPECT_THAT(kCopies.hot(under("minimal")), EndsWith("store values; freeze fence; store shared"));
  EXPECT_THAT(kCopies.hot(under("minimal")), Not(HasSubstr("allocation fence")));
}

const Example kThroughCopies(R"(
    static class Point { final int x; Point() { x = 1; } }
    static Object shared;
    static void test(int n) {
        Object[] from = new Object[n], to = new Object[n];
        shared = new Object();
        from[0] = new Point();
        System.arraycopy(from, 0, to, 0, n);
        shared = to;
    })");

TEST(Minimal, FollowsAnObjectThroughACopy) {
  EXPECT_THAT(kThroughCopies.hot(under("minimal")), EndsWith("freeze fence; store shared"));
}

const Example kAppend(R"(
    static class Node { final int value; Node next; Node(int value) { this.value = value; } }
    static Node shared;
    static void test(int n) {
        Node head = new Node(0), tail = head;
        for (int i = 1; i < n; i++) tail = tail.next = new Node(i);
        shared = head;
    })");

TEST(Minimal, LeavesNoFenceInALoopThatAppends) {
  EXPECT_EQ(kAppend.inLoops(under("minimal")), "new; store value; store next");
  EXPECT_THAT(kAppend.hot(under("minimal")), EndsWith("freeze fence; store shared"));
}

const Example kFill(R"(
    record Point(int x) {}
    static void test(Object[] into) {
        Point made = new Point(1);
        for (int i = 0; i < into.length; i++) into[i] = made;
    })");

TEST(Minimal, FencesBeforeALoopThatOnlyPublishes) {
  EXPECT_THAT(kFill.inLoops(under("minimal")), Not(HasSubstr("fence")));
  EXPECT_THAT(kFill.hot(under("minimal")), HasSubstr("freeze fence"));
}

const Example kLeaked(R"(
    static Object leak, other;
    static class Leaky { final int x; Leaky() { leak = this; x = 1; } }
    static void test(Object unrelated) { new Leaky(); other = unrelated; })");

TEST(Minimal, TakesAnyReferenceStoreToPublishALeakedObject) {
  EXPECT_EQ(kLeaked.hot(under("minimal")),
            "new; allocation fence; store leak; store x; freeze fence; store other");
}

const Example kLocal(R"(
    record Point(int x) {}
    record Line(Point from, Point to) {}
    static int test(int x) { return new Line(new Point(x), new Point(2)).to().x(); })");

TEST(Placements, LeaveNothingOfAnObjectThatDoesNotEscape) {
  for (const Placement& placement : placements()) {
    EXPECT_EQ(kLocal.hot({.freeze = placement.policy}), "") << placement.policy.name;
  }
}

const Example kArities(R"(
    static class One { int x; One(int v) { x = v; } }
    static class Two { final int x; Two(int v, int w) { x = v + w; } }
    static Object shared;
    static void test(int v) { shared = new One(v); shared = new Two(v, v); })");

TEST(Placements, TheManualsOneInCxxFreezesWhereItSays) {
  vm::Options options{.freeze = placementOfTheManual().policy};
  EXPECT_THROW(kArities.hot(options), std::logic_error);  // It claims to be sound.
  options.freeze.sound = false;
  EXPECT_EQ(kArities.hot(options),
            "new; allocation fence; store x; freeze fence; store shared; "
            "new; allocation fence; store x; store shared");
}

TEST(Placements, TheDefaultOptionsAreThoseOfExit) {
  EXPECT_EQ(placements().front().policy, vm::FreezePolicy());
}

const Example kReader(R"(
    static class Point { final int x; int y; Point() { x = 1; } }
    static Point shared;
    static Object lock;
    static native void work();
    static int test() {
        Point p = shared;
        work();
        synchronized (lock) { return p.x + p.y; }
    })");

TEST(Paged, ClosesAtAFreezeAndTouchesAfterAReferenceLoad) {
  EXPECT_EQ(kPublish.hot(under("paged")),
            "new; allocation fence; store x; closePage; store shared");
  EXPECT_THAT(kReader.hot(under("paged")), StartsWith("load shared; touchPage; call work"));
}

TEST(Reads, FenceEachFinalOrAcquireEachReference) {
  EXPECT_THAT(kReader.hot({.freeze = {.reads = vm::Reads::FenceFinals}}),
              HasSubstr("reader fence; load x; load y"));
  EXPECT_THAT(kReader.hot({.freeze = {.reads = vm::Reads::Acquire}}),
              StartsWith("acquire load shared; call work; acquire load lock"));
}

TEST(Hoisting, CrossesACallAndAMonitor) {
  EXPECT_EQ(kReader.hot(), "load shared; call work; load lock; lock; load x; load y; unlock");
  EXPECT_EQ(kReader.hot({.hoistFinals = vm::Hoisting::All}),
            "load shared; load x; call work; load lock; lock; load y; unlock");
}

const Example kOwnStore(R"(
    static Leaky shared;
    static int seen;
    static native void work();
    static class Leaky {
        final int x;
        Leaky() { shared = this; work(); Leaky alias = shared; x = 1; work(); seen = alias.x + this.x; }
    })",
                        "Leaky.<init>");

TEST(Hoisting, NeverCrossesTheFieldsOwnStore) {
  EXPECT_THAT(kOwnStore.hot({.hoistFinals = vm::Hoisting::All}),
              HasSubstr("load shared; store x; call work; load x; load x"));
}

const Example kChain(R"(
    record Inner(int x) {}
    record Outer(Inner inner) {}
    static native void work();
    static int test(Object any, int n) {
        int sum = 0;
        for (int i = 0; i < n; i++) { work(); sum += ((Outer) any).inner.x; }
        return sum;
    })");

TEST(Hoisting, TakesAChainOutOfALoopAndGuardsItsClass) {
  EXPECT_EQ(kChain.inLoops(), "call work; load inner; load x");
  EXPECT_EQ(kChain.inLoops({.hoistFinals = vm::Hoisting::All}), "call work");
  EXPECT_THAT(kChain.ir({.hoistFinals = vm::Hoisting::All}), HasSubstr("(guarded)"));
}

const vm::Options kAll = {.hoistFinals = vm::Hoisting::All};
const vm::Options kProfitable = {.hoistFinals = vm::Hoisting::Profitable};

TEST(Hoisting, ProfitablyTakesAChainOutOfALoop) {
  EXPECT_EQ(kChain.inLoops(kProfitable), "call work");
  EXPECT_THAT(kChain.hot(kProfitable), StartsWith("call work; load inner; load x"));
}

TEST(Hoisting, SaysWhyALoadStays) {
  EXPECT_THAT(kOwnStore.ir(kAll), HasSubstr("stays: a constructor may write it"));
  EXPECT_THAT(kReader.ir(kProfitable), HasSubstr("stays: no path would execute fewer loads"));
  EXPECT_THAT(kReader.ir(), Not(HasSubstr("stays")));
}

const Example kSeldom(R"(
    record Point(int x) {}
    static native void work();
    static int test(Point p, int n) {
        int sum = 0;
        for (int i = 0; i < n; i++) { work(); if (i == 1000) sum += p.x; }
        return sum;
    })");

TEST(Hoisting, ProfitablyLeavesALoadThatSomeTurnsSkip) {
  EXPECT_EQ(kSeldom.inLoops(kAll), "call work");
  EXPECT_EQ(kSeldom.inLoops(kProfitable), "call work; load x");
  EXPECT_THAT(kSeldom.ir(kProfitable), HasSubstr("stays: ahead of its loop"));
}

const Example kFresh(R"(
    static class Box {
        final int v;
        Box(int v) { this.v = v; }
        Box(int v, boolean negates) { if (negates) { work(); this.v = -v; } else this.v = v; }
    }
    static Box shared;
    static native void work();
    static int test(int n) {
        Box box = shared = new Box(n);
        int sum = 0;
        for (int i = 0; i < n; i++) { work(); sum += box.v; }
        return sum;
    }
    static int twoStores(int n, boolean negates) {
        Box box = shared = new Box(n, negates);
        int sum = 0;
        for (int i = 0; i < n; i++) { work(); sum += box.v; }
        return sum;
    })");

TEST(Hoisting, TakesTheFinalOfAnObjectBuiltBeforeALoopOutOfIt) {
  EXPECT_EQ(kFresh.inLoops(), "call work; load v");
  for (const vm::Options& options : {kAll, kProfitable}) {
    EXPECT_THAT(kFresh.hot(options), Not(HasSubstr("load v")));
    EXPECT_EQ(kFresh.method("twoStores").inLoops(options), "call work");
  }
  EXPECT_THAT(kFresh.method("twoStores").hot(kAll), HasSubstr("store v; load v; freeze fence"));
}

const Example kEqual(R"(
    static class Cell { final int x; int y; Cell() { x = 1; } }
    static Cell p, q;
    static int test() {
        Cell early = p;
        int first = early.x + early.y;
        Cell late = q;
        return early == late ? first + late.x + late.y : 0;
    })");

TEST(Hoisting, SharesOneLoadBetweenEqualReferences) {
  EXPECT_EQ(kEqual.hot(), "load p; load x; load y; load q; load x; load y");
  EXPECT_EQ(kEqual.hot({.hoistFinals = vm::Hoisting::All}),
            "load p; load x; load y; load q; load y");
}

TEST(EqualityPropagation, LoadsThroughTheEarlierReference) {
  EXPECT_THAT(kEqual.ir(), Not(HasSubstr("equal reference")));
  EXPECT_THAT(kEqual.ir({.propagateEquality = true}), HasSubstr("equal reference"));
}

}  // namespace
}  // namespace freezevm::jit
