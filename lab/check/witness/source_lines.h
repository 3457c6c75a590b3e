// Where a witness gets the source that it quotes.
#pragma once

#include <functional>
#include <string_view>

namespace freezevm::lab::check {

// A line of a source file, counted from 1. Empty if it is not known.
using SourceLines = std::function<std::string_view(std::string_view file, int line)>;

}  // namespace freezevm::lab::check
