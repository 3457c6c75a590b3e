// The code that `check` judges, for `asm` to show.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::vm {
struct Thread;
}

namespace freezevm::lab::check {

enum class Listed : uint8_t {
  Plain,        // The one compilation that makes no guess.
  Speculative,  // One for each single guess at a branch or a switch of the user's.
};

struct ListedCode {
  std::unique_ptr<jit::Graph> graph;
  std::string variant;                   // "guessing that ...". Empty for plain code.
  std::vector<std::string> assumptions;  // Sentences on the initialisation of the user's classes.
};

// It runs only those of the user's initialisers that `check` would run early, and that are
// seen to end.
std::vector<ListedCode> listedCode(vm::Thread& thread, vm::Method& method,
                                   const vm::Options& options, Listed which);

}  // namespace freezevm::lab::check
