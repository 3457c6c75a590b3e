#include "jit/passes/barrier_counting.h"

#include "jit/placements/sites.h"

namespace freezevm::jit {

void countBarriers(Graph& graph) {
  for (Block* block : graph.blocks) {
    for (Instr* instr : std::exchange(block->instrs, {})) {
      if (isBarrier(*instr)) {
        Instr* count = block->append(graph.make(Op::Count, Type::Void, {}, instr->position));
        count->cause = instr->cause;
        count->barrier = kindOf(*instr);
      }
      block->append(instr);
    }
  }
}

}  // namespace freezevm::jit
