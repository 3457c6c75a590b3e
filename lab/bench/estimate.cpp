// Student's t interval.
#include "lab/bench/estimate.h"

#include <array>
#include <numeric>

namespace freezevm::lab {
namespace {

// The two-sided quantile for kConfidence.
double studentQuantile(size_t degreesOfFreedom) {
  constexpr std::array kSmall = {63.657, 9.925, 5.841, 4.604, 4.032, 3.707, 3.499, 3.355, 3.250};
  if (degreesOfFreedom <= kSmall.size()) return kSmall[degreesOfFreedom - 1];
  // The Cornish-Fisher expansion about the normal quantile, good to 0.2% from here on.
  constexpr double kZ = 2.5758;
  auto n = static_cast<double>(degreesOfFreedom);
  return kZ + (std::pow(kZ, 3) + kZ) / (4 * n) +
         (5 * std::pow(kZ, 5) + 16 * std::pow(kZ, 3) + 3 * kZ) / (96 * n * n);
}

}  // namespace

Estimate estimate(std::span<const double> samples) {
  auto count = static_cast<double>(samples.size());
  double mean = std::accumulate(samples.begin(), samples.end(), 0.0) / count;
  double squares = 0;
  for (double sample : samples) squares += (sample - mean) * (sample - mean);
  return {mean, studentQuantile(samples.size() - 1) * std::sqrt(squares / (count - 1) / count)};
}

}  // namespace freezevm::lab
