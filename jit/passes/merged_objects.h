// Where new objects meet in a phi and go on under that name alone, lets their fields meet instead.
// The object made at the join is then one that scalar replacement can remove, as are the old ones.
// That must follow at once, since the new allocation has no handler.
//
//   p = new P(0)                       x0 = 0
//   loop { p = new P(p.x + 1) }   =>   loop { p = new P(phi(x0, x1)); x1 = new P(p.x + 1).x }
#pragma once

#include "jit/ir/escape.h"
#include "jit/ir/graph.h"

namespace freezevm::jit {

// Gives whether it changed anything.
bool splitMergedObjects(Graph& graph, Readers readers = Readers::FollowDependencies);

}  // namespace freezevm::jit
