// The registers of AArch64, and the operands that its instructions accept.
#pragma once

#include "jit/codegen/machine.h"

namespace freezevm::jit::a64 {

const Machine& machine();

// Whether add, sub, cmp or cmn can encode the value or its negation.
constexpr bool fitsImmediate(int64_t value) {
  const uint64_t size = value < 0 ? -static_cast<uint64_t>(value) : value;
  return (size & ~uint64_t{0xfff}) == 0 || (size & ~uint64_t{0xfff000}) == 0;
}

}  // namespace freezevm::jit::a64
