// A persistent trie with copy on write.
#include "bytecode/verifier/slots.h"

#include <fmt/core.h>

namespace freezevm::bytecode {

SlotStore::SlotStore(size_t capacity, Types& types, Budget& budget)
    : types_(types), budget_(budget) {
  nodes_.reserve(kFanOut);
  nodes_.emplace_back();
  for (size_t reach = kFanOut; reach < capacity; reach *= kFanOut) {
    nodes_.emplace_back().items.fill(levels_++);
  }
  share();
}

Type SlotStore::get(Slots slots, uint32_t index) const {
  for (uint32_t level = levels_; level > 0; --level) {
    slots = nodes_[slots].items[positionOf(index, level)];
  }
  return Type::fromBits(nodes_[slots].items[positionOf(index, 0)]);
}

Slots SlotStore::put(Slots node, uint32_t level, uint32_t position, uint32_t item) {
  if (node < shared_) {
    if (nodes_[node].items[position] == item) return node;
    budget_.spend(sizeof(Node));
    nodes_.push_back(nodes_[node]);
    node = nodes_.size() - 1;
  }
  const bool holdsUnconstructed =
      level == 0 ? Type::fromBits(item).isUnconstructed() : nodes_[item].unconstructed != 0;
  nodes_[node].items[position] = item;
  nodes_[node].unconstructed &= ~(1U << position);
  if (holdsUnconstructed) nodes_[node].unconstructed |= 1U << position;
  return node;
}

Slots SlotStore::set(Slots node, uint32_t level, uint32_t index, Type type) {
  const uint32_t position = positionOf(index, level);
  if (level == 0) return put(node, level, position, type.bits());
  return put(node, level, position, set(nodes_[node].items[position], level - 1, index, type));
}

Slots SlotStore::replace(Slots node, uint32_t level, Type unconstructed, Type type) {
  for (uint32_t left = nodes_[node].unconstructed; left != 0; left &= left - 1) {
    budget_.spend(1);
    const int position = std::countr_zero(left);
    const uint32_t item = nodes_[node].items[position];
    if (level > 0) {
      node = put(node, level, position, replace(item, level - 1, unconstructed, type));
    } else if (item == unconstructed.bits()) {
      node = put(node, level, position, type.bits());
    }
  }
  return node;
}

// Results above the leaves are remembered, since a join meets the same subtrees again and again.
Slots SlotStore::merge(Slots into, Slots from, uint32_t level, bool isStack) {
  if (into == from) return into;
  if (level == 0) return mergeItems(into, from, level, isStack);
  const uint64_t key = (uint64_t{into} << 32 | from) << 1 | (isStack ? 1 : 0);
  if (const auto known = merges_.find(key); known != merges_.end()) return known->second;
  budget_.spend(Budget::kAllocation);
  const Slots merged = mergeItems(into, from, level, isStack);
  merges_.emplace(key, merged);
  return merged;
}

Slots SlotStore::mergeItems(Slots into, Slots from, uint32_t level, bool isStack) {
  budget_.spend(kFanOut);
  std::array<uint32_t, kFanOut> items = nodes_[into].items;
  for (uint32_t i = 0; i < kFanOut; ++i) {
    const uint32_t other = nodes_[from].items[i];
    if (items[i] == other) continue;
    items[i] = level > 0
                   ? merge(items[i], other, level - 1, isStack)
                   : mergeTypes(Type::fromBits(items[i]), Type::fromBits(other), isStack).bits();
  }
  for (uint32_t i = 0; i < kFanOut; ++i) into = put(into, level, i, items[i]);
  share();
  return into;
}

Type SlotStore::mergeTypes(Type into, Type from, bool isStack) {
  const Type merged = types_.merge(into, from);
  if (isStack && merged == Sort::Unusable) {
    reject(fmt::format("paths join with {} and with {} in the same stack slot",
                       types_.describe(into), types_.describe(from)));
  }
  return merged;
}

}  // namespace freezevm::bytecode
