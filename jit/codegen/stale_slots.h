// Wipes dead references from frames that may last, since the collector would take them as live.
#pragma once

#include "jit/codegen/allocation.h"

namespace freezevm::jit {

// A program that catches an OutOfMemoryError, or ends a phase, drops its data and expects the room
// back. So in a method with a handler, a new array, or a loop that calls or allocates, this zeroes
// each slot that has held a reference and is dead, before a call, a new array or a loop. It adds
// nothing to the warm part of a loop. In cold blocks it zeroes dead registers too.
void wipeStaleSlots(const Graph& graph, const Machine& machine, Allocation& allocation);

}  // namespace freezevm::jit
