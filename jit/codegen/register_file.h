// What each register holds at one point of the allocator's walk.
#pragma once

#include <array>
#include <vector>

#include "jit/codegen/location.h"

namespace freezevm::jit {

struct Holding {
  const Instr* value;
  Register reg;
  bool dirty;  // The register has the only copy.
};

// A value is in at most one register. A live value that is in none is a constant or on the stack.
class RegisterFile {
 public:
  explicit RegisterFile(size_t values) : registerOf_(values, kNoRegister) {}

  RegisterSet occupied() const { return occupied_; }
  const Holding& at(Register reg) const { return holdings_[reg]; }
  Register find(const Instr* value) const { return registerOf_[value->id]; }

  void put(Holding holding) {
    holdings_[holding.reg] = holding;
    registerOf_[holding.value->id] = holding.reg;
    occupied_ |= bit(holding.reg);
  }

  void release(Register reg) {
    registerOf_[holdings_[reg].value->id] = kNoRegister;
    occupied_ &= ~bit(reg);
  }

  std::vector<Holding> save() const {
    std::vector<Holding> saved;
    saved.reserve(std::popcount(occupied_));
    for (Register reg : Members{occupied_}) saved.push_back(holdings_[reg]);
    return saved;
  }

  void restore(const std::vector<Holding>& saved) {
    for (Register reg : Members{occupied_}) release(reg);
    for (const Holding& holding : saved) put(holding);
  }

 private:
  std::array<Holding, kNoRegister> holdings_{};
  std::vector<Register> registerOf_;  // By value id.
  RegisterSet occupied_ = 0;
};

}  // namespace freezevm::jit
