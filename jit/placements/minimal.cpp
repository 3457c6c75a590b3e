// --freeze=minimal. The work is in sinking.h.
#include "jit/placements/placement.h"
#include "jit/placements/sinking.h"

namespace freezevm::jit {

Placement minimalPlacement() {
  return {.policy = {.name = "minimal"},
          .summary = "one barrier for all new objects, just before the first may be published",
          .place = [](Graph& graph, const vm::Options& options) {
            sinkBarriers(graph, options, Publication::AfterFence);
          }};
}

}  // namespace freezevm::jit
