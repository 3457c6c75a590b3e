#include "jit/ir/variable.h"

namespace freezevm::jit {

Instr* Variable::assignedIn(const Block* block) const {
  const auto found = atEnd_.find(block);
  return found == atEnd_.end() ? nullptr : found->second;
}

Instr* Variable::atEnd(Block* block) {
  Instr* value = assignedIn(block);
  return value != nullptr ? value : atStart(block);
}

Instr* Variable::atStart(Block* block) {
  Instr* value = search(block);
  while (!emptyPhis_.empty()) {
    Instr* phi = emptyPhis_.back();
    emptyPhis_.pop_back();
    for (Block* pred : phi->block->preds) {
      Instr* assigned = assignedIn(pred);
      phi->args.push_back(assigned != nullptr ? assigned : search(pred));
    }
  }
  return value;
}

// Walks back from the start of a block to an assignment or a join.
Instr* Variable::search(Block* block) {
  std::vector<const Block*> passed;
  Instr* value = nullptr;
  while (value == nullptr) {
    if (const auto known = atStart_.find(block); known != atStart_.end()) {
      value = known->second;
      break;
    }
    passed.push_back(block);
    if (block->preds.empty()) {
      value = graph_.constant(type_, 0);
    } else if (block->preds.size() > 1) {
      value = emptyPhis_.emplace_back(block->insert(0, graph_.make(Op::Phi, type_)));
    } else {
      block = block->preds[0];
      value = assignedIn(block);
    }
  }
  for (const Block* each : passed) atStart_[each] = value;
  return value;
}

}  // namespace freezevm::jit
