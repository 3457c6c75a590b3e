// Makes the code tally the barriers that it executes, for --stats, `bench` and `profile`, and its
// final loads and ordered accesses.
//
//   fence storestore    =>    count storestore; fence storestore
//   x = p.x; y = p.y          count 2 final loads; x = p.x; y = p.y
#pragma once

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::jit {

void countBarriers(Graph& graph, const vm::Options& options);

}  // namespace freezevm::jit
