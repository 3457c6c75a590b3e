// Tracks where each operand is, and emits the moves that cannot be avoided.
#include "vm/interpreter/operand_stack.h"

#include "vm/interpreter/handlers.h"

namespace freezevm::vm {

void OperandStack::reset(uint32_t depth) { entries_.assign(depth, {}); }

// The second slot of a long holds nothing, so it is always at home.
void OperandStack::push(Entry entry, int slots) {
  for (int i = 0; i < slots; ++i) {
    if (entries_.size() >= kWindow) sendSlotHome(windowStart());
    entries_.push_back(i == 0 ? entry : Entry{});
  }
}

void OperandStack::pushRegister(uint32_t reg, int slots) {
  push(reg == nextHome() ? Entry{} : Entry{Entry::Is::Register, reg}, slots);
}

void OperandStack::pushConstant(Slot value, int slots) {
  push({Entry::Is::Constant, value}, slots);
}

uint32_t OperandStack::peek(int above) {
  const size_t slot = entries_.size() - 1 - above;
  if (entries_[slot].is == Entry::Is::Register) return entries_[slot].value;
  sendSlotHome(slot);
  return first_ + slot;
}

uint32_t OperandStack::pop(int slots) {
  const uint32_t reg = peek(slots - 1);
  drop(slots);
  return reg;
}

std::optional<Slot> OperandStack::popConstant(int slots) {
  const Entry entry = entries_[entries_.size() - slots];
  if (entry.is != Entry::Is::Constant) return std::nullopt;
  drop(slots);
  return entry.value;
}

void OperandStack::popInto(uint32_t local, int slots) {
  const size_t slot = entries_.size() - slots;
  if (entries_[slot].is != Entry::Is::Register || entries_[slot].value != local) {
    releaseLocal(local);
    copyTo(local, slot);
  }
  drop(slots);
}

void OperandStack::duplicate(int count, int skipped) {
  if (skipped == 0) {
    // A copy may read from the home of its original, which lies deeper and so outlives it.
    for (int i = 0; i < count; ++i) {
      const size_t slot = entries_.size() - count;
      const bool atHome = entries_[slot].is == Entry::Is::Home;
      push(atHome ? Entry{Entry::Is::Register, first_ + slot} : entries_[slot], 1);
    }
    return;
  }
  sendHome(count + skipped);
  const uint32_t top = nextHome();
  const uint32_t bottom = top - count - skipped;
  for (uint32_t reg = top; reg-- > bottom;) emit_({handlers::move, reg + count, reg});
  for (int i = 0; i < count; ++i) emit_({handlers::move, bottom + i, top + i});
  push({}, count);
}

void OperandStack::copyTo(uint32_t reg, size_t slot) {
  const Entry& entry = entries_[slot];
  if (entry.is == Entry::Is::Constant) {
    emit_({.handler = handlers::constant, .a = reg, .value = entry.value});
  } else {
    const uint32_t from = entry.is == Entry::Is::Home ? first_ + slot : entry.value;
    emit_({handlers::move, reg, from});
  }
}

void OperandStack::sendSlotHome(size_t slot) {
  if (entries_[slot].is == Entry::Is::Home) return;
  copyTo(first_ + slot, slot);
  entries_[slot] = {};
  if (slot < kTrackedOperands) live_ |= 1U << slot;
}

void OperandStack::beginInstruction() {
  live_ = 0;
  for (size_t slot = 0; slot < std::min<size_t>(entries_.size(), kTrackedOperands); ++slot) {
    if (entries_[slot].is == Entry::Is::Home) live_ |= 1U << slot;
  }
}

void OperandStack::sendHome(size_t topSlots) {
  for (size_t slot = entries_.size() - topSlots; slot < entries_.size(); ++slot) sendSlotHome(slot);
}

void OperandStack::sendAllHome() { sendHome(entries_.size() - windowStart()); }

void OperandStack::releaseLocal(uint32_t local) {
  for (size_t slot = windowStart(); slot < entries_.size(); ++slot) {
    const Entry& entry = entries_[slot];
    if (entry.is == Entry::Is::Register && entry.value == local) sendSlotHome(slot);
  }
}

std::vector<ResumeSite::Alias> OperandStack::aliases() const {
  std::vector<ResumeSite::Alias> found;
  for (size_t slot = windowStart(); slot < entries_.size(); ++slot) {
    if (entries_[slot].is != Entry::Is::Register) continue;
    found.push_back({static_cast<uint32_t>(slot), static_cast<uint32_t>(entries_[slot].value)});
  }
  return found;
}

}  // namespace freezevm::vm
