// The usual backward fixed point. A phi's operand is used at the end of its predecessor.
#include "lab/check/program/liveness.h"

#include <utility>

namespace freezevm::lab::check {
namespace {

uint64_t bitOf(const jit::Instr& value) { return uint64_t{1} << value.id % 64; }

}  // namespace

Liveness::Liveness(const jit::Graph& graph) : byId_(graph.instrCount()) {
  for (const jit::Block* block : graph.blocks) {
    atEntry_[block].resize(byId_.size() / 64 + 1);
    for (const jit::Instr* instr : block->instrs) byId_[instr->id] = instr;
  }
  for (bool grew = true; grew;) {
    grew = false;
    for (size_t i = graph.blocks.size(); i-- > 0;) {
      Values live = walkBack(*graph.blocks[i], 0);
      Values& known = atEntry_[graph.blocks[i]];
      grew |= live != known;
      known = std::move(live);
    }
  }
}

Liveness::Values Liveness::walkBack(const jit::Block& block, size_t index) const {
  Values live(byId_.size() / 64 + 1);
  const auto use = [&](const jit::Instr* value) { live[value->id / 64] |= bitOf(*value); };
  for (const jit::Block* successor : block.succs) {
    const Values& later = atEntry_.at(successor);
    for (size_t i = 0; i < live.size(); i++) live[i] |= later[i];
    for (size_t i = 0; i < successor->phiCount(); i++) {
      use(successor->instrs[i]->args[successor->predIndex(&block)]);
    }
  }
  for (size_t i = block.instrs.size(); i-- > index;) {
    const jit::Instr& instr = *block.instrs[i];
    live[instr.id / 64] &= ~bitOf(instr);
    if (instr.is(jit::Op::Phi)) continue;
    for (const jit::Instr* operand : instr.args) use(operand);
  }
  return live;
}

const std::vector<const jit::Instr*>& Liveness::before(const jit::Block& block, size_t index) {
  const auto [answer, isNew] = answers_.try_emplace(block.instrs[index]);
  if (!isNew) return answer->second;
  const Values live = walkBack(block, index);
  for (const jit::Instr* instr : byId_) {
    if (instr == nullptr || instr->isConst()) continue;
    if ((live[instr->id / 64] & bitOf(*instr)) != 0) answer->second.push_back(instr);
  }
  return answer->second;
}

}  // namespace freezevm::lab::check
