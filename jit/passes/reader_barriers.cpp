#include "jit/passes/reader_barriers.h"

#include "jit/ir/ordering.h"
#include "vm/method_barriers.h"

namespace freezevm::jit {
namespace {

bool readsReferenceWeakly(const Instr& instr) {
  return instr.isAccess() && instr.type == Type::Ref && instr.area != Area::Metadata &&
         instr.order != vm::Order::Acquire && instr.order != vm::Order::Volatile;
}

}  // namespace

void addReaderBarriers(Graph& graph, const vm::Options& options) {
  const vm::MethodBarriers barriers(options, *graph.method);
  for (Block* block : graph.blocks) {
    for (Instr* instr : std::exchange(block->instrs, {})) {
      if (isFinalLoad(*instr) && barriers.fencesLoadOf(*instr->field)) {
        Instr* fence = block->append(graph.make(Op::Fence, Type::Void, {}, instr->position));
        fence->fence = vm::Fence::Acquire;
        fence->cause = vm::Cause::Reader;
        fence->note = "reader's barrier: the next load is of a final field";
      }
      if (barriers.acquiresReferences() && readsReferenceWeakly(*instr)) {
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
