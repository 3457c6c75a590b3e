// Machine code as Capstone reads it, which owes nothing to the encoder.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "jit/codegen/machine_code.h"

namespace freezevm::jit {

struct Decoded {
  uint32_t offset;
  std::string mnemonic;  // With its prefix: "lock cmpxchg".
  std::string operands;  // Branch targets are offsets.
};

// Throws std::runtime_error at bytes that are no instruction.
std::vector<Decoded> decode(const MachineCode& code, Target target);

}  // namespace freezevm::jit
