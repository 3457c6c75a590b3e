// The names of barriers, and which constructors have something to freeze.
#include "vm/barriers.h"

#include <algorithm>

#include "vm/class.h"

namespace freezevm::vm {
namespace {

template <typename Test>
bool hasPutfield(const Method& method, Test test) {
  if (!method.code) return false;
  bool found = false;
  bytecode::forEachInstruction(method.code->bytes, [&](const bytecode::Instruction& instruction) {
    if (instruction.op == bytecode::Opcode::Putfield) found = found || test(instruction.operand);
  });
  return found;
}

template <typename Enum, size_t N>
std::string_view pick(Enum value, const std::string_view (&names)[N]) {
  return names[static_cast<size_t>(value)];
}

}  // namespace

std::string_view nameOf(Order order) {
  return pick(order, {"plain", "opaque", "acquire", "release", "volatile"});
}

std::string_view nameOf(Cause cause) {
  return pick(cause, {"allocation", "freeze", "reader", "program", "plan", "runtime"});
}

std::string_view nameOf(Counted access) {
  return pick(access, {"final-load", "acquire-load", "release-store", "volatile-store", "update"});
}

std::string_view nameOf(Barrier barrier) {
  return pick(barrier,
              {"storestore", "acquire", "release", "full", "release-store", "acquire-load"});
}

// Only its own class may write a final field, so no other class need be loaded to tell.
bool writesFinalField(const Method& constructor) {
  const Class& owner = *constructor.owner;
  return hasPutfield(constructor, [&](uint16_t index) {
    const bytecode::MemberRef target = owner.pool().member(index);
    const Field* field = owner.declaredField(target.name, target.descriptor);
    if (!field || !field->isFinal()) return false;
    // The instruction may also reach the field through a subclass, but not through a superclass.
    for (const Class* super = owner.super; super; super = super->super) {
      if (super->name == target.owner) return false;
    }
    return true;
  });
}

bool writesAnyField(const Method& constructor) {
  return hasPutfield(constructor, [](uint16_t) { return true; });
}

bool hasFinalField(const Method& constructor) {
  return std::ranges::any_of(constructor.owner->fields, [](const Field& field) {
    return field.isFinal() && !field.isStatic();
  });
}

bool freezesAtExit(const FreezePolicy& policy, const Method& method) {
  if (!method.isConstructor()) return false;
  if (policy.freezesAtExit && (policy.onReturn || policy.inCaller)) {
    return policy.onReturn && policy.freezesAtExit(method);
  }
  return causeOfFreezeAfter(method) == Cause::Runtime;
}

Cause causeOfFreezeAfter(const Method& constructor) {
  const Class& owner = *constructor.owner;
  const bool isRuntimes = owner.isHidden() || owner.name.starts_with("java/lang/");
  return isRuntimes && writesFinalField(constructor) ? Cause::Runtime : Cause::Freeze;
}

}  // namespace freezevm::vm
