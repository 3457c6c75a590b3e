#include "jit/ir/duplicator.h"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "jit/ir/variable.h"

namespace freezevm::jit {
namespace {

template <typename T>
T* mapped(const std::unordered_map<T*, T*>& copies, T* original) {
  const auto found = copies.find(original);
  return found == copies.end() ? original : found->second;
}

}  // namespace

void Duplicator::enclose(std::vector<Block*>& region) {
  const std::set<const Block*> inside(region.begin(), region.end());
  for (size_t i = 0, count = region.size(); i < count; ++i) {
    if (region[i]->succs.size() < 2) continue;
    for (Block* succ : std::vector(region[i]->succs)) {
      if (inside.contains(succ)) continue;
      if (succ->instrs[0]->is(Op::Caught)) {
        graph_.jump(succ, graph_.splitBlock(succ, 1));
        region.push_back(succ);
      } else {
        region.push_back(graph_.splitEdge(region[i], succ));
      }
    }
  }
}

std::vector<Block*> Duplicator::duplicate(const std::vector<Block*>& region,
                                          const std::vector<Block*>& entries) {
  Block* first = region.front();
  std::unordered_map<Block*, Block*> blocks;
  std::unordered_map<Instr*, Instr*> values;
  std::vector<Block*> copies;
  for (Block* block : region) {
    regionOf_[block] = first;
    Block* copy = blocks[block] = copies.emplace_back(graph_.newBlock());
    for (Instr* instr : block->instrs) {
      Instr* twin = values[instr] = copy->append(graph_.copy(*instr));
      if (instr->type == Type::Void) continue;
      versions_.try_emplace(instr->id, 1, instr).first->second.push_back(twin);
    }
  }

  for (Block* block : region) {
    Block* copy = blocks[block];
    for (Instr* instr : copy->instrs) {
      if (block == first && instr->is(Op::Phi)) {
        const std::vector<Instr*> all = std::exchange(instr->args, {});
        for (const Block* entry : entries) instr->args.push_back(all[first->predIndex(entry)]);
      } else {
        for (Instr*& arg : instr->args) arg = mapped(values, arg);
      }
    }
    if (block == first) {
      copy->preds = entries;
    } else {
      for (Block* pred : block->preds) copy->preds.push_back(mapped(blocks, pred));
    }
  }

  for (Block* block : region) {
    for (Block* succ : block->succs) {
      if (succ != first && blocks.contains(succ)) {
        blocks[block]->succs.push_back(blocks[succ]);
        continue;
      }
      const size_t index = succ->predIndex(block);
      for (size_t i = 0, count = succ->phiCount(); i < count; ++i) {
        std::vector<Instr*>& args = succ->instrs[i]->args;
        args.push_back(mapped(values, args[index]));
      }
      link(blocks[block], succ);
    }
  }
  for (Block* entry : entries) {
    removePredecessor(first, entry);
    std::replace(entry->succs.begin(), entry->succs.end(), first, copies.front());
  }
  return copies;
}

void Duplicator::finish() {
  analyze(graph_);
  if (versions_.empty()) return;
  const std::vector<std::vector<Instr*>> users = findUsers(graph_);
  for (const auto& [id, versions] : versions_) {
    const Instr* original = versions.front();
    Variable variable(graph_, original->type);
    for (Instr* version : versions) variable.assign(version->block, version);
    for (Instr* user : users[id]) {
      for (size_t i = 0; i < user->args.size(); ++i) {
        if (user->args[i] != original) continue;
        Block* place = user->is(Op::Phi) ? user->block->preds[i] : user->block;
        const auto region = regionOf_.find(place);
        if (region != regionOf_.end() && region->second == regionOf_[original->block]) continue;
        user->args[i] = user->is(Op::Phi) ? variable.atEnd(place) : variable.atStart(place);
      }
    }
  }
}

}  // namespace freezevm::jit
