// Holds `minimize` against trying every plan, on random programs that forbid whatever is not
// sequentially consistent. FREEZEVM_PROGRAMS says how many.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <random>

#include "bytecode/assembler.h"
#include "jit/engine.h"
#include "lab/api/api.h"
#include "lab/minimize/candidates.h"
#include "lab/minimize/minimize.h"
#include "vm/execution/compiler.h"
#include "vm/sites.h"
#include "vm/vm.h"

namespace freezevm::lab {
namespace {

using vm::Barrier;

constexpr std::string_view kResult = "org/openjdk/jcstress/infra/results/IIII_Result";
constexpr size_t kMostBarriers = 3;  // Beyond that, trying every plan takes too long.

// Each actor touches two places, in opposite orders, so that most programs have a race to mend.
class ProgramWriter {
 public:
  explicit ProgramWriter(unsigned seed) : random_(seed) {}

  std::string write() {
    const std::string second = chance(3) ? "box" : chance(3) ? "v" : "y";
    text_ = R"(.class public Random
      .super java/lang/Object
      .field static x I
      .field static y I
      .field static volatile v I
      .field static box LRandom;
      .field final f I
      .method public <init>()V
        aload_0
        invokespecial java/lang/Object/<init>()V
        aload_0
        iconst_5
        putfield Random/f I
        return
      .end method
    )";
    const bool storesFirst = !chance(4);
    const bool storesSecond = !chance(3);
    actor("a", "x", storesFirst, second, storesSecond);
    actor("b", second, !storesSecond || chance(4), "x", !storesFirst || chance(4));
    return text_;
  }

 private:
  bool chance(unsigned oneIn) { return random_() % oneIn == 0; }

  void actor(std::string_view name, const std::string& first, bool storesFirst,
             const std::string& second, bool storesSecond) {
    text_ += fmt::format(".method public static {}(L{};)V\n", name, kResult);
    access(first, storesFirst);
    access(second, storesSecond);
    text_ += "return\n.end method\n";
  }

  void access(const std::string& place, bool stores) {
    const int number = ++accesses_;
    const std::string record = fmt::format("putfield {}/r{} I\n", kResult, number);
    if (place != "box") {
      text_ += stores ? fmt::format("iconst_{}\nputstatic Random/{} I\n", number, place)
                      : fmt::format("aload_0\ngetstatic Random/{} I\n{}", place, record);
    } else if (stores) {
      text_ += "new Random\ndup\ninvokespecial Random/<init>()V\nputstatic Random/box LRandom;\n";
    } else {
      text_ += fmt::format(
          "getstatic Random/box LRandom;\ndup\nastore_1\nifnull None{0}\n"
          "aload_0\naload_1\ngetfield Random/f I\niconst_1\niadd\n{1}None{0}:\n",
          number, record);
    }
  }

  std::mt19937 random_;
  std::string text_;
  int accesses_ = 0;
};

// It knows nothing of cores, and tries a fence before every instruction.
class BruteForce {
 public:
  BruteForce(check::Checker& checker, check::Query query, const bytecode::ClassFile& file)
      : checker_(checker), query_(std::move(query)) {
    query_.decidesLanguage = false;
    query_.stopsAtForbidden = true;
    for (const bytecode::MethodInfo& method : file.methods) {
      bytecode::forEachInstruction(method.code->bytes, [&](const bytecode::Instruction& at) {
        const std::string name = vm::siteNameOf(file, method);
        strongest_.push_back({name, at.offset, Barrier::Full});
        if (const auto kind = accessBarrierOf(at.op))
          strongest_.push_back({name, at.offset, *kind});
      });
    }
  }

  // The least sum of strengths among the plans of this size that pass, or UINT64_MAX.
  uint64_t weakestOf(size_t size) {
    choosePlaces(0, size);
    return weakest_;
  }

 private:
  void choosePlaces(size_t from, size_t left) {
    if (left == 0 && passesOn(vm::Engine::Interpreter)) chooseKinds(0, 0);
    for (size_t i = from; left > 0 && i < strongest_.size(); ++i) {
      plan_.push_back(strongest_[i]);
      choosePlaces(i + 1, left - 1);
      plan_.pop_back();
    }
  }

  void chooseKinds(size_t index, uint64_t strength) {
    if (strength >= weakest_) return;
    if (index == plan_.size()) {
      if (passesOn(vm::Engine::Interpreter) && passesOn(vm::Engine::Tiered)) weakest_ = strength;
      return;
    }
    const Barrier strongest = plan_[index].kind;
    const std::vector fences = {Barrier::StoreStore, Barrier::Acquire, Barrier::Release, strongest};
    for (const Barrier kind : isFence(strongest) ? fences : std::vector{strongest}) {
      plan_[index].kind = kind;
      chooseKinds(index + 1, strength + strengthOf(kind));
    }
  }

  bool passesOn(vm::Engine engine) {
    query_.options.engine = engine;
    query_.options.plan = planOf(plan_);
    showSignOfLife();
    return checker_.check(query_).verdict() == Verdict::Ok;
  }

