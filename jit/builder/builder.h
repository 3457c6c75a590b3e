// Translates bytecode to SSA, inlining calls as it meets them.
#pragma once

#include <memory>

#include "jit/pipeline.h"

namespace freezevm::jit {

enum class Reading : uint8_t {
  Optimizing,
  Literal,  // See literalIr.
};

// The graph is analyzed. Freezes and allocation barriers stand where the policy first puts them.
std::unique_ptr<Graph> buildGraph(vm::Thread& thread, const Request& request,
                                  const vm::Options& options, Reading reading);

}  // namespace freezevm::jit
