// Moves arithmetic, and loads that cannot fault, out of loops in which they do not change. It
// reaches the outer and the large loops that peeling leaves alone.
//
//   loop { s += this.x * k }    =>    t = this.x * k; loop { s += t }
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

void moveInvariants(Graph& graph);

}  // namespace freezevm::jit
