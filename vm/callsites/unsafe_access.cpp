// Links each of jdk.internal.misc.Unsafe's accesses to the one access of Memory that has its mode.
// Their own bodies fall back on stronger modes, and update a byte through the int around it.
//
//   unsafe.getIntAcquire(base, offset)   =>   Memory.getInt(base, offset, ACQUIRE)
#include <algorithm>

#include "vm/callsites/atomic_access.h"
#include "vm/callsites/call_site.h"
#include "vm/execution/mapped_faults.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;

constexpr std::string_view kAddress = "(Ljava/lang/Object;J";
constexpr std::string_view kVerbs[] = {"get", "put", "compareAnd", "weakCompareAnd"};

// getAddress and putAddress are made of other accesses.
bool isAccess(const Method& method) {
  const auto opensName = [&](std::string_view verb) { return method.name.starts_with(verb); };
  return method.is(kPublic) && method.descriptor.starts_with(kAddress) &&
         std::ranges::any_of(kVerbs, opensName) && !method.name.ends_with("Address");
}

// Buffers and segments make all their accesses through this class.
bool mayMeetMappedFile(const Class& caller) {
  return caller.fromLibrary && caller.name == "jdk/internal/misc/ScopedMemoryAccess";
}

// See vm/execution/mapped_faults.h. The access's result stays on the stack.
void writeFaultCheck(CodeWriter& code, const Method& access, int baseSlot) {
  const Label sound = code.newLabel();
  code.load(Kind::Reference, baseSlot).branch(Opcode::Ifnonnull, sound);
  code.op(Opcode::AconstNull).pushLong(reinterpret_cast<intptr_t>(&pendingMappedFaults));
  code.pushInt(static_cast<int32_t>(Order::Opaque));
  code.invokeStatic({"freezevm/internal/Memory", "getInt", "(Ljava/lang/Object;JI)I"});
  code.branch(Opcode::Ifeq, sound).invokeStatic({access.owner->name, "checkMappings", "()V"});
  code.bind(sound);
}

}  // namespace

Resolved<Method> linkUnsafeAccess(const Class& caller, Method& declared) {
  if (!isAccess(declared)) return &declared;
  std::string modeName(declared.name);
  if (modeName.starts_with("put")) modeName.replace(0, 3, "set");
  const AccessMode mode = accessModeNamed(modeName);
  const std::vector<Local> parameters = parametersOf(declared.descriptor, 1);
  const auto operands = std::span(parameters).subspan(2);
  if (std::ssize(operands) != mode.operandCount()) return &declared;  // It takes a byte order.

  const Kind kind = operands.empty() ? declared.returnKind : operands[0].kind();
  const std::string descriptor = withReceiver(declared.owner->name, declared.descriptor);
  const bool checks = mayMeetMappedFile(caller);
  const std::string role = std::string(declared.name) + (checks ? "$Mapped" : "");
  return adapterFor(*declared.owner, role, descriptor, [&](Synthetic& adapter) {
    CodeWriter& code = adapter.entry();
    const AccessLocals locals{parameters[0].slot, parameters[1].slot};
    if (mode.compares() && operands[1].slot != locals.operand(1)) {
      code.load(kind, operands[1].slot).store(kind, locals.operand(1));
    }
    writeAccess(code, mode, kind, locals);
    if (checks) writeFaultCheck(code, declared, parameters[0].slot);
    // The byte may have been written as a number.
    if (kind == Kind::Boolean && operands.empty()) {
      code.op(Opcode::Ineg).pushInt(31).op(Opcode::Iushr);
    }
    code.returnValue(declared.returnKind);
  });
}

}  // namespace freezevm::vm::callsites
