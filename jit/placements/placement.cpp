#include "jit/placements/placement.h"

#include <algorithm>

namespace freezevm::jit {

// Each name is a function in the file named after it.
#define FREEZEVM_PLACEMENTS(X) \
  X(exitPlacement)             \
  X(nonePlacement)             \
  X(eachStorePlacement)        \
  X(allFieldsPlacement)        \
  X(minimalPlacement)          \
  X(publishPlacement)          \
  X(pagedPlacement)

#define FREEZEVM_DECLARE(name) Placement name();
FREEZEVM_PLACEMENTS(FREEZEVM_DECLARE)

std::span<const Placement> placements() {
#define FREEZEVM_CALL(name) name(),
  static const Placement all[] = {FREEZEVM_PLACEMENTS(FREEZEVM_CALL)};
  return all;
}

const Placement* findPlacement(std::string_view name) {
  const std::span<const Placement> all = placements();
  const auto found = std::find_if(
      all.begin(), all.end(), [name](const Placement& each) { return each.policy.name == name; });
  return found == all.end() ? nullptr : &*found;
}

}  // namespace freezevm::jit
