// The numbers that a VarHandle keeps for its adapters to test.
#pragma once

#include <cstdint>
#include <string_view>

#include "bytecode/descriptor.h"

namespace freezevm::vm::callsites {

// With no coordinates, it is the number of the kind.
constexpr int32_t varHandleShape(int coordinates, bytecode::Kind kind) {
  return coordinates << 4 | static_cast<int32_t>(kind);
}

// A bit for each primitive kind to which a value of this type may convert.
int32_t varHandleUnboxings(std::string_view type);

}  // namespace freezevm::vm::callsites
