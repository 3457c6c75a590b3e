// Puts a value that is assigned in several places into SSA form.
#pragma once

#include <unordered_map>

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Make all the assignments, then ask. Asking adds phis, trivial ones among them, to the blocks on
// the way, all of which must be reachable.
class Variable {
 public:
  Variable(Graph& graph, Type type) : graph_(graph), type_(type) {}

  // The last call for a block gives the value at its end.
  void assign(const Block* block, Instr* value) { atEnd_[block] = value; }
  // Null if the block has no assignment so far.
  Instr* assignedIn(const Block* block) const;

  Instr* atStart(Block* block);
  Instr* atEnd(Block* block);

 private:
  Instr* search(Block* block);

  Graph& graph_;
  Type type_;
  std::unordered_map<const Block*, Instr*> atEnd_;
  std::unordered_map<const Block*, Instr*> atStart_;
  std::vector<Instr*> emptyPhis_;
};

}  // namespace freezevm::jit
