#include "jit/pipeline.h"

#include <fmt/core.h>

#include <stdexcept>

#include "jit/builder/builder.h"
#include "jit/ir/printer.h"
#include "jit/ir/verifier.h"
#include "jit/passes/cold_sinking.h"
#include "jit/passes/constant_division.h"
#include "jit/passes/dead_code.h"
#include "jit/passes/equality_propagation.h"
#include "jit/passes/final_hoisting.h"
#include "jit/passes/invariant_motion.h"
#include "jit/passes/jump_threading.h"
#include "jit/passes/load_elimination.h"
#include "jit/passes/loop_peeling.h"
#include "jit/passes/loop_unrolling.h"
#include "jit/passes/merged_objects.h"
#include "jit/passes/nested_locks.h"
#include "jit/passes/path_splitting.h"
#include "jit/passes/range_checks.h"
#include "jit/passes/scalar_replacement.h"
#include "jit/passes/trusted_finals.h"
#include "jit/passes/value_numbering.h"
#include "jit/placements/lowering.h"
#include "jit/placements/sinking.h"
#include "jit/proof/validator.h"
#include "vm/class.h"

namespace freezevm::jit {
namespace {

// Passes that feed one another are repeated until they settle, or this many times.
constexpr int kMostRounds = 6;
constexpr int kMostDoublings = 2;  // Of a loop's body.

// Each pass takes an analyzed graph and leaves one.
class Pipeline {
 public:
  Pipeline(Graph& graph, const vm::Options& options) : graph_(graph), options_(options) {
    verifyAfter("the builder");
  }

  // Only a profile tells which loops run long.
  void optimize(bool isProfiled) {
    simplify();
    simplifyMemory();
    for (int i = 0; i < 3 * kMostRounds && removeObjects(); ++i) simplifyMemory();
    if (isProfiled && run("nested locks", removeNestedLocks)) simplifyMemory();
    if (options_.propagateEquality) run("equality propagation", propagateEquality);
    const bool hoists = options_.hoistFinals != vm::Hoisting::Off;
    if (hoists) run("final hoisting", hoistFinals, options_.hoistFinals);
    if (options_.propagateEquality || hoists) simplify();
    if (run("loop peeling", peelLoops)) {
      simplify();
      simplifyMemory();
      simplifyMemory();  // A repeated load can make the checks and loads through it repeats too.
    }
    run("range checks", removeRangeChecks);
    run("constant division", reduceDivisions);
    run("invariant motion", moveInvariants);
    simplify();
    for (int i = 0; isProfiled && i < kMostDoublings; ++i) {
      if (!run("loop unrolling", unrollLoops)) break;
      simplify();
    }
    if (run("peeling for placement", peelLoopsThatBuild, options_)) simplify();
    run("cold sinking", sinkToColdBlocks);
    run("dead code", removeDeadCode);
  }

  void finish() { run("placement", placeBarriers, options_); }

 private:
  // Gives whether a pass that says so changed the graph.
  template <typename Pass, typename... Arguments>
  bool run(std::string_view name, Pass pass, const Arguments&... arguments) {
    bool changed = false;
    if constexpr (std::is_void_v<decltype(pass(graph_, arguments...))>) {
      pass(graph_, arguments...);
      isSimplified_ = false;
    } else {
      changed = pass(graph_, arguments...);
      isSimplified_ &= !changed;
    }
    verifyAfter(name);
    return changed;
  }

  void verifyAfter(std::string_view pass) const {
    if (!options_.verifyIr) return;
    if (const std::string fault = findFault(graph_); !fault.empty()) {
      throw std::logic_error(fmt::format("bad IR for {} after {}: {}\n{}",
                                         graph_.method->qualifiedName(), pass, fault,
                                         print(graph_)));
    }
  }

  void simplify() {
    for (int i = 0; !isSimplified_ && i < kMostRounds; ++i) {
      isSimplified_ = true;
      run("value numbering", numberValues);
      run("dead code", removeDeadCode);
      run("jump threading", threadJumps);
    }
  }

  // Takes the cheapest step that does anything, and gives whether there was one.
  bool removeObjects() {
    // Fencing finals is for Alpha, and does nothing for the other fields of a late object.
    const Readers readers = options_.freeze.reads == vm::Reads::FenceFinals
                                ? Readers::IgnoreDependencies
                                : Readers::FollowDependencies;
    if (run("scalar replacement", replaceScalars, readers)) return true;
    if (!run("merged objects", splitMergedObjects, readers)) {
      return run("path splitting", splitPathsOfNewObjects);
    }
    run("scalar replacement", replaceScalars, readers);
    return true;
  }

  void simplifyMemory() {
    while (options_.trustFinals && run("trusted finals", foldTrustedFinals)) simplify();
    run("load elimination", eliminateLoads);
    simplify();
  }

  Graph& graph_;
  const vm::Options& options_;
  bool isSimplified_ = false;  // No pass has changed the graph since `simplify` found nothing.
};

// With no path, the proof only says that it does not apply.
void requireProved(const Graph& graph, const Proof& proof) {
  if (proof.path.empty()) return;
  throw std::logic_error(fmt::format("the barriers of {} are {}: {}\n{}",
                                     graph.method->qualifiedName(), nameOf(proof.verdict),
                                     explain(proof), print(graph)));
}

}  // namespace

std::unique_ptr<Graph> compileToIr(vm::Thread& thread, const Request& request,
                                   const vm::Options& options) {
  std::unique_ptr<Graph> graph = buildGraph(thread, request, options, Reading::Optimizing);
  Pipeline pipeline(*graph, options);
  const bool verifies = options.verifyIr && proof::claimOfSoundness(options).value_or(false);
  std::optional<proof::Validator> validator;
  if (verifies || request.proof != nullptr) validator.emplace(*graph, options);
  pipeline.optimize(request.speculate);
  if (validator) validator->noteOptimized(*graph);
  pipeline.finish();
  if (request.proof != nullptr) {
    *request.proof = validator->prove(*graph);
  } else if (verifies) {
    requireProved(*graph, validator->prove(*graph));
  }
  return graph;
}

std::unique_ptr<Graph> literalIr(vm::Thread& thread, vm::Method& method) {
  return buildGraph(thread, {.method = &method, .classInit = ClassInit::Run}, {}, Reading::Literal);
}

}  // namespace freezevm::jit
