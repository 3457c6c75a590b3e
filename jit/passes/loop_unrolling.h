// Repeats the body of a tiny loop that runs long, so that it jumps back less often. Each copy keeps
// its tests, and so the accesses are the same and in the same order.
//
//   loop { if (i >= n) break; a[i++] = 0 }    =>    loop { if (i >= n) break; a[i++] = 0
//                                                          if (i >= n) break; a[i++] = 0 }
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Doubles each such loop once, and gives whether there was one.
bool unrollLoops(Graph& graph);

}  // namespace freezevm::jit
