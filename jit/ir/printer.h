// The IR as text.
#pragma once

#include <string>

#include "jit/ir/graph.h"

namespace freezevm::jit {

// One instruction, without its note: `v7 = load.i32 v3.Point.x final`.
std::string print(const Instr& instr);

// A block's label line: `b2: <- b0 b1 (cold)`.
std::string printLabel(const Block& block);

// Every block, with each note as a comment.
std::string print(const Graph& graph);

}  // namespace freezevm::jit
