// The findings as one HTML page, which needs no other file and has no script.
#pragma once

#include <string>

#include "lab/compare/experiment.h"

namespace freezevm::lab::compare {

// Draws the witnesses with Graphviz. Without it, the page says so and gives their text alone.
std::string renderPage(const Experiment& experiment, const Findings& findings,
                       const Watcher& watcher);

}  // namespace freezevm::lab::compare
