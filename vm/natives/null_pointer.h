// The message of a NullPointerException, which names the action and the expression (JEP 358).
#pragma once

#include <cstdint>
#include <string>

#include "vm/class.h"

namespace freezevm::vm::natives {

// For example: Cannot read field "x" because "this.next" is null. Empty if the instruction at that
// offset of this verified method uses no reference.
std::string explainNullPointer(const Method& method, uint32_t offset);

}  // namespace freezevm::vm::natives
