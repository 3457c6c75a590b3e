// Folds instructions, shares equal ones, and decides branches that a dominating branch has decided.
// That is what removes repeated null, range and type checks.
//
//   if (a == null) throw            if (a == null) throw
//   n = a.length                    n = a.length
//   if (a == null) throw      =>
//   m = a.length + 0                m = n
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Gives whether it changed anything.
bool numberValues(Graph& graph);

}  // namespace freezevm::jit
