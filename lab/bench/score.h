// Times as JMH scores them, in the benchmark's own mode and unit.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lab/bench/bench.h"

namespace freezevm::lab {

// "ops/s" or "ns/op".
std::string scoreUnitOf(const Benchmark& benchmark);

// Of the whole benchmark, or of one member of its group.
double scoreOf(const Benchmark& benchmark, double nanosPerOperation,
               std::optional<size_t> member = {});

// Under Mode::SampleTime: all single operations of this iteration, or of this result, in
// nanoseconds and sorted.
std::vector<double> sampledTimes(const IterationResult& iteration,
                                 std::optional<size_t> member = {});
std::vector<double> sampledTimes(const BenchResult& result);

// Interpolates between neighbours, at rank percent * (n + 1) / 100. `sorted` is not empty.
double percentile(std::span<const double> sorted, double percent);

// The ns/op of one member of a group, over the processes. Nothing if it has no thread.
std::optional<Estimate> timeOfMember(const BenchResult& result, size_t member);

}  // namespace freezevm::lab
