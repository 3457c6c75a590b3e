// What is known of the class and the nullness of a reference.
#pragma once

#include "jit/ir/instr.h"

namespace freezevm::jit {

// The members mean what they do in Instr.
struct Knowledge {
  vm::Class* klass = nullptr;
  bool exact = false;
  bool nonNull = false;
};

Knowledge knowledgeOf(const Instr& value);
// What holds of a value that may be either.
Knowledge meet(const Knowledge& a, const Knowledge& b);
// What holds of a value of which both hold.
Knowledge combine(const Knowledge& a, const Knowledge& b);
Instr* describe(Instr* value, const Knowledge& knowledge);

}  // namespace freezevm::jit
