#include "jit/placements/lowering.h"

#include "jit/passes/barrier_counting.h"
#include "jit/passes/eager_schedule.h"
#include "jit/passes/reader_barriers.h"
#include "jit/placements/allocation_barriers.h"
#include "jit/placements/in_place.h"
#include "jit/placements/merging.h"
#include "jit/placements/pages.h"
#include "jit/placements/releases.h"
#include "jit/placements/sinking.h"
#include "jit/placements/sites.h"
#include "vm/method_barriers.h"

namespace freezevm::jit {
namespace {

void lowerInPlace(Graph& graph, const vm::Options& options) {
  if (options.freeze.paged) {
    usePages(graph);
  } else {
    fenceInPlace(graph, options);
  }
}

// What follows the freezes' lowering on every engine.
void finishBarriers(Graph& graph, const vm::Options& options) {
  const vm::FreezePolicy& rules = options.freeze;
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      if (!instr->is(Op::Fence)) continue;
      instr->args.clear();
      instr->byFull = vm::isMadeOfFull(rules, instr->fence, instr->cause);
    }
  }
  if (rules.releaseStores == vm::ReleaseStores::All) releaseReferenceStores(graph, options);
  if (rules.reads != vm::Reads::Plain) addReaderBarriers(graph, options);
  if (!options.dropped.empty()) dropBarriers(graph, options);
}

}  // namespace

void lowerByRules(Graph& graph, const vm::Options& options) {
  const vm::FreezePolicy& rules = options.freeze;
  if (rules.freezeCoversAllocation) coverByFreezes(graph);
  if (rules.initializesFirst) initializeBeforeBarriers(graph);
  if (rules.merge >= vm::Merge::Group) return sinkBarriers(graph, options);
  lowerInPlace(graph, options);
  if (rules.merge == vm::Merge::Adjacent) mergeAdjacentFences(graph);
  if (rules.merge == vm::Merge::Block) mergeFencesInBlocks(graph);
}

void placeBarriers(Graph& graph, const vm::Options& options) {
  if (options.freeze.place != nullptr) {
    options.freeze.place(graph, options);
  } else {
    lowerByRules(graph, options);
  }
  finishBarriers(graph, options);
  if (options.schedule == vm::Schedule::Eager) scheduleEagerly(graph);
  if (options.countBarriers) countBarriers(graph, options);
}

void placeAsInterpreter(Graph& graph, const vm::Options& options) {
  lowerInPlace(graph, options);
  finishBarriers(graph, options);
}

}  // namespace freezevm::jit
