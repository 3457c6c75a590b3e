// Computes a value that only cold blocks need in those blocks. Dead code removal then takes it off
// the hot path.
//
//   c = compare a, b
//   if (a < b) resume(c)    =>    if (a < b) resume(compare a, b)
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

void sinkToColdBlocks(Graph& graph);

}  // namespace freezevm::jit
