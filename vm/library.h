// What the runtime asks of the native side of the class library.
#pragma once

#include <string_view>

#include "vm/class.h"
#include "vm/link_error.h"

namespace freezevm::vm {

// Null if there is none. Defined in vm/natives/.
Native findNative(std::string_view className, std::string_view name, std::string_view descriptor);

// These two are defined in vm/callsites/. Each gives a static method of a class that it makes with
// Vm::defineHidden, and runs no Java code. The caller holds the Vm's lock and keeps the answer.

// For the InvokeDynamic constant at `index`. The method has the call site's descriptor.
Resolved<Method> linkDynamicCall(Class& caller, uint16_t index);

// For a call with `descriptor` of `declared`, which is a native varargs method of VarHandle. The
// method takes the handle, which is not null, and then what `descriptor` says.
Resolved<Method> linkPolymorphicCall(Class& caller, Method& declared, std::string_view descriptor);

}  // namespace freezevm::vm
