// Gives a plain load the value of an earlier load or store of the same place, if it could have
// been moved up to there. A final field is treated like any other.
//
//   p.x = 1                p.x = 1
//   a = p.y                a = p.y
//   b = p.x + p.y    =>    b = 1 + a
//
// The earlier access may be in the turn before, if the first turn has one too.
//
//   a[0] = x; loop { a[i + 1] = f(a[i]); i++ }    =>    a[0] = x; loop { a[i + 1] = x = f(x); i++ }
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

bool eliminateLoads(Graph& graph);

}  // namespace freezevm::jit
