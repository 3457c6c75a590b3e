// --freeze=exit, the default: what the specification's authors suggest, and HotSpot does.
#include "jit/placements/in_place.h"
#include "jit/placements/placement.h"

namespace freezevm::jit {

Placement exitPlacement() {
  return {.policy = {},
          .summary = "a barrier at each exit of a constructor that writes a final field",
          .place = fenceInPlace};
}

}  // namespace freezevm::jit
