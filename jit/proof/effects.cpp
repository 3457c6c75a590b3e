#include "jit/proof/effects.h"

#include "vm/class.h"

namespace freezevm::jit::proof {
namespace {

Effect effectOfHelper(Helper helper) {
  switch (helper) {
    case Helper::InitializeClass: return Effect::Call;
    case Helper::NewException: return Effect::Fence;
    case Helper::NewMultiArray: return Effect::Allocation;
    case Helper::IsSubtype:
    case Helper::SelectInterfaceMethod:
    case Helper::FloatRemainder:
    case Helper::DoubleRemainder:
    case Helper::ClosePage:
    case Helper::TouchPage: return Effect::None;
  }
  return Effect::Call;
}

bool mayHoldReferences(const Instr* object) {
  const vm::Class* klass = object->klass;
  return klass == nullptr || klass->hasReferences || !(object->exact || klass->isArray());
}

bool isArithmetic(const vm::Method& method) {
  const std::string& owner = method.owner->name;
  return method.isNative() && (owner == "java/lang/Math" || owner == "java/lang/StrictMath");
}

}  // namespace

// An operation that is not listed here is taken for a call, which is the worst that it could be.
Effect effectOf(const Instr& instr) {
  if (instr.isPure()) return Effect::None;
  switch (instr.op) {
    case Op::Const:
    case Op::Param:
    case Op::Phi:
    case Op::Load:
    case Op::Freeze:
    case Op::MonitorEnter:
    case Op::MonitorExit:
    case Op::Caught:
    case Op::Keep:
    case Op::Count:
    case Op::Jump:
    case Op::Branch:
    case Op::Switch:
    case Op::Threw: return Effect::None;
    case Op::Fence: {
      const bool ordersStores = instr.fence == vm::Fence::StoreStore ||
                                instr.fence == vm::Fence::Release || instr.fence == vm::Fence::Full;
      return ordersStores ? Effect::Fence : Effect::None;
    }
    case Op::Store:
    case Op::Exchange:
    case Op::FetchAdd:
    case Op::CompareExchange:
      if (instr.area == Area::Metadata && instr.width != Width::Ref) return Effect::None;
      return Effect::Write;
    case Op::ArrayCopy: return Effect::Write;
    case Op::New:
    case Op::NewArray:
    case Op::Clone: return Effect::Allocation;
    case Op::Runtime: return effectOfHelper(instr.helper);
    case Op::Return:
    case Op::Throw:
    case Op::Resume: return Effect::Exit;
    default: return Effect::Call;
  }
}

const Instr* targetOf(const Instr& write) { return write.args[write.is(Op::ArrayCopy) ? 2 : 0]; }

std::span<Instr* const> operandsPassedOn(const Instr& instr) {
  const std::span<Instr* const> all = instr.args;
  if (instr.is(Op::ArrayCopy)) {
    return all.first(mayHoldReferences(all[0]) && mayHoldReferences(all[2]) ? 1 : 0);
  }
  switch (effectOf(instr)) {
    case Effect::Write:
      return all.last(instr.width == Width::Ref && !instr.stored()->isConst(0) ? 1 : 0);
    case Effect::Call:
    case Effect::Exit: return all;
    case Effect::Fence: return instr.is(Op::Runtime) ? all : all.first(0);
    default:
      // Arithmetic on an address would make a value that the proof does not follow.
      return instr.isPure() && !instr.is(Op::Select) ? all : all.first(0);
  }
}

bool isSureRelease(const Instr& instr) {
  return instr.isAccess() && !instr.is(Op::Load) && !instr.is(Op::CompareExchange) &&
         instr.order >= vm::Order::Release;
}

bool isAcquire(const Instr& instr) {
  return instr.is(Op::Load) &&
         (instr.order == vm::Order::Acquire || instr.order == vm::Order::Volatile);
}

bool isProgramRelease(const Instr& instr) {
  if (instr.is(Op::MonitorExit) || instr.is(Op::Clone)) return true;
  if (instr.is(Op::Freeze)) return instr.klass == nullptr;
  switch (effectOf(instr)) {
    case Effect::Fence: return instr.is(Op::Fence) && instr.cause == vm::Cause::Program;
    case Effect::Write: return instr.isAccess() && instr.order >= vm::Order::Release;
    case Effect::Call: return !instr.is(Op::Call) || !isArithmetic(*instr.method);
    default: return false;
  }
}

const Scope* freezingScope(const Instr& instr) {
  if (!instr.is(Op::Store) || instr.area != Area::Field || !instr.field->isFinal()) return nullptr;
  for (const Scope* scope = instr.position.scope; scope != nullptr; scope = scope->caller) {
    if (scope->method->isConstructor() && scope->method->owner == instr.field->owner) return scope;
  }
  return nullptr;
}

bool isWithin(Position position, const Scope* scope) {
  const Scope* each = position.scope;
  while (each != nullptr && each != scope) each = each->caller;
  return each != nullptr;
}

}  // namespace freezevm::jit::proof
