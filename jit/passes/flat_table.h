// A hash table for one run of a pass: open addressing, no removal, and no allocation for an entry.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace freezevm::jit {

template <typename Key, typename Value, typename Hash>
class FlatTable {
 public:
  // Null if there is none. Adding another entry may move it.
  const Value* find(const Key& key) const {
    const uint32_t number = slots_[slotOf(key)];
    return number == 0 ? nullptr : &entries_[number - 1].second;
  }

  Value& operator[](const Key& key) {
    if (2 * entries_.size() >= slots_.size()) grow();
    uint32_t& number = slots_[slotOf(key)];
    if (number == 0) {
      entries_.emplace_back(key, Value());
      number = entries_.size();
    }
    return entries_[number - 1].second;
  }

 private:
  // The key's, or the empty one that it would take.
  size_t slotOf(const Key& key) const {
    const size_t mask = slots_.size() - 1;
    size_t slot = (Hash()(key) * 0x9E3779B97F4A7C15 >> 32) & mask;
    while (slots_[slot] != 0 && entries_[slots_[slot] - 1].first != key) slot = (slot + 1) & mask;
    return slot;
  }

  void grow() {
    slots_.assign(4 * slots_.size(), 0);
    entries_.reserve(slots_.size() / 2);
    for (uint32_t i = 0; i < entries_.size(); ++i) slots_[slotOf(entries_[i].first)] = i + 1;
  }

  std::vector<std::pair<Key, Value>> entries_;
  std::vector<uint32_t> slots_ = std::vector<uint32_t>(128);  // An entry's index plus 1, or 0.
};

}  // namespace freezevm::jit
