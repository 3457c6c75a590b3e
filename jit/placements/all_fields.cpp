// --freeze=all-fields: gives every field that a constructor writes the guarantee of a final.
#include "jit/placements/in_place.h"
#include "jit/placements/placement.h"

namespace freezevm::jit {

Placement allFieldsPlacement() {
  return {.policy = {.name = "all-fields", .freezesAtExit = vm::writesAnyField},
          .summary = "a barrier at each exit of a constructor that writes any field",
          .place = fenceInPlace};
}

}  // namespace freezevm::jit
