// Finds the reachable instructions, the depth of the stack at each, and the loops.
#include "vm/interpreter/control_flow.h"

#include <algorithm>
#include <map>

namespace freezevm::vm {
namespace {

class Analysis {
 public:
  explicit Analysis(const Method& method)
      : code_(*method.code), pool_(method.owner->pool()), points_(code_.bytes.size() + 1) {}

  std::vector<FlowPoint> run() {
    reach(0, 0);
    while (!pending_.empty()) {
      followJumps();
      reachHandlers();
    }
    nestLoops();
    return std::move(points_);
  }

 private:
  void reach(uint32_t offset, int32_t depth) {
    if (points_[offset].stackDepth >= 0) return;
    points_[offset].stackDepth = depth;
    pending_.push_back(offset);
  }

  void followJumps() {
    while (!pending_.empty()) {
      const bytecode::Instruction instruction = bytecode::decode(code_.bytes, pending_.back());
      pending_.pop_back();
      const auto [pops, pushes] = bytecode::stackEffect(instruction, pool_);
      const int32_t depth = points_[instruction.offset].stackDepth - pops + pushes;
      if (instruction.fallsThrough()) reach(instruction.next(), depth);
      bytecode::forEachTarget(instruction, [&](uint32_t target) {
        points_[target].isTarget = true;
        reach(target, depth);
        if (target > instruction.offset) return;
        loopEnds_[target] = std::max(loopEnds_[target], instruction.offset);
      });
    }
  }

  // A handler that covers no reachable code has not been verified, and must stay unreached.
  void reachHandlers() {
    if (code_.handlers.empty()) return;
    std::vector<uint32_t> reachedBefore(points_.size());
    for (size_t offset = 1; offset < points_.size(); ++offset) {
      reachedBefore[offset] = reachedBefore[offset - 1] + (points_[offset - 1].stackDepth >= 0);
    }
    for (const bytecode::Handler& handler : code_.handlers) {
      if (reachedBefore[handler.start] == reachedBefore[handler.end]) continue;
      points_[handler.target].isTarget = true;
      reach(handler.target, 1);
    }
  }

  void nestLoops() {
    std::vector<uint32_t> openEnds;
    for (const auto& [header, end] : loopEnds_) {
      while (!openEnds.empty() && openEnds.back() < header) openEnds.pop_back();
      openEnds.push_back(end);
      points_[header].loopDepth = openEnds.size();
    }
  }

  const bytecode::Code& code_;
  const bytecode::ConstantPool& pool_;
  std::vector<FlowPoint> points_;
  std::vector<uint32_t> pending_;
  std::map<uint32_t, uint32_t> loopEnds_;  // From each header to the last jump back to it.
};

}  // namespace

std::vector<FlowPoint> analyzeFlow(const Method& method) { return Analysis(method).run(); }

}  // namespace freezevm::vm
