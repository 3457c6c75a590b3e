// A profile as one page with no script: the placements side by side, and where their barriers are.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "lab/profile/profile.h"

namespace freezevm::lab::profile {

std::string renderPage(std::string_view input, std::span<const Row> rows, size_t top);

}  // namespace freezevm::lab::profile
