#include "jit/passes/dead_code.h"

#include <algorithm>

#include "jit/ir/ordering.h"

namespace freezevm::jit {
namespace {

void removeUnusedValues(Graph& graph) {
  std::vector<bool> needed(graph.instrCount());
  std::vector<const Instr*> work;
  const auto need = [&](const Instr* instr) {
    if (!needed[instr->id]) work.push_back(instr);
    needed[instr->id] = true;
  };
  for (const Block* block : graph.blocks) {
    for (const Instr* instr : block->instrs) {
      if (hasEffect(*instr)) need(instr);
    }
  }
  while (!work.empty()) {
    const Instr* instr = work.back();
    work.pop_back();
    for (const Instr* arg : instr->args) need(arg);
  }
  for (Block* block : graph.blocks) {
    std::erase_if(block->instrs, [&](const Instr* instr) { return !needed[instr->id]; });
  }
}

bool isEmpty(const Block* block) {
  return block->instrs.size() == 1 && block->instrs[0]->is(Op::Jump);
}

bool choosesNothing(const Block* block) {
  if (!block->terminator()->is(Op::Branch)) return false;
  const Block* yes = block->succs[0];
  const Block* no = block->succs[1];
  if (!isEmpty(yes) || !isEmpty(no) || yes->succs[0] != no->succs[0]) return false;
  const Block* join = yes->succs[0];
  const size_t first = join->predIndex(yes);
  const size_t second = join->predIndex(no);
  return std::all_of(join->instrs.begin(), join->instrs.begin() + join->phiCount(),
                     [&](const Instr* phi) { return phi->args[first] == phi->args[second]; });
}

// Appends the one successor of `block`, which has no other predecessor.
void absorbSuccessor(Graph& graph, Block* block) {
  Block* next = block->succs[0];
  for (size_t i = 0, count = next->phiCount(); i < count; ++i) {
    graph.remove(next->instrs[i], next->instrs[i]->args[0]);
  }
  block->instrs.pop_back();
  for (Instr* instr : std::exchange(next->instrs, {})) {
    if (instr->block != nullptr) block->append(instr);
  }
  block->succs = std::exchange(next->succs, {});
  for (Block* succ : block->succs) succ->preds[succ->predIndex(next)] = block;
}

// Gives whether there were any to merge.
bool mergeBlocks(Graph& graph) {
  bool merged = false;
  for (Block* block : graph.blocks) {
    while (!block->instrs.empty() && block->terminator()->is(Op::Jump) &&
           block->succs[0]->preds.size() == 1) {
      absorbSuccessor(graph, block);
      merged = true;
    }
  }
  if (merged) graph.sweep();
  return merged;
}

}  // namespace

bool removeDeadCode(Graph& graph) {
  removeUnusedValues(graph);
  const bool merged = mergeBlocks(graph);
  bool changed = false;
  for (Block* block : graph.blocks) {
    if (block->instrs.empty() || !choosesNothing(block)) continue;
    graph.keepOnlySuccessor(block, block->succs[0]);
    changed = true;
  }
  if (merged || changed) analyze(graph);
  return changed;
}

}  // namespace freezevm::jit
