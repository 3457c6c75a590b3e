// Witnesses as a picture.
#pragma once

#include <span>
#include <string>

#include "lab/check/witness.h"

namespace freezevm::lab::check {

// A Graphviz graph with one panel for each witness, and in it a column for each thread.
std::string draw(std::span<const Witness> witnesses);

}  // namespace freezevm::lab::check
