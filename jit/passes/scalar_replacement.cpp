#include "jit/passes/scalar_replacement.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "jit/ir/escape.h"
#include "jit/ir/variable.h"

namespace freezevm::jit {
namespace {

constexpr int64_t kLongestArray = 16;

bool isCandidate(const Instr* instr) {
  if (instr->is(Op::New)) return true;
  return instr->is(Op::NewArray) && instr->args[0]->isConst() && instr->args[0]->imm >= 0 &&
         instr->args[0]->imm <= kLongestArray;
}

class Replacement {
 public:
  Replacement(Graph& graph, Instr* object) : graph_(graph), object_(object), recipe_{object} {}

  // `uses` are in the order of the graph.
  bool canReplace(const std::vector<Instr*>& uses, Readers readers) {
    for (const Instr* use : uses) {
      if (isTransparent(use, object_)) continue;
      if (!isOnTheWayOut(use, object_, hasHandler(object_))) return false;
      if (exits_.empty() || exits_.back() != use->block) exits_.push_back(use->block);
    }
    // An allocation that can be caught is made just once, where it stands.
    const auto needsIt = [this](const Block* exit) {
      return exit == placeAfter(graph_, object_).first;
    };
    if (std::any_of(exits_.begin(), exits_.end(), needsIt)) return false;
    const std::set<const Block*> exits(exits_.begin(), exits_.end());
    for (Instr* use : uses) {
      std::vector<Instr*>& list = exits.contains(use->block) ? exitUses_[use->block] : uses_;
      if (list.empty() || list.back() != use) list.push_back(use);
    }
    if (!hasOneWidthForEachPlace() || !findLockDepths()) return false;
    // Now, while the releases of the other objects that go are still in the graph.
    if (!exits_.empty()) afterRelease_ = findBlocksAfterRelease(graph_, object_);
    return readers == Readers::FollowDependencies || !needsOrdering();
  }

  void replace() {
    std::vector<Instr*> openLoads;
    for (Instr* use : uses_) {
      if (use->is(Op::Store)) {
        variableOf(use).assign(use->block, use->stored());
      } else if (use->is(Op::Load)) {
        Instr* value = variableOf(use).assignedIn(use->block);
        if (value != nullptr) {
          replaceLoad(use, value);
        } else {
          openLoads.push_back(use);
        }
        continue;
      } else if (use->is(Op::Branch)) {
        // It is equal to itself and to nothing else.
        use->args = {graph_.i32(use->args[0] == use->args[1]), graph_.i32(1)};
        continue;
      }
      recipe_.record(use);
      graph_.remove(use);
    }
    for (Instr* load : openLoads) replaceLoad(load, variableOf(load).atStart(load->block));
    for (Block* exit : exits_) materialize(exit);
    graph_.remove(object_);
  }

 private:
  bool needsOrdering() const {
    Recipe recipe;
    for (const Instr* use : uses_) recipe.record(use);
    return std::ranges::any_of(
        exits_, [&](const Block* exit) { return recipe.ordering || afterRelease_[exit->id]; });
  }

  // Code that a failed cast makes dead can still access the object as another class.
  bool hasOneWidthForEachPlace() const {
    std::map<int64_t, Width> widths;
    return std::all_of(uses_.begin(), uses_.end(), [&](const Instr* use) {
      return !use->isAccess() ||
             widths.try_emplace(offsetOf(use), use->width).first->second == use->width;
    });
  }

  // Gives whether the object's locks balance.
  bool findLockDepths() {
    std::map<const Block*, std::vector<const Instr*>> changes;
    for (const Instr* use : uses_) {
      if (use->is(Op::MonitorEnter) || use->is(Op::MonitorExit)) changes[use->block].push_back(use);
    }
    if (changes.empty()) return true;
    std::vector<const Block*> work = {object_->block};
    lockDepths_[object_->block] = 0;
    while (!work.empty()) {
      const Block* block = work.back();
      work.pop_back();
      int depth = lockDepths_[block];
      for (const Instr* change : changes[block]) {
        depth += change->is(Op::MonitorEnter) ? 1 : -1;
        if (depth < 0) return false;
      }
      for (const Block* succ : successorsWithoutObject(block, changes[block])) {
        if (succ == object_->block || !object_->block->dominates(succ)) continue;
        const auto [known, isNew] = lockDepths_.try_emplace(succ, depth);
        if (known->second != depth) return false;
        if (isNew) work.push_back(succ);
      }
    }
    return true;
  }

  // An unlock that is removed cannot throw.
  static std::vector<Block*> successorsWithoutObject(const Block* block,
                                                     const std::vector<const Instr*>& changes) {
    const bool endsInUnlock = block->terminator()->is(Op::Threw) && !changes.empty() &&
                              changes.back() == block->instrs.end()[-2];
    return endsInUnlock ? std::vector{block->succs[0]} : block->succs;
  }

  Variable& variableOf(const Instr* access) {
    const Type type = typeOf(access->width);
    const auto [entry, isNew] = variables_.try_emplace(offsetOf(access), graph_, type);
    if (isNew) entry->second.assign(object_->block, graph_.constant(type, 0));
    return entry->second;
  }

  void replaceLoad(Instr* load, Instr* value) {
    if (sizeOf(load->width) < 4) {
      narrowInPlace(*load, value);
    } else {
      graph_.remove(load, value);
    }
  }

  void materialize(Block* exit) {
    Recipe recipe = recipe_;
    if (afterRelease_[exit->id]) recipe.passRelease();
    Instr* made = remake(graph_, recipe, exit,
                         [&](const Instr* store) { return variableOf(store).atStart(exit); });
    for (int i = 0; i < lockDepths_[exit]; ++i) {
      exit->insert(exit->indexOf(made) + 1,
                   graph_.make(Op::MonitorEnter, Type::Void, {made}, made->position));
    }
    for (Instr* use : exitUses_[exit])
      std::replace(use->args.begin(), use->args.end(), object_, made);
  }

  Graph& graph_;
  Instr* object_;
  std::vector<Instr*> uses_;  // Outside the exits.
  std::vector<Block*> exits_;
  std::map<const Block*, std::vector<Instr*>> exitUses_;
  std::map<const Block*, int> lockDepths_;  // At the start of each block.
  std::map<int64_t, Variable> variables_;   // By offset.
  std::vector<bool> afterRelease_;          // By block id.
  Recipe recipe_;
};

}  // namespace

bool replaceScalars(Graph& graph, Readers readers) {
  const std::vector<std::vector<Instr*>> users = findUsers(graph);
  std::vector<Replacement> replacements;
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      if (!isCandidate(instr)) continue;
      Replacement replacement(graph, instr);
      if (replacement.canReplace(users[instr->id], readers))
        replacements.push_back(std::move(replacement));
    }
  }
  if (replacements.empty()) return false;
  for (Replacement& replacement : replacements) replacement.replace();
  graph.sweep();
  analyze(graph);
  return true;
}

}  // namespace freezevm::jit
