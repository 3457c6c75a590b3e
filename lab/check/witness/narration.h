// A witness as text.
#pragma once

#include <string>
#include <string_view>

#include "lab/check/witness/source_lines.h"
#include "lab/check/witness/witness.h"

namespace freezevm::lab::check {

// "po", "rf" and so on.
std::string_view nameOf(Relation relation);

// The title, each thread's steps under their source lines, and then the reorderings or the chain.
std::string narrate(const Witness& witness, const SourceLines& sourceLines);

}  // namespace freezevm::lab::check
