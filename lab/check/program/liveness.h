// Which of a method's values may still be used. Two threads that differ only in others act alike.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::lab::check {

class Liveness {
 public:
  explicit Liveness(const jit::Graph& graph);

  // The values that this instruction or a later one may use, constants aside, in order of id.
  const std::vector<const jit::Instr*>& before(const jit::Block& block, size_t index);

 private:
  using Values = std::vector<uint64_t>;  // A bit for each Instr::id.

  Values walkBack(const jit::Block& block, size_t index) const;

  std::vector<const jit::Instr*> byId_;
  std::unordered_map<const jit::Block*, Values> atEntry_;
  std::unordered_map<const jit::Instr*, std::vector<const jit::Instr*>> answers_;
};

}  // namespace freezevm::lab::check
