// --freeze=none: shows what the barrier is for, and lets a user place each one by hand.
#include "jit/placements/in_place.h"
#include "jit/placements/placement.h"

namespace freezevm::jit {

Placement nonePlacement() {
  return {.policy = {.name = "none", .freezesAtExit = nullptr},
          .summary = "no barrier, but for explicit freezes",
          .sound = false,
          .place = fenceInPlace};
}

}  // namespace freezevm::jit
