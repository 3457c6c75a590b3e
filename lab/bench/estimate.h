// A mean with its confidence interval.
#pragma once

#include <cmath>
#include <span>

namespace freezevm::lab {

inline constexpr double kConfidence = 0.99;

struct Estimate {
  double mean = 0;
  double error = 0;  // Half the width of the interval.

  bool overlaps(const Estimate& other) const {
    return std::abs(mean - other.mean) <= error + other.error;
  }
};

// Of independent samples. Of one, the error is not a number. Of eight or more, the highest and the
// lowest fifth are left out of the mean, so that one disturbed process cannot hide a real
// difference.
Estimate estimate(std::span<const double> samples);

size_t trimmedFromEachEnd(size_t samples);

// Two-sided.
double studentQuantile(size_t degreesOfFreedom, double confidence);

}  // namespace freezevm::lab
