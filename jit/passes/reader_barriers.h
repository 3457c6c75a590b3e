// --reads: orders a reader's loads without relying on their address dependency.
//
//   p = shared            p = shared                  p = shared (acquire)
//   x = p.x        =>     fence acquire        or     x = p.x
//                         x = p.x
#pragma once

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::jit {

void addReaderBarriers(Graph& graph, const vm::Options& options);

}  // namespace freezevm::jit
