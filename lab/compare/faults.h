// What went wrong in the findings, and what their verdicts assume, each said once.
#pragma once

#include <vector>

#include "lab/compare/experiment.h"
#include "lab/report/table.h"

namespace freezevm::lab::compare {

enum class Faults : uint8_t { All, Unfinished };

// Each outcome that is forbidden, and each test, listing or benchmark that did not finish.
Table faultTable(const Findings& findings, Faults which = Faults::All);

// The tests' notes, what only the language allows, and the benchmarks' notes.
std::vector<Cell> remarks(const Findings& findings);

}  // namespace freezevm::lab::compare
