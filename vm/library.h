// What the runtime asks of the native side of the class library.
#pragma once

#include <string_view>

#include "vm/class.h"
#include "vm/link_error.h"

namespace freezevm::vm {

// Null if there is none. Defined in vm/natives/.
Native findNative(std::string_view className, std::string_view name, std::string_view descriptor);

// Natives of the JDK that are left out on purpose.
struct Refusal {
  std::string_view prefix;  // Of "p/C.name".
  std::string_view lack;    // What freezevm has none of.
  std::string_view exceptionClass = "java/lang/UnsupportedOperationException";
};

// For a native that findNative lacks. Null if we do not know of it.
const Refusal* findRefusal(std::string_view className, std::string_view name);

// The rest is defined in vm/callsites/.

// Whether the InvokeDynamic constant at `index` is one of javac's, which run no bootstrap method.
bool linksItself(const bytecode::ClassFile& file, uint16_t index);

// JVMS 2.9.3.
bool isSignaturePolymorphic(const Method& method);

// Each of these gives a static method of a class that it makes with Vm::defineHidden, and runs no
// Java code.

// For the InvokeDynamic constant at `index`. The method has the call site's descriptor. The caller
// holds the Vm's lock and keeps the answer.
Resolved<Method> linkDynamicCall(Class& caller, uint16_t index);

// Likewise on the JDK's library, for any bootstrap method, which runs once for each `place`.
Resolved<Method> linkBootstrappedCall(Class& caller, uint16_t index, std::string_view place);

// For a MethodType, MethodHandle or Dynamic constant, on the JDK's library. It gives the value.
Resolved<Method> linkConstant(Class& from, uint16_t index);

// For a call with `descriptor` of a signature-polymorphic method or of an access of Unsafe's. It
// takes any receiver first. Every other method is given back as it is. If the method is public, the
// descriptor lives as long as the caller.
Resolved<Method> linkAdapter(Class& caller, Method& declared, std::string_view descriptor);

}  // namespace freezevm::vm
