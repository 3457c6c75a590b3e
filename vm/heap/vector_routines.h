// Loops of the class library over primitive arrays, written again with the processor's vectors.
//
// To the IR, and so to `check` and `prove`, a use of one is an ordinary call of the Java method.
// That is sound because a routine goes through an array in the Java's order, stays within the
// Java's range, and loads or stores each element whole. Neighbours share one wider access, which is
// the same as running their accesses with no other thread in between. Only strings, which do not
// change, are compared with one another.
#pragma once

#include <optional>
#include <string_view>

#include "vm/object.h"

namespace freezevm::vm {

struct Method;

struct VectorRoutine {
  std::string_view method;  // "p/C.name(descriptor)", which is static.
  // Takes the thread and the method's arguments, as the functions of vm/runtime.h do. Where the
  // Java would throw, it calls the Java.
  const void* function;
  // The same for the interpreter. It gives nothing, and has done nothing, where the Java must run.
  std::optional<int32_t> (*tryOn)(const Slot* arguments);
};

// Null if there is none.
const VectorRoutine* findVectorRoutine(const Method& method);

}  // namespace freezevm::vm
