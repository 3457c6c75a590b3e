// The registers of x86-64, and the operands that its instructions accept.
#pragma once

#include "jit/codegen/machine.h"

namespace freezevm::jit::x64 {

enum : Register { kRax, kRcx, kRdx, kRbx, kRsp, kRbp, kRsi, kRdi, kR8, kR9, kR10, kR11, kR15 = 15 };

// With `extended`, the emitter uses AVX, BMI2 and LZCNT.
const Machine& machine(bool extended);

constexpr bool fitsImmediate(int64_t value) { return value == static_cast<int32_t>(value); }

}  // namespace freezevm::jit::x64
