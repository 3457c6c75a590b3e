// The trimmed mean, with Student's t interval on the Winsorised variance (Yuen's method).
#include "lab/bench/estimate.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

namespace freezevm::lab {
namespace {

// Trimming fewer would leave so few degrees of freedom that the interval said nothing.
constexpr size_t kFewestToTrim = 8;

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

double meanOf(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace

Estimate estimate(std::span<const double> samples) {
  std::vector<double> sorted(samples.begin(), samples.end());
  std::ranges::sort(sorted);
  size_t trimmed = sorted.size() < kFewestToTrim ? 0 : sorted.size() / 5;
  auto kept = std::span(sorted).subspan(trimmed, sorted.size() - 2 * trimmed);

  // The trimmed samples still count towards the spread, as copies of the nearest one kept.
  for (double& sample : sorted) sample = std::clamp(sample, kept.front(), kept.back());
  double centre = meanOf(sorted);
  double squares = 0;
  for (double sample : sorted) squares += (sample - centre) * (sample - centre);
  double standardError = std::sqrt(squares / static_cast<double>(kept.size() * (kept.size() - 1)));
  // With few samples Yuen's interval is a little too narrow. One degree fewer makes up for that.
  size_t degreesOfFreedom = kept.size() - (trimmed > 0 ? 2 : 1);
  return {meanOf(kept), studentQuantile(degreesOfFreedom) * standardError};
}

}  // namespace freezevm::lab
