// Sends a path straight to the side that it is known to take. Inlined predicates need this.
//
//   if (a < b) t = 1 else t = 0
//   if (t == 1) f() else g()        =>      if (a < b) f() else g()
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Gives whether it changed anything.
bool threadJumps(Graph& graph);

}  // namespace freezevm::jit
