// The findings in brief: a row for each placement, and what follows from them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lab/compare/experiment.h"
#include "lab/report/json.h"
#include "lab/report/table.h"

namespace freezevm::lab::compare {

Table summaryTable(const Experiment& experiment, const Findings& findings);

// How to read that table, a sentence or two in each.
std::vector<std::string> legend(const Experiment& experiment, const Findings& findings);

// Each outcome that is forbidden, and each test or benchmark that did not finish.
Table faultTable(const Findings& findings);

// The row with the fewest barriers among those that pass every test on x86-tso and armv8.
std::optional<size_t> leanestSoundRow(const Findings& findings);

// The answer to "where should the barrier go?". Empty if there are no tests.
std::string conclusion(const Findings& findings);

// All of the above, for a terminal.
std::string formatFindings(const Experiment& experiment, const Findings& findings, bool colour);

Json toJson(const Experiment& experiment, const Findings& findings);

}  // namespace freezevm::lab::compare