  check::Checker& checker_;
  check::Query query_;
  std::vector<PlanEntry> strongest_;
  std::vector<PlanEntry> plan_;
  uint64_t weakest_ = UINT64_MAX;
};

class RandomProgram {
 public:
  explicit RandomProgram(unsigned seed) : text(ProgramWriter(seed).write()) {
    classPath_.addClass("Random", bytecode::assemble(text, "Random.j").front().bytes);
    classPath_.addSource(apiClass);
    test_ = {.name = "Random",
             .testClass = "Random",
             .stateClass = "Random",
             .resultClass = std::string(kResult)};
    for (const char* name : {"a", "b"}) {
      test_.actors.push_back({name, fmt::format("(L{};)V", kResult), true, {Argument::Result}});
    }
    settings_.judging.boot = [this](const vm::Options& options) {
      std::shared_ptr<vm::Vm> machine = vm::Vm::create(options, classPath_);
      machine->setCompiler(jit::makeCompiler());
      return machine;
    };
    const check::Query consistent{.model = check::Model::Sc,
                                  .against = std::nullopt,
                                  .options = {.engine = vm::Engine::Interpreter}};
    for (const Outcome& outcome : report(consistent).outcomes) {
      test_.expectations.push_back({outcome.id, Expect::Acceptable});
    }
  }

  TestReport report(const check::Query& query) const {
    return judge(test_, classes(), {&query, 1}, settings_.judging, {}).front().report;
  }

  Minimum minimum(const check::Query& query) const {
    return minimize({&test_, 1}, classes(), query, settings_, {});
  }

  // The size and the strength of the best plan.
  Message bruteForce(const check::Query& query) const {
    const auto body = [&](vm::Thread& thread, const std::atomic<bool>& /*stop*/) -> Message {
      check::Checker checker(thread, test_);
      const UserClasses all = classes();
      BruteForce search(checker, query, *all.find("Random"));
      for (size_t size = 0; size <= kMostBarriers; ++size) {
        const uint64_t strength = search.weakestOf(size);
        if (strength != UINT64_MAX) return {std::to_string(size), std::to_string(strength)};
      }
      return {"more"};
    };
    return runIsolated(settings_.judging.boot, {}, body, 600, {}).answer;
  }

  const std::string text;

 private:
  UserClasses classes() const { return {classPath_, {"Random"}}; }

  vm::ClassPath classPath_;
  LitmusTest test_;
  MinimizeSettings settings_;
};

TEST(Minimize, AgreesWithTryingEveryPlan) {
  constexpr check::Model kMachines[] = {check::Model::Armv8, check::Model::Alpha,
                                        check::Model::Armv8, check::Model::X86Tso};
  const char* given = std::getenv("FREEZEVM_PROGRAMS");
  const unsigned programs = given != nullptr ? std::stoul(given) : 12;
  size_t barriers = 0;
  for (unsigned seed = 0; seed < programs; ++seed) {
    const RandomProgram program(seed);
    check::Query query{.model = kMachines[seed % std::size(kMachines)]};
    SCOPED_TRACE(fmt::format("seed {} on {}\n{}", seed, nameOf(query.model), program.text));
    const Minimum minimum = program.minimum(query);
    ASSERT_TRUE(minimum.proved) << minimum.reason << minimum.tests.front().reason;

    const size_t size = minimum.barriers.size();
    uint64_t strength = 0;
    for (const NeededBarrier& barrier : minimum.barriers)
      strength += strengthOf(barrier.entry.kind);
    const Message found = {std::to_string(size), std::to_string(strength)};
    EXPECT_EQ(program.bruteForce(query), size <= kMostBarriers ? found : Message{"more"});

    query.options.plan = minimum.plan;
    EXPECT_EQ(program.report(query).verdict(), Verdict::Ok);
    for (const NeededBarrier& barrier : minimum.barriers) {
      query.options.dropped = {barrier.entry.id()};
      EXPECT_EQ(program.report(query).verdict(), Verdict::Forbidden) << barrier.entry.id();
    }
    barriers += size;
  }
  EXPECT_GE(barriers, programs / 2);
  RecordProperty("barriers", static_cast<int>(barriers));
}

TEST(HittingSets, TheCheapestNeedNotTakeTheCheapestOfEachCore) {
  const Choice cores[] = {{0, 3}, {1, 3}, {2}};
  EXPECT_EQ(cheapestHittingSet(cores, std::vector<uint64_t>{2, 2, 9, 3}), (Choice{2, 3}));
  EXPECT_EQ(cheapestHittingSet(cores, std::vector<uint64_t>{2, 2, 9, 5}), (Choice{0, 1, 2}));
}

TEST(HittingSets, TheSmallerOnesIncludeThoseWithAMemberToSpare) {
  const Choice cores[] = {{1}};
  EXPECT_EQ(smallerHittingSets(cores, {0, 1, 2}, 3, 9), (std::vector<Choice>{{1}, {0, 1}, {1, 2}}));
  EXPECT_EQ(smallerHittingSets(cores, {0, 1, 2}, 1, 9), std::vector<Choice>());
  EXPECT_EQ(smallerHittingSets(cores, {0, 1, 2}, 3, 2), std::nullopt);
}

}  // namespace
}  // namespace freezevm::lab
