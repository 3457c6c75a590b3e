// The trimmed mean, with Student's t interval on the Winsorised variance (Yuen's method).
#include "lab/bench/estimate.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <vector>

namespace freezevm::lab {
namespace {

// Trimming fewer would leave so few degrees of freedom that the interval said nothing.
constexpr size_t kFewestToTrim = 8;

// P(|t| < sqrt(n) tan(angle)), which for whole degrees of freedom n is a finite series.
double studentCoverage(double angle, size_t n) {
  bool isOdd = n % 2 == 1;
  double cosine = std::cos(angle);
  double sum = 0;
  double term = isOdd ? cosine : 1;
  for (size_t power = isOdd ? 1 : 0; power + 2 <= n; power += 2) {
    sum += term;
    term *= cosine * cosine * static_cast<double>(power + 1) / static_cast<double>(power + 2);
  }
  return isOdd ? (angle + std::sin(angle) * sum) * 2 / std::numbers::pi : std::sin(angle) * sum;
}

double meanOf(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

}  // namespace

double studentQuantile(size_t degreesOfFreedom, double confidence) {
  constexpr size_t kAsGoodAsInfinite = 2000;
  size_t n = std::min(degreesOfFreedom, kAsGoodAsInfinite);
  double low = 0;
  double high = std::numbers::pi / 2;
  while (high - low > 1e-10) {
    double middle = (low + high) / 2;
    if (studentCoverage(middle, n) < confidence) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return std::sqrt(static_cast<double>(n)) * std::tan(low);
}

size_t trimmedFromEachEnd(size_t samples) { return samples < kFewestToTrim ? 0 : samples / 5; }

Estimate estimate(std::span<const double> samples) {
  if (samples.size() == 1) return {samples.front(), NAN};
  std::vector<double> sorted(samples.begin(), samples.end());
  std::ranges::sort(sorted);
  size_t trimmed = trimmedFromEachEnd(sorted.size());
  auto kept = std::span(sorted).subspan(trimmed, sorted.size() - 2 * trimmed);

  // The trimmed samples still count towards the spread, as copies of the nearest one kept.
  for (double& sample : sorted) sample = std::clamp(sample, kept.front(), kept.back());
  double centre = meanOf(sorted);
  double squares = 0;
  for (double sample : sorted) squares += (sample - centre) * (sample - centre);
  double standardError = std::sqrt(squares / static_cast<double>(kept.size() * (kept.size() - 1)));
  // With few samples Yuen's interval is a little too narrow. One degree fewer makes up for that.
  size_t degreesOfFreedom = kept.size() - (trimmed > 0 ? 2 : 1);
  return {meanOf(kept), studentQuantile(degreesOfFreedom, kConfidence) * standardError};
}

}  // namespace freezevm::lab
