// The order of the blocks in the code.
#pragma once

#include <vector>

#include "jit/codegen/allocation.h"

namespace freezevm::jit {

// The likeliest successor of a block follows it; the warm blocks of a loop lie together, with its
// test at the bottom; cold blocks come last.
struct Layout {
  std::vector<const Block*> order;  // The entry first. Blocks that only jump are left out.
  // By block id: the block in `order` that a jump to it goes to.
  std::vector<const Block*> destination;
  std::vector<bool> startsInnerLoop;  // By block id.
};

Layout layOut(const Graph& graph, const Allocation& allocation);

}  // namespace freezevm::jit
