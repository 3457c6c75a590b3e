// Benchmark results as a table, as JSON and as a plot.
#pragma once

#include <span>
#include <string>

#include "lab/bench/bench.h"
#include "lab/report/json.h"

namespace freezevm::lab {

// "4.21 ± 0.08". Empty if there is no time.
std::string formatTime(const BenchResult& result);
// "slower", "faster" or "no measurable difference".
std::string_view nameOf(Difference difference);

// The table, with its legend, notes and failures.
std::string formatResults(std::span<const BenchResult> results, bool colour);

// An element of "results".
Json toJson(const BenchResult& result);

// An <svg> element, fit for a file of its own or for the inside of a page.
std::string plotResults(std::span<const BenchResult> results);

}  // namespace freezevm::lab
