// A placement as a TOML file of independent rules. docs/placements.md has the keys; one that is
// left out is as in `exit`.
#pragma once

#include <string>
#include <string_view>

#include "jit/placements/placement.h"

namespace freezevm::jit {

// Throws a std::runtime_error that gives the line and the valid values.
Placement readPlacement(const std::string& name, std::string_view text);

}  // namespace freezevm::jit
