// The heap accesses and fences of each block: as the IR asks for them, and as Capstone finds them.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "jit/codegen/target.h"
#include "jit/ir/graph.h"

namespace freezevm::jit {

// By block id, for the blocks that have any. Each is a kind and a size, such as "ldar 4".
using Accesses = std::map<uint32_t, std::vector<std::string>>;

// By the mapping in docs/semantics.md.
Accesses accessesInIr(const Graph& graph, Target target);

// Of the emitter's marks this trusts only where blocks start. Any found out of line go under
// UINT32_MAX.
Accesses accessesInCode(const Graph& graph, Target target, bool hostExtensions = true);

}  // namespace freezevm::jit
