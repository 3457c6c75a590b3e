#include "jit/passes/loop_peeling.h"

#include <algorithm>

#include "jit/ir/duplicator.h"
#include "jit/ir/ordering.h"

namespace freezevm::jit {
namespace {

constexpr size_t kLargestLoop = 400;  // Instructions.
constexpr size_t kPeelingBudget = 2000;

size_t sizeOf(const Loop& loop) {
  size_t size = 0;
  for (const Block* block : loop.blocks) size += block->instrs.size();
  return size;
}

// Whether every iteration repeats a check or a load.
bool repeatsWork(const Loop& loop) {
  const auto isOutside = [&loop](const Instr* arg) { return !loop.contains(arg->block); };
  for (const Block* block : loop.blocks) {
    const auto runsAfter = [&](const Block* pred) {
      return !loop.contains(pred) || block->dominates(pred);
    };
    if (!std::all_of(loop.header->preds.begin(), loop.header->preds.end(), runsAfter)) continue;
    for (const Instr* instr : block->instrs) {
      if (!std::all_of(instr->args.begin(), instr->args.end(), isOutside)) continue;
      if (instr->is(Op::Branch)) return true;
      if (instr->is(Op::Load) && isUnchangedBy(loop, *instr)) return true;
    }
  }
  return false;
}

}  // namespace

bool peelLoops(Graph& graph) { return peelLoopsIf(graph, repeatsWork); }

bool peelLoopsIf(Graph& graph, const std::function<bool(const Loop&)>& isWanted) {
  if (graph.irreducible) return false;
  std::vector<const Loop*> loops;
  for (const Loop& loop : graph.loops) {
    if (loop.innermost && !loop.header->cold && sizeOf(loop) <= kLargestLoop && isWanted(loop)) {
      loops.push_back(&loop);
    }
  }
  std::stable_sort(loops.begin(), loops.end(), [](const Loop* a, const Loop* b) {
    return a->header->frequency > b->header->frequency;
  });

  Duplicator duplicator(graph);
  size_t copied = 0;
  for (const Loop* loop : loops) {
    copied += sizeOf(*loop);
    if (copied > kPeelingBudget) break;
    std::vector<Block*> region = loop->blocks;
    duplicator.enclose(region);
    duplicator.duplicate(region, loop->entries());
    graph.gatherEdges(loop->header, loop->entries());
  }
  if (!loops.empty()) duplicator.finish();
  return !loops.empty();
}

}  // namespace freezevm::jit
