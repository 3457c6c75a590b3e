#include "jit/placements/pages.h"

#include <utility>

namespace freezevm::jit {

void usePages(Graph& graph) {
  for (Block* block : graph.blocks) {
    for (Instr* instr : std::exchange(block->instrs, {})) {
      block->append(instr);
      if (instr->is(Op::Freeze)) {
        instr->op = Op::Runtime;
        instr->helper = Helper::ClosePage;
        instr->cause = vm::Cause::Program;  // The barrier is the helper's.
      } else if (instr->isAccess() && instr->type == Type::Ref && instr->area != Area::Metadata) {
        Instr* touch = block->append(graph.make(Op::Runtime, Type::Void, {instr}, instr->position));
        touch->helper = Helper::TouchPage;
        touch->note = "faults if the object is on a page that this thread has not mapped";
      }
    }
  }
}

}  // namespace freezevm::jit
