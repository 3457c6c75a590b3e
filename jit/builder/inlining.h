// Which calls are worth inlining.
#pragma once

#include <cstddef>
#include <optional>

#include "jit/ir/instr.h"
#include "vm/execution/profile.h"

namespace freezevm::jit {

struct CallSite {
  const Scope* scope;               // Of the caller.
  bool cold;                        // On the path of an exception.
  std::optional<double> frequency;  // Calls for each run of the root, if there is a profile.
  bool passesNewObject = false;
  size_t inlinedSoFar = 0;  // Bytecode instructions, in the whole graph.
  const vm::Profile* calleeProfile = nullptr;
};

bool shouldInline(vm::Method& callee, const CallSite& site);

}  // namespace freezevm::jit
