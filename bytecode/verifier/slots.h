// Arrays of types that share their unchanged parts, so that saving a frame costs nothing and
// merging two costs only what differs. Plain arrays would cost blocks times locals.
#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "bytecode/verifier/types.h"

namespace freezevm::bytecode {

// An array: the root of a trie in a SlotStore. Equal roots mean equal content.
using Slots = uint32_t;

class SlotStore {
 public:
  SlotStore(size_t capacity, Types& types, Budget& budget);

  Slots empty() const { return levels_; }  // All Unusable.
  Type get(Slots slots, uint32_t index) const;

  // These two may change their argument in place, unless it is older than the latest `share`.
  Slots set(Slots slots, uint32_t index, Type type) { return set(slots, levels_, index, type); }
  Slots replace(Slots slots, Type unconstructed, Type type) {
    return replace(slots, levels_, unconstructed, type);
  }

  // Makes every array so far immutable, so that it can be kept or merged.
  void share() { shared_ = nodes_.size(); }

  // Gives `into` itself if it covers `from`. Where two types have no merge, a local becomes
  // unusable, but a stack is rejected.
  Slots merge(Slots into, Slots from, bool isStack) { return merge(into, from, levels_, isStack); }

 private:
  static constexpr int kBitsPerLevel = 4;
  static constexpr uint32_t kFanOut = 1 << kBitsPerLevel;

  struct Node {
    std::array<uint32_t, kFanOut> items{};  // Types at level 0; nodes above.
    uint32_t unconstructed = 0;             // A bit for each item that is, or holds, such a type.
  };

  static uint32_t positionOf(uint32_t index, uint32_t level) {
    return (index >> (kBitsPerLevel * level)) % kFanOut;
  }

  Slots put(Slots node, uint32_t level, uint32_t position, uint32_t item);
  Slots set(Slots node, uint32_t level, uint32_t index, Type type);
  Slots replace(Slots node, uint32_t level, Type unconstructed, Type type);
  Slots merge(Slots into, Slots from, uint32_t level, bool isStack);
  Slots mergeItems(Slots into, Slots from, uint32_t level, bool isStack);
  Type mergeTypes(Type into, Type from, bool isStack);

  Types& types_;
  Budget& budget_;
  uint32_t levels_ = 0;  // Above the leaves. Node n, up to here, is the empty node of level n.
  std::vector<Node> nodes_;
  size_t shared_ = 0;  // Nodes below this index are immutable.
  std::unordered_map<uint64_t, Slots> merges_;
};

}  // namespace freezevm::bytecode
