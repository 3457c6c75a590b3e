#include "jit/placements/in_place.h"

namespace freezevm::jit {

void turnIntoFence(Instr& freeze, const vm::Options& options) {
  freeze.op = Op::Fence;
  freeze.fence = options.freezeFence();
}

void fenceInPlace(Graph& graph, const vm::Options& options) {
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      if (instr->is(Op::Freeze)) turnIntoFence(*instr, options);
    }
  }
}

}  // namespace freezevm::jit
