// From bytecode to the final IR.
#pragma once

#include <memory>
#include <optional>
#include <span>

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::vm {
struct Thread;
}

namespace freezevm::jit {

class History;
struct Proof;

// What to do about a class that the code needs and that is not initialised yet.
enum class ClassInit : uint8_t {
  Check,   // Test at run time. Only this gives code that may be run.
  Run,     // Initialise it now, as it would be in a hot method.
  Assume,  // Take it as initialised, running only initialisers that make handles.
};

struct Request {
  vm::Method* method = nullptr;       // Has bytecode. If it fails to verify, the graph throws.
  std::optional<uint32_t> loopEntry;  // Enter at this loop header, from an interpreter frame.
  // For an entry at any other bytecode: the types on the operand stack, with Void for the second
  // slot of a long or a double. Those slots follow the locals and the lock.
  std::span<const Type> entryStack;
  bool speculate = false;  // Trust the profile, and Resume where it proves wrong.
  ClassInit classInit = ClassInit::Check;
  uint32_t version = 0;  // For the resume points.
  // If set, it says which classes are initialised, and has the profiles.
  History* history = nullptr;
  Proof* proof = nullptr;  // If set, it is given what jit/proof/ finds of the final IR.
};

// The optimised IR. It is analyzed, has no Freeze, and has no edge from a block with several
// successors to one with several predecessors. It is the same for every target.
std::unique_ptr<Graph> compileToIr(vm::Thread& thread, const Request& request,
                                   const vm::Options& options);

// The method as the language defines it: one access for each access in the bytecode, a Freeze at
// each exit of a constructor that writes a final, and no inlining, no barrier and no pass.
// Classes are initialised as by ClassInit::Run.
std::unique_ptr<Graph> literalIr(vm::Thread& thread, vm::Method& method);

}  // namespace freezevm::jit
