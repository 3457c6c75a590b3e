#include "jit/passes/nested_locks.h"

#include <algorithm>
#include <optional>

namespace freezevm::jit {
namespace {

using HeldLocks = std::vector<Instr*>;  // The objects, the innermost last.

bool isNestedAt(const HeldLocks& held, size_t depth) {
  return std::count(held.begin(), held.begin() + depth, held[depth]) != 0;
}

bool holdsNested(const HeldLocks& held) {
  for (size_t depth = 1; depth < held.size(); ++depth) {
    if (isNestedAt(held, depth)) return true;
  }
  return false;
}

bool isWatched(const Instr* instr) {
  const std::vector<Instr*>& instrs = instr->block->instrs;
  return instrs.back()->is(Op::Threw) && instrs[instrs.size() - 2] == instr;
}

class LockNesting {
 public:
  explicit LockNesting(const Graph& graph) : heldAtEntry_(graph.blocks.size()) {}

  // False if the locks do not nest.
  bool follow(const Graph& graph) {
    heldAtEntry_[graph.entry()->id].emplace();
    std::vector<Block*> work = {graph.entry()};
    while (!work.empty()) {
      Block* block = work.back();
      work.pop_back();
      HeldLocks held = *heldAtEntry_[block->id];
      bool mayThrow = true;
      for (Instr* instr : block->instrs) {
        const bool exitsHeld = instr->is(Op::MonitorExit) && !held.empty();
        if (exitsHeld && isWatched(instr)) mayThrow = false;
        if (!step(instr, held)) return false;
      }
      for (Block* succ : block->succs) {
        std::optional<HeldLocks>& known = heldAtEntry_[succ->id];
        if (known && *known != held) return false;
        if (!known) work.push_back(succ);
        known = held;
        if (!mayThrow) break;  // The exit of a lock that is held does not fail.
      }
    }
    return true;
  }

  std::vector<Instr*> nested;                           // Entries and exits.
  std::vector<std::pair<Instr*, Instr*>> owedAtResume;  // The Resume, and the object.

 private:
  bool step(Instr* instr, HeldLocks& held) {
    if (instr->is(Op::MonitorEnter)) {
      held.push_back(instr->args[0]);
      if (isNestedAt(held, held.size() - 1)) nested.push_back(instr);
    } else if (instr->is(Op::MonitorExit)) {
      if (held.empty()) return true;  // The interpreter made the entry, before it entered a loop.
      if (held.back() != instr->args[0]) return false;
      if (isNestedAt(held, held.size() - 1)) nested.push_back(instr);
      held.pop_back();
    } else if (instr->is(Op::Resume)) {
      for (size_t depth = 1; depth < held.size(); ++depth) {
        if (isNestedAt(held, depth)) owedAtResume.emplace_back(instr, held[depth]);
      }
    } else if (instr->is(Op::Return) || instr->is(Op::Throw) ||
               (instr->canThrow() && !isWatched(instr))) {
      return !holdsNested(held);
    }
    return true;
  }

  std::vector<std::optional<HeldLocks>> heldAtEntry_;  // By block.
};

size_t countEntries(const Graph& graph) {
  size_t entries = 0;
  for (const Block* block : graph.blocks) {
    entries += std::ranges::count(block->instrs, Op::MonitorEnter, &Instr::op);
  }
  return entries;
}

}  // namespace

bool removeNestedLocks(Graph& graph) {
  if (countEntries(graph) < 2) return false;
  LockNesting nesting(graph);
  if (!nesting.follow(graph) || nesting.nested.empty()) return false;
  for (const auto& [resume, object] : nesting.owedAtResume) {
    resume->block->insertAtEnd(
        graph.make(Op::MonitorEnter, Type::Void, {object}, resume->position));
  }
  for (Instr* instr : nesting.nested) {
    graph.remove(instr);
  }
  graph.sweep();
  analyze(graph);
  return true;
}

}  // namespace freezevm::jit
