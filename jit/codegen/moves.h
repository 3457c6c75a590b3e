// Parallel moves: dropping the useless ones, and putting the rest in an order that works.
#pragma once

#include <span>
#include <vector>

#include "jit/codegen/allocation.h"

namespace freezevm::jit {

// Drops each move that changes nothing or fills a register that nothing reads, and sets each
// Step::liveAfter.
void removeDeadMoves(const Graph& graph, Allocation& allocation);

// Moves that, made one after another, do what `moves` do all at once. No two of those may have the
// same destination. A cycle goes through `scratch`; constants come last, when that is free again.
std::vector<Move> inSequence(std::span<const Move> moves, Register scratch);

}  // namespace freezevm::jit
