// A freeze closes the thread's page, and a reader that first meets a page of another thread takes
// its one barrier there. The runtime keeps the page map: see vm/threads/pages.h.
//
//   p.x = 42; freeze p     =>    p.x = 42; closePage p
//   q = shared; q.x              q = shared; touchPage q; q.x
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

void usePages(Graph& graph);

}  // namespace freezevm::jit
