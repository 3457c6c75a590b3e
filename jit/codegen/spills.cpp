// Spill stores by block frequency, and spill slots by a linear scan of live intervals.
#include "jit/codegen/spills.h"

#include <algorithm>
#include <limits>
#include <set>

namespace freezevm::jit {
namespace {

constexpr uint32_t kNoSlot = std::numeric_limits<uint32_t>::max();

double costOf(const Block& block) { return block.frequency * (block.cold ? 0.01 : 1); }

// Steps are numbered through all blocks in order. A step's moves read at 2n, and write at 2n + 1,
// when the instruction reads too.
struct Interval {
  uint32_t first = std::numeric_limits<uint32_t>::max();
  uint32_t last = 0;

  bool empty() const { return first > last; }
  void include(uint32_t position) {
    first = std::min(first, position);
    last = std::max(last, position);
  }
};

// The position at which each block starts, and then the end of the last.
std::vector<uint32_t> blockStarts(const Allocation& allocation) {
  std::vector<uint32_t> starts = {0};
  for (const auto& steps : allocation.steps) starts.push_back(starts.back() + 2 * steps.size());
  return starts;
}

std::vector<Interval> mentionsOf(const Allocation& allocation,
                                 std::span<const Definition> definitions) {
  std::vector<Interval> intervals(definitions.size());
  uint32_t position = 0;
  for (const auto& steps : allocation.steps) {
    for (const Step& step : steps) {
      for (const auto& [to, from] : step.moves) {
        if (from.isSpill()) intervals[from.value].include(position);
        // A phi on the stack is filled on its edges, where nothing is live that is not also live
        // at its start. So its life begins there, and it can take over the slot of an operand.
        if (to.isSpill() && definitions[to.value].reg != kNoRegister) {
          intervals[to.value].include(position + 1);
        }
      }
      for (Location operand : step.operands) {
        if (operand.isSpill()) intervals[operand.value].include(position + 1);
      }
      position += 2;
    }
  }
  return intervals;
}

std::vector<Interval> intervalsOf(const Graph& graph, const Liveness& liveness,
                                  std::span<const Definition> definitions,
                                  const Allocation& allocation) {
  std::vector<Interval> intervals = mentionsOf(allocation, definitions);
  std::vector<uint32_t> starts = blockStarts(allocation);
  for (const Block* block : graph.blocks) {
    Interval edges;
    for (const Block* pred : block->preds) edges.include(starts[pred->id + 1] - 1);
    for (const LiveValue& live : liveness.liveIn(*block)) {
      Interval& interval = intervals[live.value->id];
      bool opens = live.value->block == block;
      bool isStackPhi = live.value->is(Op::Phi) && definitions[live.value->id].reg == kNoRegister;
      if (interval.empty() && !isStackPhi) continue;
      interval.include(starts[block->id]);
      if (opens && isStackPhi && block->preds.size() == 1) interval.include(starts[block->id] + 1);
      if (opens) continue;
      interval.include(edges.first);
      interval.include(edges.last);
    }
  }
  return intervals;
}

class SlotScan {
 public:
  explicit SlotScan(size_t values) : slotOf_(values, kNoSlot) {}

  uint32_t slotOf(int64_t id) const { return slotOf_[id]; }
  uint32_t slotCount() const { return busyUntil_.size(); }

  // Intervals must come in order of their starts.
  void assign(const Definition& definition, Interval interval) {
    uint32_t slot = choose(definition, interval.first);
    if (slot == slotCount()) busyUntil_.push_back(0);
    byEnd_.erase({busyUntil_[slot], slot});
    busyUntil_[slot] = interval.last;
    byEnd_.insert({interval.last, slot});
    slotOf_[definition.value->id] = slot;
  }

 private:
  // The slot of a value on the other side of a phi saves a copy.
  uint32_t choose(const Definition& definition, uint32_t start) const {
    auto isFree = [&](const Instr* other) {
      return slotOf_[other->id] != kNoSlot && busyUntil_[slotOf_[other->id]] < start;
    };
    if (definition.phi != nullptr && isFree(definition.phi)) return slotOf_[definition.phi->id];
    if (definition.value->is(Op::Phi)) {
      for (const Instr* operand : definition.value->args) {
        if (isFree(operand)) return slotOf_[operand->id];
      }
    }
    return !byEnd_.empty() && byEnd_.begin()->first < start ? byEnd_.begin()->second : slotCount();
  }

  std::vector<uint32_t> slotOf_;     // By value id.
  std::vector<uint32_t> busyUntil_;  // By slot.
  std::set<std::pair<uint32_t, uint32_t>> byEnd_;
};

}  // namespace

void placeSpills(const Graph& graph, std::span<const Definition> definitions,
                 Allocation& allocation) {
  std::vector<double> cost(definitions.size());
  for (const Block* block : graph.blocks) {
    for (const Step& step : allocation.steps[block->id]) {
      for (const Move& move : step.moves) {
        if (move.to.isSpill()) cost[move.to.value] += costOf(*block);
      }
    }
  }
  auto storesOnce = [&](int64_t id) {
    const Definition& definition = definitions[id];
    return definition.reg != kNoRegister && cost[id] > costOf(*definition.value->block);
  };
  for (auto& steps : allocation.steps) {
    for (Step& step : steps) {
      std::erase_if(step.moves, [&](const Move& move) {
        return move.to.isSpill() && storesOnce(move.to.value);
      });
    }
  }
  for (size_t id = 0; id < definitions.size(); ++id) {
    if (!storesOnce(id)) continue;
    const Definition& definition = definitions[id];
    Step& next = allocation.steps[definition.value->block->id][definition.nextStep];
    next.moves.push_back({Location::spill(id), Location::in(definition.reg)});
  }
}

void assignSlots(const Graph& graph, const Liveness& liveness,
                 std::span<const Definition> definitions, Allocation& allocation) {
  std::vector<Interval> intervals = intervalsOf(graph, liveness, definitions, allocation);
  std::vector<std::pair<uint32_t, uint32_t>> byStart;
  for (uint32_t id = 0; id < intervals.size(); ++id) {
    if (!intervals[id].empty()) byStart.emplace_back(intervals[id].first, id);
  }
  std::ranges::sort(byStart);
  SlotScan scan(definitions.size());
  for (auto [start, id] : byStart) {
    scan.assign(definitions[id], intervals[id]);
    if (definitions[id].value->type != Type::Ref || scan.slotOf(id) >= 64) continue;
    allocation.referenceSlots |= uint64_t{1} << scan.slotOf(id);
  }

  auto renumber = [&](Location& location) {
    if (location.isSpill()) location.value = scan.slotOf(location.value);
  };
  for (auto& steps : allocation.steps) {
    for (Step& step : steps) {
      for (Move& move : step.moves) {
        renumber(move.to);
        renumber(move.from);
      }
      for (Location& operand : step.operands) renumber(operand);
    }
  }
  allocation.spillSlots = scan.slotCount();
}

}  // namespace freezevm::jit
