// Proves small facts about 32-bit integers from how they are made and from the branches above them.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::jit {

// What a 32-bit value lies between, both included, by how it is made alone.
struct Interval32 {
  int64_t low = INT32_MIN;
  int64_t high = INT32_MAX;
};
Interval32 intervalOf(const Instr* value, int depth = 4);

class Bounds {
 public:
  explicit Bounds(const Graph& graph);

  // False means "not proved". `limit` is not negative.
  bool isNonNegative(const Instr* value, const Block* at);
  bool isLess(const Instr* value, const Instr* limit, const Block* at);

 private:
  // low < high, or low <= high, wherever `from` dominates. A null `low` is 0.
  struct Order {
    const Block* from;
    const Instr* low;
    const Instr* high;
    bool strict;
  };
  using Claim = std::pair<const Instr*, const Instr*>;  // A value, and its limit or null.

  void add(const Order& order);
  template <typename Proof>
  bool prove(const Claim& claim, Proof proof);
  bool isMadeNonNegative(const Instr& value, const Block* at);
  bool isLessThroughAnother(const Instr* value, const Instr* limit, const Block* at);
  bool isMadeLess(const Instr& value, const Instr* limit, const Block* at);

  std::unordered_map<const Instr*, std::vector<Order>> above_;  // By `low`.
  std::unordered_map<const Instr*, std::vector<Order>> below_;  // By `high`.
  std::vector<Claim> open_;
};

}  // namespace freezevm::jit
