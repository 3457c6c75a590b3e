#include "jit/ir/equalities.h"

namespace freezevm::jit {

Equalities::Equalities(const Graph& graph) {
  for (const Block* block : graph.blocks) {
    const Instr* test = block->terminator();
    if (!test->is(Op::Branch) || test->args[0]->type != Type::Ref) continue;
    Instr* first = test->args[0];
    Instr* second = test->args[1];
    if (comesFirst(second, first)) std::swap(first, second);
    if (first != second && !first->isConst(0) && !second->isConst()) {
      earlier_[second].push_back({block->succs[0], first});
    }
  }
}

Instr* Equalities::earliest(Instr* value, const Block* block) const {
  const auto found = earlier_.find(value);
  if (found == earlier_.end()) return value;
  for (const Earlier& each : found->second) {
    if (each.from->dominates(block)) return earliest(each.value, block);
  }
  return value;
}

}  // namespace freezevm::jit
