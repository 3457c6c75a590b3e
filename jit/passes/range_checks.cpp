#include "jit/passes/range_checks.h"

#include "jit/ir/bounds.h"

namespace freezevm::jit {
namespace {

// The successor that a branch always takes, or null.
Block* provedSuccessor(Bounds& bounds, const Block* block) {
  const Instr* test = block->terminator();
  if (!test->is(Op::Branch)) return nullptr;
  const Instr* a = test->args[0];
  const Instr* b = test->args[1];
  if (test->cond == Cond::Less && a->type == Type::I32) {
    if (intervalOf(a).high < intervalOf(b).low) return block->succs[0];
    if (intervalOf(a).low >= intervalOf(b).high) return block->succs[1];
  }
  const bool passes = test->cond == Cond::Below && bounds.isNonNegative(b, block) &&
                      bounds.isNonNegative(a, block) && bounds.isLess(a, b, block);
  return passes ? block->succs[0] : nullptr;
}

}  // namespace

void removeRangeChecks(Graph& graph) {
  Bounds bounds(graph);
  std::vector<std::pair<Block*, Block*>> proved;
  for (Block* block : graph.blocks) {
    if (Block* successor = provedSuccessor(bounds, block)) proved.emplace_back(block, successor);
  }
  for (const auto& [block, successor] : proved) graph.keepOnlySuccessor(block, successor);
  if (!proved.empty()) analyze(graph);
}

}  // namespace freezevm::jit
