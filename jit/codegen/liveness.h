// Which values are live at each point of a graph, and how far off the next use of each is.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "jit/codegen/machine.h"
#include "jit/ir/graph.h"

namespace freezevm::jit {

// Instructions along the shortest path, with penalties that make a use seem further off where a
// register is worth less to it.
using Distance = uint32_t;
inline constexpr Distance kUnlikelyPenalty = 40;
inline constexpr Distance kCallPenalty = 2'000;
inline constexpr Distance kLoopExitPenalty = 20'000;
inline constexpr Distance kColdPenalty = 1'000'000;
inline constexpr Distance kNever = 1'000'000'000;  // Live, but no use wants a register.
inline constexpr Distance kDead = kNever + 1;

struct LiveValue {
  const Instr* value;
  Distance distance;
};

// A count of general values, then one of float values.
using Pressure = std::array<int, 2>;

// Phis, parameters and Caught: the values that are in place when their block starts.
inline bool opensBlock(const Instr& instr) {
  return instr.is(Op::Phi) || instr.is(Op::Param) || instr.is(Op::Caught);
}

// A constant counts as live only shortly before an instruction that needs it in a register.
class Liveness {
 public:
  Liveness(const Graph& graph, const Machine& machine);

  // Includes the values that open the block, if they have a use.
  std::span<const LiveValue> liveIn(const Block& block) const { return liveIn_[block.id]; }
  // The most values, constants aside, that are live at once in the block.
  Pressure pressure(const Block& block) const { return pressure_[block.id]; }
  // What `value`, live into `to`, is called at the end of `from`.
  const Instr* valueOnEdge(const Instr* value, const Block& from, const Block& to) const;

  // A walk through one block: start, then pass each instruction that does not open it.
  void start(const Block& block);
  void pass(const Instr& instr);
  // Counted from the start of the block.
  Distance nextUse(const Instr* value) const { return next_[value->id]; }

 private:
  void solve(const Graph& graph);
  bool update(const Block& block, bool distancesCount);
  void takeFromSuccessors(const Block& block, Distance length);
  void stepBack(const Instr& instr, Distance position);
  void set(const Instr* value, Distance distance);

  const Machine& machine_;
  std::vector<std::vector<LiveValue>> liveIn_;
  std::vector<Pressure> pressure_;
  std::vector<uint32_t> predIndex_;  // Of a block among the predecessors of a merge that follows.

  // The walk. `start` goes backwards through the block, and `pass` undoes one step of that.
  std::vector<Distance> next_;
  std::vector<const Instr*> touched_;
  std::vector<LiveValue> undo_;
  Pressure live_{};
};

}  // namespace freezevm::jit
