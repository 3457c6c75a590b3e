// Removes a range check whose index is known to lie between 0 and the length, and a comparison that
// the widths of its operands decide.
//
//   for (i = 0; i < a.length; i++) { check i <u a.length; s += a[i] }    =>    no check
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

void removeRangeChecks(Graph& graph);

}  // namespace freezevm::jit
