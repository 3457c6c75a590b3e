#include "jit/placements/releases.h"

#include <utility>

#include "vm/class.h"
#include "vm/method_barriers.h"

namespace freezevm::jit {
namespace {

bool storesReferenceWeakly(const Instr& instr) {
  return instr.isAccess() && !instr.is(Op::Load) && instr.width == Width::Ref &&
         instr.area != Area::Metadata && instr.order < vm::Order::Release &&
         !instr.stored()->isConst(0);
}

bool storesOutOfSight(const Instr& instr) {
  if (instr.is(Op::Call)) return instr.method != nullptr && vm::mayStoreReference(*instr.method);
  if (!instr.is(Op::ArrayCopy)) return false;
  const auto isPrimitiveArray = [](const Instr* array) {
    return array->klass != nullptr && array->klass->isArray() && !array->klass->hasReferences;
  };
  return !isPrimitiveArray(instr.args[0]) && !isPrimitiveArray(instr.args[2]);
}

}  // namespace

void releaseReferenceStores(Graph& graph, const vm::Options& options) {
  const auto isGoverned = [&](const Instr& instr) {
    const Scope* scope = instr.position.scope;
    return scope == nullptr || vm::MethodBarriers(options, *scope->method).releasesReferences();
  };
  for (Block* block : graph.blocks) {
    for (Instr* instr : std::exchange(block->instrs, {})) {
      if (storesReferenceWeakly(*instr) && isGoverned(*instr)) {
        instr->ownOrder = instr->order;
        instr->order =
            instr->order == vm::Order::Acquire ? vm::Order::Volatile : vm::Order::Release;
        instr->cause = vm::Cause::Freeze;
        instr->note = "every store of a reference is a release";
      } else if (storesOutOfSight(*instr) && isGoverned(*instr)) {
        Instr* fence = block->append(graph.make(Op::Fence, Type::Void, {}, instr->position));
        fence->cause = vm::Cause::Freeze;
        fence->duty = vm::Duty::Access;
        fence->note = "stands for the release of references that are stored out of sight";
      }
      block->append(instr);
    }
  }
}

}  // namespace freezevm::jit
