// Works on the logarithm of each pair's ratio, from which the state of the machine has dropped out.
#include "lab/bench/comparison.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "lab/bench/estimate.h"

namespace freezevm::lab {
namespace {

// With half-widths of this share of kResolution, a difference of that size is rarely missed.
constexpr double kSettledShare = 0.45;
// A difference of so many half-widths is not chance, and is known well enough for its size.
constexpr double kBeyondDoubt = 4;

Difference differenceOf(const Interval& interval) {
  if (interval.low > 1) return Difference::Slower;
  if (interval.high < 1) return Difference::Faster;
  bool isNarrow = interval.high < 1 + kResolution && interval.low > 1 / (1 + kResolution);
  return isNarrow ? Difference::NotMeasurable : Difference::Inconclusive;
}

}  // namespace

bool Comparison::isSettled() const {
  if (!interval) return false;
  double halfWidth = std::log(interval->high / ratio);
  return halfWidth <=
         std::max(kSettledShare * kResolution, std::abs(std::log(ratio)) / kBeyondDoubt);
}

Comparison comparePairs(std::span<const double> base, std::span<const double> times) {
  if (times.size() == 1) return {times[0] / base[0], Difference::Inconclusive};
  std::vector<double> logarithms(times.size());
  for (size_t i = 0; i < times.size(); ++i) logarithms[i] = std::log(times[i] / base[i]);
  std::vector<size_t> order(times.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](size_t pair) { return logarithms[pair]; });

  // The ratio is total time over total time, in the pairs that the estimate keeps.
  double total = 0;
  double baseTotal = 0;
  size_t trimmed = trimmedFromEachEnd(order.size());
  for (size_t pair : std::span(order).subspan(trimmed, order.size() - 2 * trimmed)) {
    total += times[pair];
    baseTotal += base[pair];
  }
  double ratio = total / baseTotal;
  double factor = std::exp(estimate(logarithms).error);
  Interval interval{ratio / factor, ratio * factor};
  return {ratio, differenceOf(interval), interval};
}

}  // namespace freezevm::lab
