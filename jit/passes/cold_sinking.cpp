#include "jit/passes/cold_sinking.h"

namespace freezevm::jit {
namespace {

constexpr int kLongestChain = 3;

Block* placeOfUse(const Instr* user, size_t operand) {
  return user->is(Op::Phi) ? user->block->preds[operand] : user->block;
}

// By id: whether a hot block needs the value.
std::vector<bool> findHotValues(const Graph& graph) {
  std::vector<bool> hot(graph.instrCount());
  std::vector<const Instr*> work;
  for (const Block* block : graph.blocks) {
    for (const Instr* instr : block->instrs) {
      for (size_t i = 0; i < instr->args.size() && !instr->isPure(); ++i) {
        if (!placeOfUse(instr, i)->cold) work.push_back(instr->args[i]);
      }
    }
  }
  while (!work.empty()) {
    const Instr* value = work.back();
    work.pop_back();
    if (!hot[value->id] && value->isPure())
      work.insert(work.end(), value->args.begin(), value->args.end());
    hot[value->id] = true;
  }
  return hot;
}

}  // namespace

void sinkToColdBlocks(Graph& graph) {
  const std::vector<bool> hot = findHotValues(graph);
  // Gives `value`, or a copy of it that now stands just before `before`.
  const auto recompute = [&](auto& self, Instr* value, const Instr* before, int depth) -> Instr* {
    if (depth == kLongestChain || !value->isPure() || value->block->cold || hot[value->id])
      return value;
    Instr* copy = graph.copy(*value);
    for (Instr*& arg : copy->args) arg = self(self, arg, before, depth + 1);
    return before->block->insert(before->block->indexOf(before), copy);
  };
  for (Block* block : graph.blocks) {
    for (Instr* user : std::vector(block->instrs)) {
      for (size_t i = 0; i < user->args.size(); ++i) {
        const Block* place = placeOfUse(user, i);
        if (!place->cold) continue;
        user->args[i] =
            recompute(recompute, user->args[i], user->is(Op::Phi) ? place->terminator() : user, 0);
      }
    }
  }
}

}  // namespace freezevm::jit
