// The findings in brief: a row for each placement, and what follows from them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lab/compare/experiment.h"
#include "lab/report/json.h"
#include "lab/report/table.h"

namespace freezevm::lab::compare {

inline constexpr std::string_view kGarbageOutcome = "garbage";
inline constexpr std::string_view kAboutAlpha =
    "alpha: a processor no longer made, on which the reader needs a barrier too. No writer's "
    "barrier passes there alone.";
inline constexpr std::string_view kAboutGarbage =
    "garbage: a reader saw an object's memory as it was before the allocation, which could crash "
    "the VM.";

// If not, the benchmarks are too many, and get the table of `bench`.
bool hasCostColumns(const Experiment& experiment);

Table summaryTable(const Experiment& experiment, const Findings& findings);

// How to read that table, a sentence or two in each.
std::vector<std::string> legend(const Experiment& experiment, const Findings& findings);

// For a sentence: "exit, minimal", or "all but paged".
std::string listPlacements(const std::vector<std::string>& labels, const Findings& findings);

// The row with the fewest barriers among those that pass every test on x86-tso and armv8.
std::optional<size_t> leanestSoundRow(const Findings& findings);

// The sentences that answer "where should the barrier go?". None if there are no tests.
std::vector<std::string> conclusion(const Findings& findings);

// All of the above and the faults, for a terminal.
std::string formatFindings(const Experiment& experiment, const Findings& findings, bool colour);

Json toJson(const Experiment& experiment, const Findings& findings);

}  // namespace freezevm::lab::compare
