// The plain way to lower a freeze: a fence where it stands.
//
//   p.x = 42; freeze p    =>    p.x = 42; fence storestore
#pragma once

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::jit {

void turnIntoFence(Instr& freeze, const vm::Options& options);

// Does that to every freeze.
void fenceInPlace(Graph& graph, const vm::Options& options);

}  // namespace freezevm::jit
