// The conversions that a call site may apply to a value: widening, boxing, unboxing and casts.
// Types are descriptors.
#pragma once

#include <string_view>

#include "bytecode/code_writer.h"

namespace freezevm::vm::callsites {

struct Primitive {
  std::string_view type;
  std::string_view title;  // As in Memory.getInt.
  std::string_view boxType;
  std::string_view widensTo;  // The descriptors of the wider primitives.
};

const Primitive& primitiveOf(bytecode::Kind kind);  // Neither Reference nor Void.

// Whether some value of one type converts to the other. Between references, a cast decides. Any
// value converts to void, and void to a zero.
bool isConvertible(std::string_view from, std::string_view to);

// Converts the value on top of the stack. The types are convertible.
void convert(bytecode::CodeWriter& code, std::string_view from, std::string_view to);

}  // namespace freezevm::vm::callsites
