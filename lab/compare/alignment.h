// Lines up several listings of one method, so that any two of them can be read as a diff.
#pragma once

#include <span>
#include <vector>

#include "jit/listing.h"

namespace freezevm::lab::compare {

// The listing with labels in place of branch addresses, which differ wherever code has moved.
std::vector<jit::Line> withLabels(const jit::Listing& listing);

// For each listing, its line in this rung, or null. Lines in one rung do the same thing, though
// perhaps in other registers.
using Rung = std::vector<const jit::Line*>;

// Each line is in one rung, and each listing keeps its order.
std::vector<Rung> align(std::span<const std::vector<jit::Line>> listings);

}  // namespace freezevm::lab::compare
