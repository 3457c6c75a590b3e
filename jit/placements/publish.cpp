// --freeze=publish. The work is in sinking.h.
#include "jit/placements/placement.h"
#include "jit/placements/sinking.h"

namespace freezevm::jit {

Placement publishPlacement() {
  return {.policy = {.name = "publish"},
          .summary = "as minimal, with release stores in place of the fence where it can",
          .place = [](Graph& graph, const vm::Options& options) {
            sinkBarriers(graph, options, Publication::ByRelease);
          }};
}

}  // namespace freezevm::jit
