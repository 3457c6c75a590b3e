#include "jit/passes/eager_schedule.h"

#include <algorithm>

#include "jit/ir/ordering.h"

namespace freezevm::jit {

void scheduleEagerly(Graph& graph) {
  for (Block* block : graph.blocks) {
    std::vector<Instr*>& instrs = block->instrs;
    for (auto at = instrs.begin(); at != instrs.end(); ++at) {
      Instr* store = *at;
      if (!store->is(Op::Store) || !isPlainAccess(*store) || store->width != Width::Ref) continue;
      auto top = at;
      for (auto above = at; above != instrs.begin();) {
        const Instr* earlier = *--above;
        const bool isOperand = std::count(store->args.begin(), store->args.end(), earlier) > 0;
        if (isOperand || !mayReorder(*earlier, *store)) break;
        if (earlier->is(Op::Store)) top = above;
      }
      if (top != at) store->note = "moved above earlier stores by the eager schedule";
      std::rotate(top, at, at + 1);
    }
  }
}

}  // namespace freezevm::jit
