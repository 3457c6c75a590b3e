// The part of the page that shows the machine code of any two placements side by side.
#pragma once

#include <string>

#include "lab/compare/experiment.h"

namespace freezevm::lab::compare {

// The choosers, the listings, and the style rules by which the ones select among the others.
std::string renderCodePanes(const Findings& findings);

}  // namespace freezevm::lab::compare
