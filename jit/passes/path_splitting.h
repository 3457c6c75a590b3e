// Where a new object meets another value in a phi and is then only looked into, gives its path a
// copy of the code that looks. Scalar replacement can then remove it. This is what takes away a box
// that shares a variable with a cached one, or an Optional with the empty one.
//
//   b = small ? cache[i] : new Box(i)    =>    if (small) use(cache[i].value)
//   use(b.value)                               else use(new Box(i).value)
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Gives whether it copied anything.
bool splitPathsOfNewObjects(Graph& graph);

}  // namespace freezevm::jit
