// Two rules that make an allocation's barrier do more, or spare it. Both come before the freezes
// are lowered.
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Drops the barrier of an object that is frozen before anything else can get hold of it. Where a
// failed guess hands the object to the interpreter first, the barrier moves there.
//
//   p = new P; fence; p.x = 42; freeze p    =>    p = new P; p.x = 42; freeze p
void coverByFreezes(Graph& graph);

// Moves the barrier below the stores into the new object that follow it at once.
//
//   p = new P; fence; p.x = 42    =>    p = new P; p.x = 42; fence
void initializeBeforeBarriers(Graph& graph);

}  // namespace freezevm::jit
