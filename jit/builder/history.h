// Compiled code depends on the program's past: which classes are initialised, and what the profiles
// say. A tool that runs no program supplies a past of its own.
#pragma once

#include <cstdint>
#include <vector>

#include "vm/class.h"

namespace freezevm::jit {

// A branch, a switch or a dispatched call that did not fold away, so that a profile bears on it.
struct Choice {
  const vm::Method* method = nullptr;
  uint32_t offset = 0;
  std::vector<uint32_t> targets;  // Of a branch or a switch.
  vm::Class* receiver = nullptr;  // The class that a call names.
};

class History {
 public:
  virtual ~History() = default;

  // Whether the code may take the class for initialised. It may run Java code to make that so.
  virtual bool hasInitialized(vm::Class& klass) = 0;

  virtual const vm::Profile* profileOf(const vm::Method& /*method*/) { return nullptr; }
  virtual bool mayInline(const vm::Method& /*method*/) { return true; }
  virtual void note(const Choice& /*choice*/) {}
};

}  // namespace freezevm::jit
