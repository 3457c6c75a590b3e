// Benchmark results as a table, as JSON and as a plot.
#pragma once

#include <span>
#include <string>

#include "lab/bench/bench.h"
#include "lab/report/json.h"
#include "lab/report/table.h"

namespace freezevm::lab {

// "4.21 ± 0.08". Empty if there is no time.
std::string formatTime(const BenchResult& result);
// "1.03 to 1.07". Empty if there is no interval.
std::string formatInterval(const Comparison& comparison);
// "slower", "faster", "no measurable difference" or "inconclusive".
std::string_view nameOf(Difference difference);
Style styleOf(Difference difference);

Table resultsTable(std::span<const BenchResult> results);
// The table, with its legend, notes and failures.
std::string formatResults(std::span<const BenchResult> results, bool colour);

// An element of "results".
Json toJson(const BenchResult& result);

// An <svg> element, fit for a file of its own or for the inside of a page. Where configurations
// were compared it shows their ratios, and otherwise times or counts.
std::string plotResults(std::span<const BenchResult> results);

}  // namespace freezevm::lab
