// A graph after register allocation: each instruction with the places of its operands.
#pragma once

#include <vector>

#include "jit/codegen/machine.h"
#include "jit/ir/graph.h"

namespace freezevm::jit {

struct Step {
  const Instr* instr = nullptr;
  std::vector<Move> moves;  // Made all at once, before the instruction.
  std::vector<Location> operands;
  Location result;  // A register, unless the instruction has no value.
  RegisterSet clobbers = 0;
  RegisterSet liveAfter = 0;

  // What a slow path must preserve.
  RegisterSet liveAcross() const { return liveAfter & ~result.asSet() & ~clobbers; }
};

struct Allocation {
  // By block id. Phis, parameters and Caught are in place when a block starts and need no step.
  std::vector<std::vector<Step>> steps;
  uint32_t spillSlots = 0;
  uint32_t outgoingWords = 0;
  uint64_t referenceSlots = 0;  // Which of the first 64 slots ever hold a reference.
  bool mayLast = false;         // Dead references are to be wiped; see stale_slots.h.
};

// The graph must be analyzed and have no critical edge.
Allocation allocateRegisters(const Graph& graph, const Machine& machine);

}  // namespace freezevm::jit
