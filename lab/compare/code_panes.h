// The part of the page that shows the machine code of any two placements as a diff.
#pragma once

#include <string>

#include "lab/compare/experiment.h"
#include "lab/compare/witness_panels.h"

namespace freezevm::lab::compare {

// The choosers, the listings, and the style rules by which the ones select among the others. Adds
// the witness of each needed barrier that it shows.
std::string renderCodePanes(const Findings& findings, WitnessPanels& panels);

}  // namespace freezevm::lab::compare
