// Lets a later fence of a basic block stand for earlier ones. Only a policy's fences take part, and
// they still name their objects.
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Merges those that have only arithmetic between them.
//
//   fence storestore; fence release    =>    fence release
void mergeAdjacentFences(Graph& graph);

// Merges all that come before one of their objects is handed on.
//
//   a = new A; fence a; a.x = 1; fence a          a = new A; a.x = 1
//   b = new B; fence b; b.a = a            =>     b = new B; fence; b.a = a
void mergeFencesInBlocks(Graph& graph);

// Whether the instruction stores the object, passes it, or gives it another name.
bool handsOn(const Instr& instr, const Instr* object);

}  // namespace freezevm::jit
