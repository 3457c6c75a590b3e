// --freeze=paged: a freeze closes the thread's page, and a reader that first meets a page of
// another thread takes its one barrier there. The runtime keeps the page map.
//
//   p.x = 42; freeze p     =>    p.x = 42; closePage p
//   q = shared; q.x              q = shared; touchPage q; q.x
#include "jit/ir/graph.h"
#include "jit/placements/placement.h"

namespace freezevm::jit {
namespace {

void usePages(Graph& graph, const vm::Options& /*options*/) {
  for (Block* block : graph.blocks) {
    for (Instr* instr : std::exchange(block->instrs, {})) {
      block->append(instr);
      if (instr->is(Op::Freeze)) {
        instr->op = Op::Runtime;
        instr->helper = Helper::ClosePage;
      } else if (instr->isAccess() && instr->type == Type::Ref && instr->area != Area::Metadata) {
        Instr* touch = block->append(graph.make(Op::Runtime, Type::Void, {instr}, instr->position));
        touch->helper = Helper::TouchPage;
        touch->note = "faults if the object is on a page that this thread has not mapped";
      }
    }
  }
}

}  // namespace

Placement pagedPlacement() {
  return {.policy = {.name = "paged", .paged = true},
          .summary = "a freeze closes the thread's page; a reader fences when it first maps it",
          .place = usePages};
}

}  // namespace freezevm::jit
