// Turns integer division by a constant into multiplication and shifts, by the method of Granlund
// and Montgomery.
//
//   q = x / 7    =>    q = (int) (x * 2454267027L >> 34) - (x >> 31)
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

void reduceDivisions(Graph& graph);

}  // namespace freezevm::jit
