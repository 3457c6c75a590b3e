// What the optimising passes do to small methods. That they keep a program's meaning is the
// business of tests/programs and tests/random.
#include <random>

#include "jit/ir/evaluate.h"
#include "jit/ir/verifier.h"
#include "jit/passes/constant_division.h"
#include "jit/passes/value_numbering.h"
#include "tests/jit/example.h"

namespace freezevm::jit {
namespace {

const Example kRepeats(R"(
    int a, b;
    volatile int flag;
    int test() { a = 1; int sum = a + b + b; sum += flag; return sum + b; })");

TEST(LoadElimination, SharesLoadsUntilAnAcquire) {
  EXPECT_EQ(kRepeats.hot(), "store a; load b; volatile load flag; load b");
}

const Example kAliases(R"(
    static class Cell { int value; }
    static int test(Cell a, Cell b) { a.value = 1; b.value = 2; return a.value; })");

TEST(LoadElimination, ReloadsAfterAStoreThatMayAlias) {
  EXPECT_EQ(kAliases.hot(), "store value; store value; load value");
}

const Example kSum(R"(
    static class Table { int[] cells; }
    static int test(Table table) {
        int sum = 0;
        for (int i = 0; i < table.cells.length; i++) sum += table.cells[i];
        return sum;
    })");

TEST(Loops, KeepNoCheckAndNoInvariantLoad) {
  EXPECT_EQ(kSum.inLoops(), "load element");
  EXPECT_EQ(kSum.branchesInLoops(), 1);
}

const Example kDown(R"(
    static void test(int[] a) { for (int i = a.length - 1; i >= 0; i--) a[i] = i; }
    static void offByOne(int[] a) { for (int i = 0; i <= a.length; i++) a[i] = i; }
    static void mayWrap(int[] a) { for (int i = 0; i < a.length; i += 1 << 30) a[i] = i; })");

TEST(RangeChecks, GoOnlyWhereTheIndexIsProvedInside) {
  EXPECT_EQ(kDown.branchesInLoops(), 1);
  EXPECT_EQ(kDown.method("offByOne").branchesInLoops(), 2);
  EXPECT_EQ(kDown.method("mayWrap").branchesInLoops(), 2);
}

const Example kProofs(R"(
    static void test(int[] a) {
        int[] counts = new int[257];
        for (int x : a) counts[(x & 255) + 1]++;
    }
    static void tooShort(int[] a) {
        int[] counts = new int[256];
        for (int x : a) counts[(x & 255) + 1]++;
    }
    static void bounded(int[] a, int n) { if (n <= a.length) for (int i = 0; i < n; i++) a[i] = i; }
    static void reaching(int[] a, int n) { if (n <= a.length) for (int i = 0; i <= n; i++) a[i] = i; }
    static int[] shifted(int[] a) {
        int[] b = new int[a.length + 1];
        for (int i = 0; i < a.length; i++) b[i + 1] = a[i];
        return b;
    }
    static int[] overShifted(int[] a) {
        int[] b = new int[a.length + 1];
        for (int i = 0; i < a.length; i++) b[i + 2] = a[i];
        return b;
    })");

TEST(RangeChecks, FollowMasksOffsetsAndOtherBounds) {
  for (const char* name : {"test", "bounded", "shifted"}) {
    EXPECT_EQ(kProofs.method(name).branchesInLoops(), 1) << name;
  }
  for (const char* name : {"tooShort", "reaching", "overShifted"}) {
    EXPECT_EQ(kProofs.method(name).branchesInLoops(), 2) << name;
  }
}

const Example kTurns(R"(
    static volatile int flag;
    static void test(int[] a, int n) { for (int i = 0; i < n; i++) a[i + 1] = a[i] * 3; }
    static void aliased(int[] a, int[] b, int n) {
        for (int i = 0; i < n; i++) { b[n] = 0; a[i + 1] = a[i] * 3; }
    }
    static void acquiring(int[] a, int n) {
        for (int i = 0; i < n; i++) a[i + 1] = flag + a[i];
    })");

TEST(LoadElimination, CarriesAValueFromOneTurnToTheNext) {
  EXPECT_EQ(kTurns.inLoops(), "store element");
  EXPECT_THAT(kTurns.method("aliased").inLoops(), HasSubstr("load element"));
  EXPECT_THAT(kTurns.method("acquiring").inLoops(), HasSubstr("load element"));
}

const Example kPredicate(R"(
    static boolean isSmall(int x) { return x < 10; }
    static int test(int x) { return isSmall(x) ? 3 : 4; })");

TEST(JumpThreading, LeavesOneBranchOfAnInlinedPredicate) {
  EXPECT_THAT(kPredicate.ir(), HasSubstr("< 10"));
  EXPECT_THAT(kPredicate.ir(), Not(HasSubstr("== 0")));
}

const Example kLambda(R"(
    static int apply(java.util.function.IntUnaryOperator f, int x) { return f.applyAsInt(x); }
    static int test(int k) {
        int[] box = {k};
        synchronized (new Object()) { return apply(x -> x + box[0], 1); }
    })");

TEST(ScalarReplacement, RemovesLambdasSmallArraysAndPrivateLocks) { EXPECT_EQ(kLambda.hot(), ""); }

const Example kLate(R"(
    static final Error STOP = new Error();
    static class Cell { int value; }
    static Object shared;
    static volatile boolean ready;
    static void test(boolean leave) {
        Cell cell = new Cell();
        cell.value = 1;
        if (leave) { shared = cell; throw STOP; }
    }
    static synchronized void locked(boolean leave) {
        Cell cell = new Cell();
        if (leave) { shared = cell; throw STOP; }
    }
    static void released(boolean leave) {
        Cell cell = new Cell();
        cell.value = 1;
        ready = true;
        if (leave) { shared = cell; throw STOP; }
    })");

TEST(ScalarReplacement, FencesAnObjectThatIsMadeLateOnlyIfItPassedARelease) {
  EXPECT_EQ(kLate.cold(), "new; allocation fence; store value; store shared; throw");
  EXPECT_EQ(kLate.method("released").hot(), "volatile store ready");
  EXPECT_EQ(kLate.method("released").cold(),
            "new; allocation fence; store value; program fence; store shared; throw");
}

TEST(ScalarReplacement, LeavesAnObjectWhoseFailureOnAThrowingPathWouldSkipAnUnlock) {
  EXPECT_EQ(kLate.method("locked").hot(), "lock; new; allocation fence; unlock");
}

const Example kCarried(R"(
    record Point(int x, int y) { Point moved() { return new Point(y, x + 1); } }
    record Box(Point corner) {}
    static int test(int n) {
        Box box = new Box(new Point(0, 0));
        for (int i = 0; i < n; i++) if (i % 3 != 0) box = new Box(box.corner.moved());
        return box.corner.x;
    }
    static class Cell { int value; }
    static int aliased(boolean which) {
        Cell a = new Cell(), b = new Cell(), either = which ? a : b;
        either.value = 1;
        return a.value;
    })");

TEST(MergedObjects, AreRemovedFromALoopThatCarriesThem) { EXPECT_EQ(kCarried.hot(), ""); }

TEST(MergedObjects, StayIfTheyKeepAnotherName) {
  EXPECT_THAT(kCarried.method("aliased").hot(), EndsWith("store value; load value"));
}

const Example kBoxes(R"(
    static class Box { int value; Box(int value) { this.value = value; } }
    static Box cached, kept;
    static int test(int x) { return (x == 0 ? cached : new Box(x)).value; }
    static int escaping(int x) { return (kept = x == 0 ? cached : new Box(x)).value; })");

TEST(PathSplitting, RemovesAnObjectThatSharesAVariableWithAnOlderOne) {
  EXPECT_EQ(kBoxes.hot(), "load cached; load value");
  EXPECT_THAT(kBoxes.method("escaping").hot(), EndsWith("store kept; load value"));
}

const Example kHandle(R"(
    static final java.lang.invoke.VarHandle CELLS =
        java.lang.invoke.MethodHandles.arrayElementVarHandle(int[].class);
    static int test(int[] cells) { return (int) CELLS.getAcquire(cells, 1); })");

TEST(Builder, FoldsAConstantVarHandleToItsAccess) { EXPECT_EQ(kHandle.hot(), "acquire load raw"); }

const Example kVirtual(R"(
    static abstract class Shape { abstract int sides(); }
    static class Square extends Shape { int sides() { return 4; } }
    static int test(Shape shape) { return new Square().sides() + shape.sides(); })");

TEST(Builder, InlinesTheOnlyImplementationBehindAGuard) {
  EXPECT_EQ(kVirtual.hot(), "");
  EXPECT_THAT(kVirtual.cold(), HasSubstr("call sides"));
}

// Makes `return x op divisor`, reduces it, and runs what is left.
int64_t reduced(Op op, Type type, int64_t x, int64_t divisor) {
  Graph graph;
  Block* block = graph.newBlock();
  Instr* parameter = block->append(graph.make(Op::Param, type));
  Instr* result = block->append(graph.make(op, type, {parameter, graph.constant(type, divisor)}));
  block->append(graph.make(Op::Return, Type::Void, {result}));
  reduceDivisions(graph);
  parameter->imm = x;
  for (Instr* instr : block->instrs) {
    EXPECT_NE(instr->op, op);
    std::vector<int64_t> operands;
    operands.reserve(instr->args.size());
    for (const Instr* arg : instr->args) operands.push_back(arg->imm);
    if (instr->isPure()) instr->imm = evaluate(*instr, operands);
  }
  return block->terminator()->args[0]->imm;
}

TEST(ConstantDivision, AgreesWithDivision) {
  std::mt19937_64 random(17);
  for (int i = 0; i < 4000; ++i) {
    const bool wide = i % 2 == 0;
    const int bits = wide ? 64 : 32;
    // Powers of two and their neighbours, the extremes among them, or any number of any size.
    const auto pick = [&] {
      const uint64_t edge = (uint64_t{1} << random() % bits) + random() % 3 - 1;
      const uint64_t size = random() % 2 == 0 ? edge : random() >> random() % 64;
      return narrowed(wide ? Width::I64 : Width::I32, random() % 2 == 0 ? size : 0 - size);
    };
    const int64_t x = pick();
    const int64_t divisor = pick();
    if (divisor == 0) continue;
    const Type type = wide ? Type::I64 : Type::I32;
    const __int128 quotient = static_cast<__int128>(x) / divisor;
    ASSERT_EQ(reduced(Op::Div, type, x, divisor),
              narrowed(wide ? Width::I64 : Width::I32, quotient))
        << x << " / " << divisor;
    ASSERT_EQ(reduced(Op::Rem, type, x, divisor), static_cast<int64_t>(x - quotient * divisor))
        << x << " % " << divisor;
  }
}

const Example kRemainder(R"(
    static int test(int[] a) { return a.length % 8; }
    static int signed(int x) { return x % 8; })");

TEST(ConstantDivision, MasksOnlyADividendThatIsNotNegative) {
  EXPECT_THAT(kRemainder.ir(), HasSubstr("and.i32"));
  EXPECT_THAT(kRemainder.method("signed").ir(), Not(HasSubstr("and.i32")));
}

TEST(ValueNumbering, SurvivesCuttingOffALoopWithTwoEntries) {
  Graph graph;
  Block* entry = graph.newBlock();
  Block* exit = graph.newBlock();
  Block* fork = graph.newBlock();
  Block* viaA = graph.newBlock();
  Block* viaB = graph.newBlock();
  Block* a = graph.newBlock();
  Block* b = graph.newBlock();
  Instr* parameter = entry->append(graph.make(Op::Param, Type::I32));
  const auto branch = [&](Block* from, Instr* value, Block* yes, Block* no) {
    from->append(graph.make(Op::Branch, Type::Void, {value, graph.i32(0)}));
    link(from, yes);
    link(from, no);
  };
  branch(entry, graph.i32(0), exit, fork);
  exit->append(graph.make(Op::Return, Type::Void));
  branch(fork, parameter, viaA, viaB);
  graph.jump(viaA, a);
  graph.jump(viaB, b);
  Instr* inA = a->append(graph.make(Op::Phi, Type::I32, {parameter}));
  Instr* inB = b->append(graph.make(Op::Phi, Type::I32, {parameter, inA}));
  inA->args.push_back(b->append(graph.make(Op::Add, Type::I32, {inB, graph.i32(1)})));
  graph.jump(a, b);
  graph.jump(b, a);
  analyze(graph);
  ASSERT_TRUE(graph.irreducible);
  numberValues(graph);
  EXPECT_EQ(graph.blocks.size(), 2);
}

TEST(Verifier, FindsAUseThatItsValueDoesNotDominate) {
  Graph graph;
  Block* block = graph.newBlock();
  Instr* late = graph.make(Op::Neg, Type::I32, {graph.i32(1)});
  block->append(graph.make(Op::Neg, Type::I32, {late}));
  block->append(late);
  block->append(graph.make(Op::Return, Type::Void));
  analyze(graph);
  EXPECT_THAT(findFault(graph), HasSubstr("does not dominate"));
  std::swap(block->instrs[0], block->instrs[1]);
  EXPECT_EQ(findFault(graph), "");
}

}  // namespace
}  // namespace freezevm::jit
