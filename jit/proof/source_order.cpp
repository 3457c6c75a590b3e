#include "jit/proof/source_order.h"

#include <algorithm>
#include <numeric>

#include "jit/proof/effects.h"

namespace freezevm::jit::proof {
namespace {

// By id, one value of those that flow into one another through phis.
std::vector<uint32_t> findWebs(const Graph& graph) {
  std::vector<uint32_t> web(graph.instrCount());
  std::iota(web.begin(), web.end(), 0);
  const auto root = [&web](uint32_t id) {
    while (web[id] != id) id = web[id] = web[web[id]];
    return id;
  };
  for (const Block* block : graph.blocks) {
    for (const Instr* phi : block->instrs) {
      if (!phi->is(Op::Phi) || phi->type != Type::Ref) continue;
      for (const Instr* arg : phi->args) {
        if (!arg->isConst()) web[root(arg->id)] = root(phi->id);
      }
    }
  }
  for (uint32_t id = 0; id < web.size(); ++id) web[id] = root(id);
  return web;
}

}  // namespace

SourceOrder::SourceOrder(const Graph& built) : builtCount_(built.instrCount()) {
  const std::vector<uint32_t> webs = findWebs(built);
  std::vector<uint32_t> starts;
  for (const Block* block : built.blocks) {
    starts.push_back(nodes_.size());
    nodes_.emplace_back();
    for (const Instr* instr : block->instrs) {
      const bool isRelease = isProgramRelease(*instr);
      if (!isRelease && !isAction(*instr)) continue;
      const bool isObject = effectOf(*instr) == Effect::Allocation || instr->args.empty();
      const uint32_t index = nodes_.size();
      nodes_.back().next = {index};
      nodes_.push_back(
          {instr->position, instr->op, isRelease, webs[isObject ? instr->id : instr->args[0]->id]});
      nodesAt_[placeOf(instr->position)].push_back(index);
    }
  }
  starts.push_back(nodes_.size());
  for (const Block* block : built.blocks) {
    Node& last = nodes_[starts[block->id + 1] - 1];
    for (const Block* succ : block->succs) last.next.push_back(starts[succ->id]);
  }
}

bool SourceOrder::isMadeLate(const Instr& instr) const {
  if (isOriginal(instr)) return false;
  if (instr.is(Op::Store)) {
    const Instr& base = *instr.base();
    return base.block == instr.block && isMadeLate(base);
  }
  if (!instr.is(Op::New) && !instr.is(Op::NewArray)) return false;
  const Instr* exit = instr.block->terminator();
  return exit->is(Op::Throw) || exit->is(Op::Resume);
}

const Instr* SourceOrder::findMisplaced(const Graph& optimized) const {
  std::vector<const Instr*> lastAction(optimized.blocks.size());
  for (const Block* block : optimized.blocks) {
    const Instr* last = block == optimized.entry() ? nullptr : lastAction[block->dominator->id];
    for (const Instr* instr : block->instrs) {
      if (!isAction(*instr)) continue;
      if (!nodesAt_.contains(placeOf(instr->position))) return instr;
      if (isMadeLate(*instr)) continue;
      if (last != nullptr && !mayFollow(*last, *instr)) return instr;
      last = instr;
    }
    lastAction[block->id] = last;
  }
  return nullptr;
}

bool SourceOrder::mayFollow(const Instr& earlier, const Instr& later) const {
  std::vector<uint32_t> work = nodesAt_.at(placeOf(earlier.position));
  const Place goal = placeOf(later.position);
  if (work.front() <= nodesAt_.at(goal).back()) return true;
  // Only a loop leads back.
  std::vector<bool> seen(nodes_.size());
  while (!work.empty()) {
    const Node& node = nodes_[work.back()];
    work.pop_back();
    if (placeOf(node.position) == goal) return true;
    for (const uint32_t next : node.next) {
      if (!seen[next]) work.push_back(next);
      seen[next] = true;
    }
  }
  return false;
}

SourceOrder::Survivors SourceOrder::survivorsBefore(const Graph& optimized, const Instr& instr) {
  std::vector<bool> leadsHere(optimized.blocks.size());
  for (std::vector<Block*> work = {instr.block}; !work.empty();) {
    const Block* block = work.back();
    work.pop_back();
    if (!leadsHere[block->id]) work.insert(work.end(), block->preds.begin(), block->preds.end());
    leadsHere[block->id] = true;
  }
  const Instr& exit = *instr.block->terminator();
  Survivors survivors;
  for (const Block* block : optimized.blocks) {
    bool isEarlier = leadsHere[block->id];
    for (const Instr* each : block->instrs) {
      isEarlier &= each != &instr;
      if (isProgramRelease(*each)) {
        survivors.anywhere.insert(placeOf(each->position));
        if (isEarlier) survivors.earlier.insert(placeOf(each->position));
      }
      // A final that is no reference leads to no other object.
      const Scope* scope = isEarlier && each->width == Width::Ref ? freezingScope(*each) : nullptr;
      if (scope != nullptr && !isWithin(exit.position, scope)) survivors.freezes.insert(scope);
    }
  }
  return survivors;
}

// A release that went with another object promises nothing. One that went with this object, as a
// write of its own volatile field does, is owed to whoever gets the object.
bool SourceOrder::passesRelease(const Graph& optimized, const Instr& allocation) const {
  const Survivors survivors = survivorsBefore(optimized, allocation);
  const Place exit = placeOf(allocation.block->terminator()->position);
  const std::vector<uint32_t>& here = nodesAt_.at(placeOf(allocation.position));
  const auto isOwn = [&](const Node& node) {
    return std::ranges::any_of(here, [&](uint32_t index) {
      return nodes_[index].op == allocation.op && nodes_[index].object == node.object;
    });
  };
  const auto allocates = [&](const Node& node) { return node.op == allocation.op && isOwn(node); };
  const auto releases = [&](const Node& node) {
    const Place place = placeOf(node.position);
    const auto encloses = [&](const Scope* scope) { return isWithin(node.position, scope); };
    if (std::ranges::any_of(survivors.freezes, encloses)) return true;
    return node.isRelease && (survivors.earlier.contains(place) ||
                              (isOwn(node) && !survivors.anywhere.contains(place)));
  };

  std::vector<std::pair<const Node*, bool>> work;  // With whether a release lies behind.
  for (const Node& node : nodes_) {
    if (allocates(node)) work.emplace_back(&node, false);
  }
  std::vector<bool> seen(2 * nodes_.size());
  while (!work.empty()) {
    auto [node, passed] = work.back();
    work.pop_back();
    if (passed && node->next.empty() && placeOf(node->position) == exit) return true;
    passed = passed || releases(*node);
    for (const uint32_t next : node->next) {
      const size_t state = 2 * next + (passed ? 1 : 0);
      if (!seen[state] && !allocates(nodes_[next])) work.emplace_back(&nodes_[next], passed);
      seen[state] = true;
    }
  }
  return false;
}

}  // namespace freezevm::jit::proof
