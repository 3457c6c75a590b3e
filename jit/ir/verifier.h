// The rules that a graph obeys between passes.
#pragma once

#include <string>

#include "jit/ir/graph.h"

namespace freezevm::jit {

// The first broken rule of an analyzed graph, or "" if there is none.
std::string findFault(const Graph& graph);

}  // namespace freezevm::jit
