// --trust-finals: takes the final fields of a constant object for constants, as JLS 17.5.3 allows.
// Compiled code then misses a later write by reflection.
//
//   x = CONSTANT.d    =>    x = 8
//
// A zero is never folded, since the object's constructor may not have got to that field yet.
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Gives whether it folded a load.
bool foldTrustedFinals(Graph& graph);

}  // namespace freezevm::jit
