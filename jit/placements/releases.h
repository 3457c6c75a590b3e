// Makes every store of a reference a release, so that no object needs a barrier of its own. Where
// the stores are out of sight, in a copy or a native method, a fence comes first.
//
//   p.x = 42; shared = p    =>    p.x = 42; shared = p (release)
#pragma once

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::jit {

void releaseReferenceStores(Graph& graph, const vm::Options& options);

}  // namespace freezevm::jit
