#include "jit/passes/barrier_counting.h"

namespace freezevm::jit {
namespace {

vm::Barrier barrierOf(const Instr& instr) {
  if (instr.is(Op::Fence)) return vm::barrierOf(instr.fence);
  return instr.is(Op::Store) ? vm::Barrier::ReleaseStore : vm::Barrier::AcquireLoad;
}

}  // namespace

void countBarriers(Graph& graph) {
  for (Block* block : graph.blocks) {
    for (Instr* instr : std::exchange(block->instrs, {})) {
      if (instr->is(Op::Fence) || (instr->isAccess() && instr->cause != vm::Cause::Program)) {
        Instr* count = block->append(graph.make(Op::Count, Type::Void, {}, instr->position));
        count->cause = instr->cause;
        count->barrier = barrierOf(*instr);
      }
      block->append(instr);
    }
  }
}

}  // namespace freezevm::jit
