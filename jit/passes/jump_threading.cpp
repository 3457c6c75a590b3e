#include "jit/passes/jump_threading.h"

#include <algorithm>

#include "jit/ir/duplicator.h"
#include "jit/ir/fold.h"

namespace freezevm::jit {
namespace {

constexpr size_t kMostCopied = 4;

bool isSmallJoin(const Block* block) {
  if (block->preds.size() < 2 || block->isLoopHeader() || !block->terminator()->is(Op::Branch)) {
    return false;
  }
  const auto body = block->instrs.begin() + block->phiCount();
  return block->instrs.end() - body <= std::ptrdiff_t{kMostCopied} &&
         std::all_of(body, block->instrs.end() - 1, [](const Instr* i) { return i->isPure(); });
}

std::optional<bool> outcomeFrom(const Block* block, size_t edge) {
  const auto incoming = [&](const Instr* value) {
    return value->is(Op::Phi) && value->block == block ? value->args[edge] : value;
  };
  const Instr* branch = block->terminator();
  return decide(branch->cond, incoming(branch->args[0]), incoming(branch->args[1]));
}

}  // namespace

bool threadJumps(Graph& graph) {
  if (graph.irreducible) return false;
  std::vector<Block*> joins;
  std::copy_if(graph.blocks.begin(), graph.blocks.end(), std::back_inserter(joins), isSmallJoin);

  Duplicator duplicator(graph);
  bool changed = false;
  for (Block* block : joins) {
    std::array<std::vector<Block*>, 2> bySuccessor;
    for (size_t i = 0; i < block->preds.size(); ++i) {
      if (const auto truth = outcomeFrom(block, i))
        bySuccessor[*truth ? 0 : 1].push_back(block->preds[i]);
    }
    if (bySuccessor[0].empty() && bySuccessor[1].empty()) continue;
    std::vector<Block*> region = {block};
    duplicator.enclose(region);
    for (const size_t side : {0, 1}) {
      if (bySuccessor[side].empty()) continue;
      Block* copy = duplicator.duplicate(region, bySuccessor[side]).front();
      graph.keepOnlySuccessor(copy, copy->succs[side]);
    }
    changed = true;
  }
  if (changed) duplicator.finish();
  return changed;
}

}  // namespace freezevm::jit
