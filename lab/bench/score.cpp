// Converts nanoseconds for one operation on one thread.
#include "lab/bench/score.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace freezevm::lab {

std::string scoreUnitOf(const Benchmark& benchmark) {
  std::string_view unit = benchmark.settings.unit.value_or(kDefaultTimeUnit).symbol;
  return benchmark.mode == Mode::Throughput ? fmt::format("ops/{}", unit)
                                            : fmt::format("{}/op", unit);
}

double scoreOf(const Benchmark& benchmark, double nanosPerOperation, std::optional<size_t> member) {
  double time = nanosPerOperation / benchmark.settings.unit.value_or(kDefaultTimeUnit).nanos;
  if (benchmark.mode != Mode::Throughput) return time;
  size_t groupSize = 0;
  for (const Member& each : benchmark.members) groupSize += each.threads;
  size_t threads = benchmark.threads();
  if (member)
    threads = threads * benchmark.members[*member].threads / std::max<size_t>(groupSize, 1);
  return static_cast<double>(threads) / time;
}

std::vector<double> sampledTimes(const IterationResult& iteration, std::optional<size_t> member) {
  std::vector<double> times;
  for (size_t i = 0; i < iteration.samples.size(); ++i) {
    if (member.value_or(i) == i)
      times.insert(times.end(), iteration.samples[i].begin(), iteration.samples[i].end());
  }
  std::ranges::sort(times);
  return times;
}

std::vector<double> sampledTimes(const BenchResult& result) {
  IterationResult all;
  for (const TrialResult& trial : result.trials) {
    for (const IterationResult& each : trial.iterations)
      all.samples.insert(all.samples.end(), each.samples.begin(), each.samples.end());
  }
  return sampledTimes(all);
}

double percentile(std::span<const double> sorted, double percent) {
  auto count = static_cast<double>(sorted.size());
  double index = std::clamp(percent * (count + 1) / 100, 1.0, count) - 1;
  auto below = static_cast<size_t>(index);
  return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                   index - static_cast<double>(below));
}

std::optional<Estimate> timeOfMember(const BenchResult& result, size_t member) {
  if (!result.time || result.benchmark->members[member].threads == 0) return std::nullopt;
  std::vector<double> times;
  for (const TrialResult& trial : result.trials) {
    double sum = 0;
    for (const IterationResult& each : trial.iterations) sum += each.byMember[member];
    times.push_back(sum / static_cast<double>(trial.iterations.size()));
  }
  return estimate(times);
}

}  // namespace freezevm::lab
