#include "jit/ir/ordering.h"

#include "vm/class.h"

namespace freezevm::jit {
namespace {

using vm::Fence;
using vm::Order;

bool isProgramMemory(Area area) { return area <= Area::Raw; }

bool mayAlias(const Instr& a, const Instr& b) {
  if (a.area == Area::Raw || b.area == Area::Raw) return true;
  if (a.area != b.area || a.field != b.field || a.width != b.width) return false;
  if (a.area == Area::Static) return true;
  if (a.index()->isConst() && b.index()->isConst() && a.index() != b.index()) return false;
  return mayBeSameObject(a.base(), b.base());
}

bool mayPassAccess(const Instr& earlier, const Instr& later) {
  // The acquiring test of a class's state orders what its initialiser wrote.
  if (!isProgramMemory(earlier.area)) return earlier.order != Order::Acquire;
  // A release lets loads in from below. Every other mode holds the compiler to program order.
  const bool admitsLoad = earlier.is(Op::Store) && earlier.order == Order::Release;
  if (earlier.order != Order::Plain && !(admitsLoad && later.is(Op::Load))) return false;
  return (earlier.is(Op::Load) && later.is(Op::Load)) || !mayAlias(earlier, later);
}

bool isPureHelper(const Instr& instr) {
  return instr.is(Op::Runtime) &&
         (instr.helper == Helper::IsSubtype || instr.helper == Helper::FloatRemainder ||
          instr.helper == Helper::DoubleRemainder);
}

bool callsMath(const Instr& call) {
  const std::string& owner = call.method->owner->name;
  return call.method->isNative() && (owner == "java/lang/Math" || owner == "java/lang/StrictMath");
}

}  // namespace

bool mayBeSameObject(const Instr* a, const Instr* b) {
  if (a == b) return true;
  if (a->isConst() && b->isConst()) return false;
  const auto isOlderOrOther = [](const Instr* value) {
    return value->isConst() || value->is(Op::Param) || isAllocation(*value);
  };
  return !(isAllocation(*a) && isOlderOrOther(b)) && !(isAllocation(*b) && isOlderOrOther(a));
}

bool mayReorder(const Instr& earlier, const Instr& later) {
  if (earlier.isAccess()) return mayPassAccess(earlier, later);
  const bool load = later.is(Op::Load);
  switch (earlier.op) {
    case Op::Fence:
      return load && (earlier.fence == Fence::StoreStore || earlier.fence == Fence::Release);
    case Op::MonitorEnter: return false;
    case Op::Call: return load && callsMath(earlier);
    case Op::ArrayCopy: return load && later.area != Area::Element && later.area != Area::Raw;
    case Op::Runtime:
      return load && earlier.helper != Helper::InitializeClass &&
             earlier.helper != Helper::TouchPage;
    // A store must not pass a freeze or an unlock, nor anything that can throw.
    default: return load || !(earlier.is(Op::Freeze) || earlier.canThrow());
  }
}

bool mayRelease(const Instr& instr) {
  if (instr.isAccess()) return !instr.is(Op::Load) && instr.order >= Order::Release;
  switch (instr.op) {
    case Op::Fence: return instr.cause != vm::Cause::Allocation && instr.fence != Fence::Acquire;
    case Op::Call: return !callsMath(instr);
    case Op::Runtime: return instr.helper == Helper::InitializeClass;
    default: return instr.is(Op::Freeze) || instr.is(Op::Clone) || instr.is(Op::MonitorExit);
  }
}

bool isUnchangedBy(const Loop& loop, const Instr& load) {
  if (!isPlainAccess(load)) return isRepeatable(load);
  for (const Block* block : loop.blocks) {
    for (const Instr* instr : block->instrs) {
      if (!mayReorder(*instr, load)) return false;
    }
  }
  return true;
}

bool isRepeatable(const Instr& instr) {
  if (instr.is(Op::Load)) return !isProgramMemory(instr.area) && instr.order == Order::Plain;
  return instr.isPure() || isPureHelper(instr);
}

bool hasEffect(const Instr& instr) {
  if (instr.is(Op::Load)) {
    return instr.order > (isProgramMemory(instr.area) ? Order::Plain : Order::Opaque);
  }
  return !isRepeatable(instr) && !instr.is(Op::Phi) && !instr.is(Op::Param);
}

bool isPlainAccess(const Instr& instr) {
  return (instr.is(Op::Load) || instr.is(Op::Store)) && instr.order == Order::Plain &&
         isProgramMemory(instr.area);
}

bool isFinalLoad(const Instr& instr) {
  return instr.is(Op::Load) && instr.area == Area::Field && instr.field->isFinal();
}

}  // namespace freezevm::jit
