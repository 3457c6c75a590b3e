// Removes what nothing needs, branches that choose between nothing and nothing, and the seams
// between blocks that always run together.
//
//   x = a.f
//   if (c) {} else {}      =>
//   return y                      return y
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Gives whether it removed a branch.
bool removeDeadCode(Graph& graph);

}  // namespace freezevm::jit
