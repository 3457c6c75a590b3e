#include "jit/passes/reader_barriers.h"

#include "jit/ir/ordering.h"

namespace freezevm::jit {
namespace {

bool readsReferenceWeakly(const Instr& instr) {
  return instr.isAccess() && instr.type == Type::Ref && instr.area != Area::Metadata &&
         instr.order != vm::Order::Acquire && instr.order != vm::Order::Volatile;
}

}  // namespace

void addReaderBarriers(Graph& graph, vm::Reads reads) {
  for (Block* block : graph.blocks) {
    for (Instr* instr : std::exchange(block->instrs, {})) {
      if (reads == vm::Reads::FenceFinals && isFinalLoad(*instr)) {
        Instr* fence = block->append(graph.make(Op::Fence, Type::Void, {}, instr->position));
        fence->fence = vm::Fence::Acquire;
        fence->cause = vm::Cause::Reader;
        fence->note = "reader's barrier: the next load is of a final field";
      }
      if (reads == vm::Reads::Acquire && readsReferenceWeakly(*instr)) {
        instr->ownOrder = instr->order;
        instr->order =
            instr->order == vm::Order::Release ? vm::Order::Volatile : vm::Order::Acquire;
        instr->cause = vm::Cause::Reader;
        if (instr->note.empty()) instr->note = "reader's barrier: every reference load acquires";
      }
      block->append(instr);
    }
  }
}

}  // namespace freezevm::jit
