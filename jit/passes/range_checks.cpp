#include "jit/passes/range_checks.h"

#include "jit/ir/bounds.h"

namespace freezevm::jit {

void removeRangeChecks(Graph& graph) {
  Bounds bounds(graph);
  std::vector<Block*> passing;
  for (Block* block : graph.blocks) {
    const Instr* test = block->terminator();
    if (!test->is(Op::Branch) || test->cond != Cond::Below) continue;
    const Instr* index = test->args[0];
    const Instr* length = test->args[1];
    if (bounds.isNonNegative(length, block) && bounds.isNonNegative(index, block) &&
        bounds.isLess(index, length, block)) {
      passing.push_back(block);
    }
  }
  for (Block* block : passing) graph.keepOnlySuccessor(block, block->succs[0]);
  if (!passing.empty()) analyze(graph);
}

}  // namespace freezevm::jit
