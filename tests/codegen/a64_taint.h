// Follows values through AArch64 instructions as Capstone prints them, the way Arm's memory model
// follows dependencies: through registers, flags and the thread's own stack.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <map>
#include <optional>

#include "jit/codegen/decoder.h"
#include "jit/codegen/location.h"

namespace freezevm::jit {

// The loads, parameters and results that a value depends on, by number.
using Taint = std::bitset<1024>;

class A64Taint {
 public:
  // What one instruction does besides computing.
  struct Effect {
    bool accessesMemory = false;  // Other than the stack.
    bool stores = false;
    Taint address;
    Taint data;
    std::optional<uint32_t> target;  // Of a direct branch.
    bool mayFallThrough = true;
  };

  // A load that is not from the stack gives `loaded`, and depends on its address.
  Effect execute(const Decoded& instruction, const Taint& loaded);

  // A register, an Incoming word at the method's entry, or an Outgoing word.
  Taint& at(Location place);
  // Takes the dependencies from the registers that a callee need not keep.
  void clobber(RegisterSet registers);

  // What the branches so far have tested.
  const Taint& control() const { return control_; }

 private:
  struct Content {
    Taint taint;
    std::optional<int64_t> stackOffset;  // If it is an address in the stack: from the entry's sp.
  };

  struct Operands;

  Effect access(const Decoded& instruction, const Operands& operands, const Taint& loaded);
  void compute(const Decoded& instruction, const Operands& operands);

  static constexpr size_t kSp = 31;
  static constexpr size_t kZero = 64;

  std::array<Content, kZero + 1> registers_ = [] {
    std::array<Content, kZero + 1> registers;
    registers[kSp].stackOffset = 0;
    return registers;
  }();
  std::map<int64_t, Taint> stack_;
  Taint flags_;
  Taint control_;
};

inline bool isA64CardMark(const Decoded& instruction) {
  return instruction.mnemonic == "strb" && instruction.operands == "w15, [x17, x16]";
}

}  // namespace freezevm::jit
