// Machine code for the host must compute what the IR says, whatever the allocator had to do.
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <map>
#include <numeric>
#include <random>

#include "jit/a64/machine.h"
#include "jit/codegen/layout.h"
#include "jit/codegen/moves.h"
#include "jit/ir/evaluate.h"
#include "jit/ir/printer.h"
#include "jit/x64/machine.h"
#include "tests/codegen/accesses.h"
#include "tests/codegen/dependencies.h"
#include "tests/codegen/runner.h"
#include "tests/codegen/sketch.h"

namespace freezevm::jit {
namespace {

// FREEZEVM_SEEDS asks for a longer run.
uint64_t seedCount(uint64_t usual) {
  const char* text = std::getenv("FREEZEVM_SEEDS");
  return text != nullptr ? std::strtoull(text, nullptr, 10) : usual;
}

TEST(RandomGraphs, ComputeWhatTheReferenceDoes) {
  withRunner([](Runner& runner) {
    const uint64_t seeds = seedCount(kHostTarget == Target::X64 ? 1000 : 150);
    uint64_t returned = 0;
    uint64_t irreducible = 0;
    for (uint64_t seed = 0; seed < seeds; ++seed) {
      auto [graph, arguments] = randomProgram(seed, runner.surroundings());
      Scratchpad expected{};
      std::generate_n(expected.begin(), 64, std::mt19937_64(seed));
      Scratchpad actual = expected;
      arguments[0] = reinterpret_cast<intptr_t>(expected.data());
      const Outcome outcome = interpret(*graph, arguments);
      arguments[0] = reinterpret_cast<intptr_t>(actual.data());
      const void* code = runner.compile(*graph, seed % 2 == 0);
      ASSERT_TRUE(runner.run(*graph, code, arguments) == outcome && actual == expected)
          << "seed " << seed << "\n"
          << print(*graph);
      returned += outcome.threw ? 0 : 1;
      irreducible += graph->irreducible ? 1 : 0;
    }
    EXPECT_GT(returned, seeds / 2);
    EXPECT_GT(irreducible, seeds / 10);
  });
}

TEST(RandomGraphs, KeepTheirAccessesAndFencesOnBothTargets) {
  withRunner([](Runner& runner) {
    for (uint64_t seed = 0; seed < seedCount(kHostTarget == Target::X64 ? 150 : 10); ++seed) {
      const std::unique_ptr<Graph> graph = randomProgram(seed, runner.surroundings()).graph;
      for (const Target target : {Target::X64, Target::A64}) {
        ASSERT_EQ(accessesInCode(*graph, target, seed % 2 == 0), accessesInIr(*graph, target))
            << nameOf(target) << ", seed " << seed;
      }
    }
  });
}

TEST(RandomGraphs, KeepTheirDependenciesOnAArch64) {
  withRunner([](Runner& runner) {
    DependencyWalks::Totals totals;
    for (uint64_t seed = 0; seed < seedCount(kHostTarget == Target::X64 ? 150 : 20); ++seed) {
      const std::unique_ptr<Graph> graph = randomProgram(seed, runner.surroundings()).graph;
      const DependencyWalks walks(*graph);
      for (uint64_t walk = 0; walk < 4; ++walk) {
        ASSERT_EQ(walks.findCut(walk, totals), "") << "seed " << seed << "\n" << print(*graph);
      }
    }
    EXPECT_GT(std::min({totals.address, totals.data, totals.control}), 100);
    EXPECT_GT(totals.slowPaths, 10);
  });
}

// One instruction, as it stands in a graph.
struct Form {
  Op op;
  Type result;
  std::vector<Type> operands;
  int64_t imm = 0;
};

std::vector<Form> pureForms() {
  std::vector<Form> forms = {{Op::MulHigh, Type::I64, {Type::I64, Type::I64}},
                             {Op::Sqrt, Type::F64, {Type::F64}}};
  for (const Type type : kNumbers) {
    for (const Op op : {Op::Add, Op::Sub, Op::Mul, Op::Div})
      forms.push_back({op, type, {type, type}});
    forms.push_back({Op::Neg, type, {type}});
    for (const Type to : kNumbers) {
      if (to != type) forms.push_back({Op::Convert, to, {type}});
    }
    for (const int64_t ifNan : {-1, 1}) {
      if (type != Type::I32) forms.push_back({Op::Compare, Type::I32, {type, type}, ifNan});
    }
    if (isFloat(type)) {
      forms.push_back({Op::Abs, type, {type}});
      continue;
    }
    for (const Op op : {Op::Rem, Op::And, Op::Or, Op::Xor})
      forms.push_back({op, type, {type, type}});
    for (const Op op : {Op::Shl, Op::Shr, Op::UShr}) forms.push_back({op, type, {type, Type::I32}});
    forms.push_back({Op::LeadingZeros, Type::I32, {type}});
  }
  return forms;
}

bool isSame(Type type, int64_t a, int64_t b) {
  return a == b ||
         (isFloat(type) && !holds(Cond::Equal, type, a, a) && !holds(Cond::Equal, type, b, b));
}

// The last operand is `last`, given as a constant or as an argument; the first takes every value.
void checkForm(Runner& runner, const Form& form, int64_t last, bool asConstant, bool extensions) {
  Sketch sketch(form.operands);
  Instr* instr = sketch.add(form.op, form.result);
  instr->imm = form.imm;
  for (size_t i = 0; i < form.operands.size(); ++i) instr->args.push_back(sketch.parameter(i));
  if (asConstant) instr->args.back() = sketch.graph().constant(form.operands.back(), last);
  sketch.add(Op::Return, Type::Void, {instr});
  const std::unique_ptr<Graph> graph = sketch.finish();
  const void* code = runner.compile(*graph, extensions);
  for (const int64_t first : edgeValues(form.operands[0])) {
    std::vector<int64_t> operands(form.operands.size(), first);
    operands.back() = last;
    const int64_t actual = normalized(form.result, runner.run(*graph, code, operands).value);
    ASSERT_TRUE(isSame(form.result, actual, evaluate(*instr, operands)))
        << print(*instr) << " of " << first << " and " << last << " gave " << actual;
  }
}

TEST(PureInstructions, AgreeWithEvaluateOnEdgeValues) {
  withRunner([](Runner& runner) {
    for (const Form& form : pureForms()) {
      const bool divides = (form.op == Op::Div || form.op == Op::Rem) && !isFloat(form.result);
      for (const int64_t last : edgeValues(form.operands.back())) {
        if (divides && last == 0) continue;
        for (int variant = 0; variant < (kHostTarget == Target::X64 ? 4 : 2); ++variant) {
          checkForm(runner, form, last, variant % 2 == 0, variant < 2);
        }
      }
    }
  });
}

TEST(Calls, PassTheMostArgumentsThatJavaAllows) {
  withRunner([](Runner& runner) {
    std::vector<Type> types;
    std::vector<int64_t> arguments;
    for (int i = 0; i < 255; ++i) {
      types.push_back(i % 3 == 0 ? Type::F32 : Type::I32);
      arguments.push_back(1000 + i);
    }
    // Passed on in reverse, so that they move between registers and the stack.
    Sketch sketch(types);
    Instr* call = sketch.add(Op::Call, Type::I64);
    call->args = {
        sketch.graph().pointer(runner.surroundings().callee({types.rbegin(), types.rend()}))};
    for (size_t i = types.size(); i-- > 0;) call->args.push_back(sketch.parameter(i));
    sketch.add(Op::Return, Type::Void, {call});
    const std::unique_ptr<Graph> graph = sketch.finish();
    const Outcome expected = mixOrThrow(std::vector(arguments.rbegin(), arguments.rend()));
    ASSERT_FALSE(expected.threw);
    EXPECT_EQ(runner.run(*graph, runner.compile(*graph), arguments), expected);
  });
}

// `count` values that are all live at once, then their sum if the argument is not 0.
std::unique_ptr<Graph> crowdedGraph(int count) {
  Sketch sketch({Type::I64});
  std::vector<Instr*> values;
  values.reserve(count);
  for (int i = 0; i < count; ++i) {
    values.push_back(sketch.add(Op::Add, Type::I64, {sketch.parameter(0), sketch.graph().i64(i)}));
  }
  Block* sums = sketch.newLabel();
  Block* skips = sketch.newLabel();
  Instr* sum = sketch.graph().i64(0);
  sketch.branch(Cond::Equal, sketch.parameter(0), sum, skips, sums, 0);
  sketch.place(skips);
  sketch.add(Op::Return, Type::Void, {sketch.graph().i64(-1)});
  sketch.place(sums);
  for (Instr* value : values) sum = sketch.add(Op::Add, Type::I64, {sum, value});
  sketch.add(Op::Return, Type::Void, {sum});
  return sketch.finish();
}

// On AArch64 the slots are beyond any offset, and the branch is beyond its reach.
TEST(HugeMethods, RunWithAHugeFrameAndFarBranches) {
  withRunner([](Runner& runner) {
    constexpr int64_t kCount = 80'000;
    const std::unique_ptr<Graph> graph = crowdedGraph(kCount);
    const void* code = runner.compile(*graph);
    EXPECT_EQ(runner.run(*graph, code, {{0}}).value, -1);
    EXPECT_EQ(runner.run(*graph, code, {{5}}).value, 5 * kCount + kCount * (kCount - 1) / 2);
  });
}

TEST(HugeMethods, ThrowIfTheFrameExceedsTheStack) {
  vm::Options options;
  options.stackBytes = 128 << 10;
  withRunner(
      [](Runner& runner) {
        const std::unique_ptr<Graph> graph = crowdedGraph(40'000);
        EXPECT_TRUE(runner.run(*graph, runner.compile(*graph), {{0}}).threw);
      },
      options);
}

TEST(ParallelMoves, ActAsIfAllAtOnce) {
  constexpr Register kScratch = 20;
  std::mt19937 random(1);
  for (int round = 0; round < 2000; ++round) {
    std::map<Location, int64_t> before;
    for (Register i = 0; i < 4; ++i) {
      before[Location::in(i)] = i;
      before[Location::spill(i)] = 10 + i;
    }
    std::vector<Move> moves;
    std::map<Location, int64_t> expected = before;
    for (const auto& [to, unused] : before) {
      if (random() % 4 == 0) continue;
      const auto [from, value] = *std::next(before.begin(), random() % before.size());
      const bool isConstant = random() % 8 == 0;
      moves.push_back({to, isConstant ? Location::constant(99) : from});
      expected[to] = isConstant ? 99 : value;
    }
    std::map<Location, int64_t> actual = before;
    for (const auto& [to, from] : inSequence(moves, kScratch)) {
      actual[to] = from.isConstant() ? from.value : actual.at(from);
      if (from.isConstant()) actual.erase(Location::in(kScratch));  // An emitter may use it.
    }
    actual.erase(Location::in(kScratch));
    ASSERT_EQ(actual, expected) << "round " << round;
  }
}

// for (i = 0; i < n; ++i) { if (i == rare) sum += call(); sum += i * 0x12345 + step; }
std::unique_ptr<Graph> loopWithColdCall() {
  Sketch sketch({Type::I64, Type::I64, Type::I64});
  Graph& graph = sketch.graph();
  const size_t i = sketch.declare(graph.i64(0));
  const size_t sum = sketch.declare(graph.i64(0));
  auto increase = [&](size_t variable, Instr* amount) {
    sketch.variable(variable) = sketch.add(Op::Add, Type::I64, {sketch.variable(variable), amount});
  };
  std::array<Block*, 5> labels{};
  for (Block*& label : labels) label = sketch.newLabel();
  const auto [header, body, rare, rest, exit] = labels;
  sketch.jump(header);
  sketch.place(header);
  sketch.branch(Cond::Less, sketch.variable(i), sketch.parameter(0), body, exit, 0.95F);
  sketch.place(body);
  sketch.branch(Cond::Equal, sketch.variable(i), sketch.parameter(1), rare, rest, 0);
  sketch.place(rare);
  increase(sum, sketch.add(Op::Call, Type::I64, {graph.i64(0x1000)}));
  sketch.jump(rest);
  sketch.place(rest);
  increase(sum, sketch.add(Op::Mul, Type::I64, {sketch.variable(i), graph.i64(0x12'3456'789a)}));
  increase(sum, sketch.parameter(2));
  increase(i, graph.i64(1));
  sketch.jump(header);
  sketch.place(exit);
  sketch.add(Op::Return, Type::Void, {sketch.variable(sum)});
  return sketch.finish();
}

TEST(Allocator, GivesAHotLoopNoMovesForAColdCall) {
  const std::unique_ptr<Graph> graph = loopWithColdCall();
  for (const Machine* machine : {&x64::machine(false), &a64::machine()}) {
    const Allocation allocation = allocateRegisters(*graph, *machine);
    EXPECT_EQ(allocation.spillSlots, 5);
    for (const Block* block : graph->loops.at(0).blocks) {
      if (block->cold) continue;
      for (const Step& step : allocation.steps[block->id]) {
        EXPECT_TRUE(step.moves.empty()) << print(*step.instr);
        EXPECT_TRUE(std::ranges::none_of(step.operands, &Location::isStack)) << print(*step.instr);
      }
    }
  }
}

TEST(Layout, EndsALoopWithItsTestAndPutsColdBlocksLast) {
  const std::unique_ptr<Graph> graph = loopWithColdCall();
  const Layout layout = layOut(*graph, allocateRegisters(*graph, x64::machine(false)));
  std::string shape;
  for (const Block* block : layout.order) {
    const bool returns = block->terminator()->is(Op::Return);
    shape += block->cold             ? 'c'
             : block->isLoopHeader() ? 'H'
             : block->loop           ? 'b'
             : returns               ? 'r'
                                     : 'e';
  }
  EXPECT_EQ(shape.substr(0, 6), "ebbHrc");
  EXPECT_EQ(shape.find_last_not_of('c'), 4);
}

}  // namespace
}  // namespace freezevm::jit
