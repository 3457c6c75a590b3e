// Results in the formats of JMH's -rf, for the viewers that read those.
#pragma once

#include <span>
#include <string>

#include "lab/bench/bench.h"

namespace freezevm::lab {

// Both leave out what has no time. Where there are several configurations, each result has its
// label as the parameter `configuration`. The statistics are JMH's: the mean of all iterations, and
// a 99.9% interval that takes them for independent.
std::string formatJmhJson(std::span<const BenchResult> results, std::string_view version);
std::string formatJmhCsv(std::span<const BenchResult> results);

}  // namespace freezevm::lab
