// The values of --freeze. Most are files of rules (placement_file.h) that the program embeds from
// samples/placements/. One that needs a lowering of its own is a source here.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vm/options.h"

namespace freezevm::jit {

class Graph;

struct Placement {
  vm::FreezePolicy policy;  // Its name and its rules.
  std::string summary;
  bool sound = true;  // What its author claims; `check` is the judge.
  // Replaces each Freeze in an optimised graph with barriers. If it is null, the rules do. Listing
  // a placement makes this part of its policy.
  void (*place)(Graph& graph, const vm::Options& options) = nullptr;
  std::string source;  // Where the rule was read, if it is another runtime's.
};

// The project's own, the default first.
std::span<const Placement> placements();

// The rules of production runtimes. Their names can be had without reading them.
std::span<const Placement> presets();
std::vector<std::string> presetNames();

// Whether a file of samples/placements has this name. The tests hold each to its `sound` key.
bool isShippedFile(std::string_view name);

// Null if neither list has one of that name.
const Placement* findPlacement(std::string_view name);

}  // namespace freezevm::jit
