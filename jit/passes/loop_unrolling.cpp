#include "jit/passes/loop_unrolling.h"

#include <algorithm>

#include "jit/ir/duplicator.h"
#include "jit/ir/ordering.h"

namespace freezevm::jit {
namespace {

constexpr size_t kLargestToUnroll = 12;  // Instructions, but for phis and jumps.
constexpr double kFewestTurns = 8;

std::vector<Block*> latchesOf(const Loop& loop) {
  std::vector<Block*> latches = loop.header->preds;
  std::erase_if(latches, [&](const Block* pred) { return !loop.contains(pred); });
  return latches;
}

bool isWorthUnrolling(const Loop& loop) {
  if (!loop.innermost || loop.header->cold || latchesOf(loop).size() != 1) return false;
  double entries = 0;
  for (const Block* entry : loop.entries()) entries += entry->frequency;
  size_t size = 0;
  for (const Block* block : loop.blocks) {
    for (const Instr* instr : block->instrs) {
      if (instr->is(Op::Phi) || instr->is(Op::Jump)) continue;
      if (!isRepeatable(*instr) && !isPlainAccess(*instr) && !instr->is(Op::Branch)) return false;
      ++size;
    }
  }
  return size <= kLargestToUnroll && loop.header->frequency >= kFewestTurns * entries;
}

}  // namespace

bool unrollLoops(Graph& graph) {
  if (graph.irreducible) return false;
  std::vector<std::pair<std::vector<Block*>, std::vector<Block*>>> bodies;
  for (const Loop& loop : graph.loops) {
    if (isWorthUnrolling(loop)) bodies.emplace_back(loop.blocks, latchesOf(loop));
  }
  if (bodies.empty()) return false;
  Duplicator duplicator(graph);
  for (auto& [region, latches] : bodies) {
    duplicator.enclose(region);
    duplicator.duplicate(region, latches);
  }
  duplicator.finish();
  return true;
}

}  // namespace freezevm::jit
