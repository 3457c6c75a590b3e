// Reads the numbers and the loadable constants of assembly text.
#pragma once

#include <cstdint>
#include <limits>

#include "bytecode/assembly/lexer.h"
#include "bytecode/pool_writer.h"

namespace freezevm::bytecode {

int64_t readInteger(Lexer& lexer, int64_t least, int64_t most);

template <typename T>
T readInteger(Lexer& lexer) {
  return static_cast<T>(
      readInteger(lexer, std::numeric_limits<T>::min(), std::numeric_limits<T>::max()));
}

// Each of these adds a constant to the pool and gives its index.

// A number of the type whose descriptor is `letter`.
uint16_t readNumber(Lexer& lexer, PoolWriter& pool, char letter);

uint16_t readMethodHandle(Lexer& lexer, PoolWriter& pool);

// What `ldc` takes, what `ldc2_w` takes, or a bootstrap argument.
enum class Width { One, Two, Either };
uint16_t readConstant(Lexer& lexer, PoolWriter& pool, Width width);

}  // namespace freezevm::bytecode
