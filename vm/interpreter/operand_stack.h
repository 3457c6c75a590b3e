// The operand stack while a method is translated.
//
// Each slot has a register of its own, its home. But pushing a local or a constant emits nothing:
// the slot only notes where the value is, and whatever pops it reads from there. A value moves home
// when it must: before its local is overwritten, at the end of a block, or once it lies deep.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "vm/interpreter/threaded_code.h"

namespace freezevm::vm {

class OperandStack {
 public:
  using Emit = std::function<void(const Operation&)>;

  OperandStack(uint32_t firstRegister, Emit emit) : first_(firstRegister), emit_(std::move(emit)) {}

  // Starts a block, with every value at home.
  void reset(uint32_t depth);

  // `slots` is 2 for a long or a double.
  void pushRegister(uint32_t reg, int slots);
  void pushConstant(Slot value, int slots);
  uint32_t nextHome() const { return first_ + entries_.size(); }

  // Gives the register that holds the value.
  uint32_t pop(int slots);
  // Pops only if the value is a constant.
  std::optional<Slot> popConstant(int slots);
  void popInto(uint32_t local, int slots);
  void drop(int slots) { entries_.resize(entries_.size() - slots); }
  // The register of the slot that has `above` slots over it.
  uint32_t peek(int above);

  // Copies the top `count` slots to below the `skipped` slots under them.
  void duplicate(int count, int skipped);

  void sendHome(size_t topSlots);
  void sendAllHome();
  // Call it before anything writes the local.
  void releaseLocal(uint32_t local);

  std::vector<ResumeSite::Alias> aliases() const;

  // Origin::liveOperands: the slots that have been at home since the instruction began.
  void beginInstruction();
  uint32_t liveOperands() const { return live_; }

 private:
  struct Entry {
    enum class Is : uint8_t { Home, Register, Constant } is = Is::Home;
    Slot value = 0;  // The register, or the constant.
  };

  // Only so many of the top slots may be away from home, which keeps translation linear.
  static constexpr size_t kWindow = 8;

  size_t windowStart() const { return entries_.size() - std::min(entries_.size(), kWindow); }
  void push(Entry entry, int slots);
  void copyTo(uint32_t reg, size_t slot);
  void sendSlotHome(size_t slot);

  uint32_t first_;
  Emit emit_;
  std::vector<Entry> entries_;
  uint32_t live_ = 0;
};

}  // namespace freezevm::vm
