// What the natives that reach memory without checks share.
#pragma once

#include <cstdint>
#include <span>

#include "vm/natives/binding.h"

namespace freezevm::vm::natives {

// A null base makes the offset an address.
inline char* addressOf(Object* base, int64_t offset) {
  return reinterpret_cast<char*>(reinterpret_cast<uintptr_t>(base) + offset);
}

// The field that a java.lang.reflect.Field stands for.
Field& reflectedField(Object& reflected);

// memoryNatives() includes these.
std::span<const Binding> unsafeNatives();
std::span<const Binding> methodHandleNatives();

}  // namespace freezevm::vm::natives
