// Decides where spilled values are stored, and which of them share a slot.
#pragma once

#include <span>

#include "jit/codegen/allocation.h"
#include "jit/codegen/liveness.h"

namespace freezevm::jit {

// Where a value comes to be.
struct Definition {
  const Instr* value = nullptr;
  uint32_t nextStep = 0;       // The first step of its block that can read it.
  Register reg = kNoRegister;  // None for a phi that lives on the stack.
  const Instr* phi = nullptr;  // One that it flows into, if any.
};

// The allocator stores a value wherever it loses its register, which costs the hot path nothing if
// that is in cold blocks. Where those stores would run more often than the definition, one store
// after the definition replaces them.
//
// In both functions `definitions` is by value id, and each Spill comes in numbered by value id.
void placeSpills(const Graph& graph, std::span<const Definition> definitions,
                 Allocation& allocation);

// Renumbers each Spill by its slot. Values whose lives do not overlap share one.
void assignSlots(const Graph& graph, const Liveness& liveness,
                 std::span<const Definition> definitions, Allocation& allocation);

}  // namespace freezevm::jit
