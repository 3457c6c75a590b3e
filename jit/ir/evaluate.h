// What the pure instructions compute. Constant folding and the checker share it.
#pragma once

#include <cstdint>
#include <span>

#include "jit/ir/instr.h"

namespace freezevm::jit {

// Values are bits, held as a Const holds them.

// The result of a pure instruction for these values of its operands.
int64_t evaluate(const Instr& instr, std::span<const int64_t> operands);

// Whether `a cond b` for two values of `type`.
bool holds(Cond cond, Type type, int64_t a, int64_t b);

// What a load of `width` gives after a store of `bits`.
int64_t narrowed(Width width, int64_t bits);

}  // namespace freezevm::jit
