// The fast path of allocation, for the interpreter and the runtime to inline.
#pragma once

#include "vm/class.h"
#include "vm/threads/thread.h"

namespace freezevm::vm {

inline size_t arrayBytes(const Class& arrayClass, size_t length) {
  return kElementsOffset + length * sizeOf(arrayClass.element->kind);
}

// One store writes the class and a free lock word at once.
inline Object* formatObject(void* cell, const Class& klass) {
  storePlain(*static_cast<uint64_t*>(cell), compress(&klass));
  return static_cast<Object*>(cell);
}

inline Array* formatArray(void* cell, const Class& arrayClass, int32_t length) {
  auto* array = static_cast<Array*>(formatObject(cell, arrayClass));
  storePlain(array->length, length);
  return array;
}

// For an object that compiled code had removed, and that the interpreter needs when a guess fails.
// Without it there are no frames to run the handlers in. So these go beyond a full heap's limit,
// and `resume` throws what takeLateFailure gives, which is otherwise null, once it has the frames.
Result allocateObjectLate(Thread& thread, Class* klass);
Result allocateArrayLate(Thread& thread, Class* arrayClass, int32_t length);
Object* takeLateFailure(Thread& thread);

// As cloneObject in vm/runtime.h, for compiled code, whose IR has the barrier.
Result allocateClone(Thread& thread, Object* object);

// As newMultiArray in vm/runtime.h.
Result newNestedArrays(Thread& thread, Class* arrayClass, std::span<const int32_t> lengths);

// Ends the making of an object that C++ has filled, so that it is safe to publish by a race.
void seal(Thread& thread, Object* object);

}  // namespace freezevm::vm
