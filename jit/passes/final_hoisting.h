// --hoist-finals: moves each load of a final field up to where the method first has the object's
// address, whatever lies between. Only the field's own initialisation stops it. The load is guarded
// if the reference may there be null or of another class.
//
//   p = shared                      p = shared; x = p == null ? 0 : p.x
//   lock; call f                    lock; call f
//   if (p != null) use p.x    =>    if (p != null) use x
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

void hoistFinals(Graph& graph);

}  // namespace freezevm::jit
