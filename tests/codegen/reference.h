// Runs a hand-built graph one instruction at a time, to say what its machine code must do.
#pragma once

#include <cstdint>
#include <span>

#include "jit/ir/graph.h"

namespace freezevm::jit {

struct Outcome {
  bool threw = false;
  int64_t value = 0;  // As a constant holds it.

  bool operator==(const Outcome&) const = default;
};

inline constexpr int64_t kMixFactor = 0x1e37'79b9'7f4a'7c15;
inline constexpr int kMixShift = 29;
// With one bit of each exponent clear, a result is not NaN as either kind of float.
inline constexpr int64_t kNoNanMask = ~int64_t{0x4000'0000'4000'0000};

// What the one method that these graphs call does with its arguments.
Outcome mixOrThrow(std::span<const int64_t> arguments);

// Raw accesses touch real memory. A new array is only its length and its lock count.
Outcome interpret(const Graph& graph, std::span<const int64_t> arguments);

// The bits of a register or a Slot, as a constant of this type holds them.
int64_t normalized(Type type, uint64_t bits);

}  // namespace freezevm::jit
