// --propagate-equality: after `a == b`, uses the reference that was loaded earlier for both. The
// load through it then no longer depends on the later read.
//
//   a = known; b = w.cell                 a = known; b = w.cell
//   if (a == b) return b.value     =>     if (a == b) return a.value
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

void propagateEquality(Graph& graph);

}  // namespace freezevm::jit
