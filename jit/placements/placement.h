// The values of --freeze. Each is one file here and one line in placement.cpp.
#pragma once

#include <span>
#include <string_view>

#include "vm/options.h"

namespace freezevm::jit {

class Graph;

struct Placement {
  vm::FreezePolicy policy;  // Its name, and where the interpreter and the builder put a freeze.
  std::string_view summary;
  bool sound = true;  // What its author claims; `check` is the judge.
  // Replaces each Freeze in an optimised graph with barriers.
  void (*place)(Graph& graph, const vm::Options& options) = nullptr;
};

// All of them, the default first.
std::span<const Placement> placements();

// Null if there is none of that name.
const Placement* findPlacement(std::string_view name);

}  // namespace freezevm::jit
