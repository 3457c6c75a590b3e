// Next-use distances, found by iterating backwards over the blocks until they settle.
#include "jit/codegen/liveness.h"

#include <algorithm>

namespace freezevm::jit {
namespace {

// Beyond this a constant is made again. The bound also keeps the sets small in huge methods.
constexpr Distance kConstantReach = 150;

// After so many rounds only the sets must still settle; the distances are good enough.
constexpr int kRoundsForDistances = 4;

Distance lengthOf(const Instr& instr) { return isCall(instr) ? kCallPenalty : 1; }

Distance penaltyOf(const Block& from, const Block& to) {
  if (to.cold && !from.cold) return kColdPenalty;
  if (from.loop != nullptr && !from.loop->contains(&to)) return kLoopExitPenalty;
  return to.frequency < from.frequency / 4 ? kUnlikelyPenalty : 0;
}

uint64_t totalOf(std::span<const LiveValue> values) {
  uint64_t total = 0;
  for (const LiveValue& live : values) total += live.distance;
  return total;
}

}  // namespace

Liveness::Liveness(const Graph& graph, const Machine& machine)
    : machine_(machine),
      liveIn_(graph.blocks.size()),
      pressure_(graph.blocks.size()),
      predIndex_(graph.blocks.size()),
      next_(graph.instrCount(), kDead) {
  for (const Block* block : graph.blocks) {
    for (size_t i = 1; i < block->preds.size(); ++i) predIndex_[block->preds[i]->id] = i;
  }
  solve(graph);
}

const Instr* Liveness::valueOnEdge(const Instr* value, const Block& from, const Block& to) const {
  return value->is(Op::Phi) && value->block == &to ? value->args[predIndex_[from.id]] : value;
}

void Liveness::solve(const Graph& graph) {
  std::vector<bool> stale(graph.blocks.size(), true);
  bool again = true;
  for (int round = 0; again; ++round) {
    again = false;
    for (size_t id = graph.blocks.size(); id-- > 0;) {
      if (!stale[id]) continue;
      stale[id] = false;
      if (!update(*graph.blocks[id], round < kRoundsForDistances)) continue;
      for (const Block* pred : graph.blocks[id]->preds) {
        stale[pred->id] = true;
        again |= pred->id >= id;
      }
    }
  }
}

// Sets only grow and distances only shrink, so a size and a sum show any change.
bool Liveness::update(const Block& block, bool distancesCount) {
  std::vector<LiveValue>& values = liveIn_[block.id];
  size_t oldSize = values.size();
  uint64_t oldTotal = totalOf(values);
  start(block);
  values.clear();
  values.reserve(touched_.size());
  for (const Instr* value : touched_) {
    Distance distance = next_[value->id];
    if (distance < (value->isConst() ? kConstantReach : kDead)) values.push_back({value, distance});
  }
  return values.size() != oldSize || (distancesCount && totalOf(values) != oldTotal);
}

void Liveness::start(const Block& block) {
  for (const Instr* value : touched_) next_[value->id] = kDead;
  touched_.clear();
  undo_.clear();
  live_ = {};

  Distance position = 0;
  for (const Instr* instr : block.instrs) position += lengthOf(*instr);
  takeFromSuccessors(block, position);
  Pressure most = live_;
  for (size_t i = block.instrs.size(); i-- > 0;) {
    const Instr& instr = *block.instrs[i];
    position -= lengthOf(instr);
    if (opensBlock(instr)) continue;
    stepBack(instr, position);
    most = {std::max(most[0], live_[0]), std::max(most[1], live_[1])};
  }
  pressure_[block.id] = most;
}

void Liveness::takeFromSuccessors(const Block& block, Distance length) {
  for (const Block* succ : block.succs) {
    Distance toSucc = length + penaltyOf(block, *succ);
    for (const LiveValue& live : liveIn_[succ->id]) {
      const Instr* value = valueOnEdge(live.value, block, *succ);
      if (value->is(Op::Caught) && value->block == succ && succ->preds.size() == 1) continue;
      if (value != live.value && value->isConst()) continue;
      set(value, std::min({next_[value->id], toSucc + live.distance, kNever}));
    }
  }
}

void Liveness::stepBack(const Instr& instr, Distance position) {
  undo_.push_back({&instr, next_[instr.id]});
  set(&instr, kDead);
  for (size_t i = 0; i < instr.args.size(); ++i) {
    const Instr* operand = instr.args[i];
    undo_.push_back({operand, next_[operand->id]});
    Use use = useOf(machine_, instr, i);
    if (operand->isConst() && use != Use::InRegister && use != Use::Readable) continue;
    set(operand, std::min(next_[operand->id], use == Use::Recorded ? kNever : position));
  }
}

void Liveness::pass(const Instr& instr) {
  for (size_t i = 0; i <= instr.args.size(); ++i) {
    next_[undo_.back().value->id] = undo_.back().distance;
    undo_.pop_back();
  }
}

void Liveness::set(const Instr* value, Distance distance) {
  Distance& next = next_[value->id];
  int change = static_cast<int>(next == kDead) - static_cast<int>(distance == kDead);
  if (change > 0) touched_.push_back(value);
  if (!value->isConst()) live_[isFloat(value->type) ? 1 : 0] += change;
  next = distance;
}

}  // namespace freezevm::jit
