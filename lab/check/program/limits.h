// How far the checker goes, and by what means.
#pragma once

#include <cstddef>
#include <functional>

#include "lab/check/program/reductions.h"

namespace freezevm::lab::check {

inline constexpr size_t kMostLocations = 200'000;  // Objects and fields, in one search.

struct Limits {
  double seconds = 20;    // For each of a query's two models.
  size_t loopBound = 20;  // Turns of one loop that read shared memory again, and have an effect.
  Reductions reductions;  // Tests turn them off, to see that they lose nothing.
  bool interleavesFirst = false;  // For tests too: theirs are so small that it would get no turn.
  std::function<void(const Counts&)> showCounts;  // After each query.
};

}  // namespace freezevm::lab::check
