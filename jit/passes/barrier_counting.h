// Makes the code tally the barriers that it executes, for --stats and `bench`.
//
//   fence storestore    =>    count storestore; fence storestore
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

void countBarriers(Graph& graph);

}  // namespace freezevm::jit
