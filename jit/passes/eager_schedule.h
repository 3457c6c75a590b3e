// --schedule=eager: moves each reference store above the earlier plain stores of its block, as far
// as barriers allow. This is how a compiler makes a missing freeze visible on x86.
//
//   p.x = 42            shared = p
//   shared = p    =>    p.x = 42
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

void scheduleEagerly(Graph& graph);

}  // namespace freezevm::jit
