// Whether one configuration is slower than another, from processes that ran in pairs.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

namespace freezevm::lab {

// The difference that a default run is meant to find.
inline constexpr double kResolution = 0.05;

enum class Difference : uint8_t {
  NotMeasurable,  // The interval holds 1, and rules out a difference of kResolution.
  Faster,
  Slower,
  Inconclusive,  // It holds both.
};

struct Interval {
  double low = 0;
  double high = 0;
};

struct Comparison {
  double ratio = 1;
  Difference difference = Difference::NotMeasurable;
  std::optional<Interval> interval;  // Of the ratio, at kConfidence. One pair gives none.

  // Whether more pairs would add little. This asks how narrow the interval is, and not whether it
  // has just left 1: stopping at that would call twins different.
  bool isSettled() const;
};

// `times[i]` and `base[i]` were measured together. `base` may have more, and neither is empty.
Comparison comparePairs(std::span<const double> base, std::span<const double> times);

}  // namespace freezevm::lab
