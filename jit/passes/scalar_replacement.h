// Keeps the fields of an object that does not escape in values. Its allocation, barriers and locks
// go. If it is needed only when a guess fails or an exception leaves, it is made there.
//
//   p = new Point; fence
//   p.x = a; freeze p       =>
//   return p.x                     return a
#pragma once

#include "jit/ir/escape.h"
#include "jit/ir/graph.h"

namespace freezevm::jit {

// Gives whether it removed an object, which may free those that it held.
bool replaceScalars(Graph& graph, Readers readers = Readers::FollowDependencies);

}  // namespace freezevm::jit
