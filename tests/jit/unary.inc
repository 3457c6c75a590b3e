#include "jit/placements/in_place.h"
#include "jit/placements/placement.h"
#include "vm/class.h"

namespace freezevm::jit {

Placement unaryPlacement() {
  const auto takesOneArgument = [](const vm::Method& constructor) {
    return constructor.argumentSlots == 2;
  };
  return {.policy = {.name = "unary", .freezesAtExit = takesOneArgument},
          .summary = "a barrier after constructors of one argument",
          .place = fenceInPlace};
}

}  // namespace freezevm::jit
