#include "gc/cards.h"

#include "gc/roots.h"

namespace freezevm::gc {

// A page of the table costs nothing until one of its cards is marked.
uint8_t* cardTable() {
  constexpr size_t kCards = size_t{1} << (32 - kCardShift);
  constexpr size_t kAlignment = size_t{64} << 10;
  static uint8_t* const table = [] {
    auto* memory = static_cast<uint8_t*>(allocatePermanent(Kind::Unscanned, kCards + kAlignment));
    return detail::cards = memory + -reinterpret_cast<uintptr_t>(memory) % kAlignment;
  }();
  return table;
}

}  // namespace freezevm::gc
