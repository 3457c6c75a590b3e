// Translates bytecode to SSA, inlining calls as it meets them.
#pragma once

#include <memory>

#include "jit/pipeline.h"

namespace freezevm::jit {

enum class Reading : uint8_t {
  Optimizing,
  // As the language defines it: one access for each access in the bytecode, a Freeze at each exit
  // of a constructor that writes a final, and no inlining and no barrier.
  Literal,
  // As the interpreter runs it: the same accesses, with the policy's barriers, and with marks.
  Interpreted,
};

// The `imm` of a Keep that marks where the interpreter meets the compiler.
enum class Landmark : uint8_t {
  None,
  Frame,       // (slots, as for a Resume). A failed guess can go on from here.
  LoopHeader,  // (slots). A hot loop can enter compiled code here.
  Seen,        // (value). What a profile records: the offset gone to, a receiver, or null.
};

// The graph is analyzed. Freezes and allocation barriers stand where the policy first puts them.
std::unique_ptr<Graph> buildGraph(vm::Thread& thread, const Request& request,
                                  const vm::Options& options, Reading reading);

}  // namespace freezevm::jit
