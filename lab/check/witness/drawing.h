// Witnesses as a picture.
#pragma once

#include <span>
#include <string>

#include "lab/check/witness/witness.h"

namespace freezevm::lab::check {

// A Graphviz graph with one panel for each witness, and in it a column for each thread.
std::string draw(std::span<const Witness> witnesses);

// Runs Graphviz. Throws a std::runtime_error that names the cause if it is missing or fails.
std::string renderSvg(std::string_view dot);

}  // namespace freezevm::lab::check
