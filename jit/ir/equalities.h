// Which references a branch has shown to be equal.
#pragma once

#include <unordered_map>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::jit {

class Equalities {
 public:
  explicit Equalities(const Graph& graph);

  // Of the references known to equal `value` in this block, the one that the thread had first.
  Instr* earliest(Instr* value, const Block* block) const;

 private:
  struct Earlier {
    const Block* from;  // It holds wherever this dominates.
    Instr* value;
  };
  std::unordered_map<const Instr*, std::vector<Earlier>> earlier_;
};

}  // namespace freezevm::jit
