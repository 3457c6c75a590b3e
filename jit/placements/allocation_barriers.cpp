#include "jit/placements/allocation_barriers.h"

#include <algorithm>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "jit/ir/ordering.h"
#include "jit/placements/merging.h"

namespace freezevm::jit {
namespace {

bool isAllocationBarrier(const Instr& instr) {
  return instr.is(Op::Fence) && instr.cause == vm::Cause::Allocation && !instr.args.empty();
}

// Follows every path from an allocation barrier to a freeze of its object.
class Cover {
 public:
  explicit Cover(const Instr& barrier) : object_(barrier.args[0]) {
    work_.emplace_back(barrier.block, barrier.block->indexOf(&barrier));
  }

  // Whether some path has a freeze, and none has an escape before it.
  bool holds() {
    while (!work_.empty()) {
      const auto [block, start] = work_.back();
      work_.pop_back();
      if (!follow(*block, start)) return false;
    }
    return frozen_;
  }

  const std::vector<Block*>& resumes() const { return resumes_; }

 private:
  bool follow(Block& block, size_t start) {
    for (size_t i = start; i < block.instrs.size(); ++i) {
      const Instr& instr = *block.instrs[i];
      if (&instr == object_) return true;  // The loop goes on with another object.
      if (instr.is(Op::Freeze) && instr.args[0] == object_) {
        frozen_ = true;
        return true;
      }
      if (!handsOn(instr, object_)) continue;
      if (!instr.is(Op::Resume)) return false;
      resumes_.push_back(&block);
    }
    for (Block* succ : block.succs) {
      const size_t phis = succ->phiCount();
      for (size_t i = 0; i < phis; ++i) {
        if (succ->instrs[i]->args[succ->predIndex(&block)] == object_) return false;
      }
      if (seen_.insert(succ).second) work_.emplace_back(succ, phis);
    }
    return true;
  }

  const Instr* object_;
  std::vector<std::pair<Block*, size_t>> work_;
  std::set<const Block*> seen_;
  std::vector<Block*> resumes_;
  bool frozen_ = false;
};

}  // namespace

void coverByFreezes(Graph& graph) {
  std::vector<Instr*> barriers;
  std::set<const Instr*> frozen;
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      if (isAllocationBarrier(*instr)) barriers.push_back(instr);
      if (instr->is(Op::Freeze)) frozen.insert(instr->args[0]);
    }
  }
  for (Instr* barrier : barriers) {
    if (!frozen.contains(barrier->args[0])) continue;
    Cover cover(*barrier);
    if (!cover.holds()) continue;
    for (Block* block : cover.resumes()) block->insertAtEnd(graph.copy(*barrier));
    graph.remove(barrier);
  }
  graph.sweep();
}

void initializeBeforeBarriers(Graph& graph) {
  for (Block* block : graph.blocks) {
    std::vector<Instr*>& instrs = block->instrs;
    for (auto at = instrs.begin(); at != instrs.end(); ++at) {
      if (!isAllocationBarrier(**at)) continue;
      const Instr* object = (*at)->args[0];
      auto last = at;
      for (auto next = at + 1; next != instrs.end(); ++next) {
        const Instr& instr = **next;
        if (instr.is(Op::Store) && isPlainAccess(instr) && instr.base() == object) {
          last = next;
        } else if (!instr.isPure()) {
          break;
        }
      }
      std::rotate(at, at + 1, last + 1);
      at = last;
    }
  }
}

}  // namespace freezevm::jit
