// Removes the entry and the exit of a monitor that the code already holds. No other thread can take
// it in between, so the pair orders nothing. Where a guess fails, the entry is made after all,
// because the interpreter will make the exit.
//
//   enter b                       enter b
//     enter b; n = 0; exit b  =>    n = 0
//   exit b                        exit b
//
// Code whose entries and exits do not nest is left as it is.
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

bool removeNestedLocks(Graph& graph);

}  // namespace freezevm::jit
