// Witnesses as a picture.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "lab/check/witness/witness.h"

namespace freezevm::lab::check {

// A Graphviz graph with one panel for each witness, and in it a column for each thread.
std::string draw(std::span<const Witness> witnesses);

enum class Picture : uint8_t { Svg, Png, Pdf };

// The format that a file's extension asks for, in either case. Any other file gets DOT.
std::optional<Picture> pictureFor(std::string_view fileName);

// These run Graphviz. They throw a std::runtime_error that names the cause if it is missing or
// fails.
std::string render(std::string_view dot, Picture format);
std::string renderSvg(std::string_view dot);

}  // namespace freezevm::lab::check
