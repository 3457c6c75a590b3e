// Resolution of the constant pool (JVMS 5.4.3), with its access checks.
//
// These load and link, but run no Java code, initialise nothing and throw nothing, so any thread
// may call them, the JIT included. An answer never changes, and a second asking is cheap. The
// index is that of a verified instruction.
#pragma once

#include <cstdint>
#include <string_view>

#include "vm/class.h"
#include "vm/link_error.h"

namespace freezevm::vm {

// The method that a reference names, whoever may call it, or null.
Method* findNamedMethod(const Class& named, std::string_view name, std::string_view descriptor);

// Verifies a method, once. Null means that it may run.
const LinkError* verify(Method& method);

Resolved<Class> resolveClass(Class& from, uint16_t index);

// For `new`, which also refuses abstract classes and interfaces.
Resolved<Class> resolveInstantiable(Class& from, uint16_t index);

// The class of the array that `newarray`, `anewarray` or `multianewarray` makes.
Resolved<Class> resolveArrayClass(Class& from, const bytecode::Instruction& instruction);

// For the four field instructions. It checks static against instance, and who may write a final.
Resolved<Field> resolveField(Method& from, bytecode::Opcode op, uint16_t index);

// It follows from the method, not the opcode: `invokevirtual` may reach an interface's default
// method, `invokeinterface` one of Object's, and either a private or a final one.
enum class Dispatch : uint8_t {
  Direct,     // Call `method`. If it is static, initialise its owner first.
  Virtual,    // Call receiver->vtable()[method->vtableIndex].
  Interface,  // Call what the receiver's itable or selectInterfaceMethod gives.
};

struct CallTarget {
  Method* method = nullptr;
  const LinkError* error = nullptr;
  Dispatch dispatch = Dispatch::Direct;
  Class* named = nullptr;  // The class that the instruction names; null for `invokedynamic`.
  // The dispatch will not show that the receiver implements the interface `named`. If it does not,
  // throw Fault::IncompatibleReceiver.
  bool checksReceiver = false;
};

// For the five invoke instructions. `invokedynamic`, the signature-polymorphic methods and Unsafe's
// accesses give a hidden static method that pops what the instruction pops, any receiver included.
CallTarget resolveCall(Method& from, const bytecode::Instruction& instruction);

// Likewise, except that all the `invokedynamic`s that name one constant are one call site.
CallTarget resolveCall(Class& from, bytecode::Opcode op, uint16_t index);

struct Constant {
  Kind kind = Kind::Int;
  Slot value = 0;  // A reference is a string or a mirror, and lives for good.
  const LinkError* error = nullptr;
  // If this is set, calling it gives the value, which Java code makes once. It lives for good.
  Method* getter = nullptr;
};

// For `ldc`, or a ConstantValue attribute.
Constant resolveConstant(Class& from, uint16_t index);

}  // namespace freezevm::vm
