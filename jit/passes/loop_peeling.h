// Copies the first iteration of a small inner loop in front of it. Checks and loads that are the
// same in every iteration are then repeats, which value numbering and load elimination remove.
//
//   loop { check a; s += a.x }    =>    check a; x = a.x; s += x; loop { s += x }
#pragma once

#include <functional>

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Gives whether it peeled a loop.
bool peelLoops(Graph& graph);

// The same for the small inner loops that another pass wants peeled.
bool peelLoopsIf(Graph& graph, const std::function<bool(const Loop&)>& isWanted);

}  // namespace freezevm::jit
