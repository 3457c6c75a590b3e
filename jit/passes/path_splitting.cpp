#include "jit/passes/path_splitting.h"

#include <algorithm>
#include <optional>

#include "jit/ir/duplicator.h"
#include "jit/ir/escape.h"

namespace freezevm::jit {
namespace {

constexpr size_t kLargestCopy = 250;  // Instructions.
constexpr size_t kLargestGraphToSplit = 5000;
constexpr int kMostJoins = 3;        // That one object is followed through.
constexpr double kLeastShare = 0.1;  // Of a join's runs, for a path to be worth a copy.

struct Split {
  std::vector<Block*> region;  // From the join on.
  std::vector<Block*> entries;
};

class Splitting {
 public:
  explicit Splitting(Graph& graph)
      : graph_(graph), users_(findUsers(graph)), taken_(graph.blocks.size()) {}

  // The regions do not overlap.
  std::vector<Split> find() {
    std::vector<Split> splits;
    for (Block* join : graph_.blocks) {
      for (size_t i = 0, count = join->cold ? 0 : join->phiCount(); i < count; ++i) {
        std::optional<Split> split = splitAt(join->instrs[i]);
        if (!split) continue;
        for (const Block* block : split->region) taken_[block->id] = true;
        splits.push_back(std::move(*split));
      }
    }
    return splits;
  }

 private:
  std::optional<Split> splitAt(const Instr* phi) const {
    const std::vector<Block*>& preds = phi->block->preds;
    for (size_t edge = 0; edge < preds.size(); ++edge) {
      const Instr* object = phi->args[edge];
      if (!object->is(Op::New) || preds[edge]->frequency < kLeastShare * phi->block->frequency ||
          !staysLocal(object, hasHandler(object), kMostJoins) || isUsedAfter(object, phi)) {
        continue;
      }
      Split split{regionOf(phi), {}};
      if (split.region.empty()) return {};
      for (size_t i = 0; i < preds.size(); ++i) {
        if (phi->args[i] == object) split.entries.push_back(preds[i]);
      }
      return split;
    }
    return {};
  }

  bool staysLocal(const Instr* value, bool hadHandler, int joinsLeft) const {
    return std::ranges::all_of(users_[value->id], [&](const Instr* use) {
      if (use->is(Op::Phi)) {
        return joinsLeft > 0 && !use->block->isLoopHeader() &&
               staysLocal(use, hadHandler, joinsLeft - 1);
      }
      if (use->is(Op::Store) && value->is(Op::Phi)) return false;
      const bool readsClass = use->is(Op::Load) && use->area == Area::Header;
      return readsClass || isTransparent(use, value) || isOnTheWayOut(use, value, hadHandler);
    });
  }

  // Whether the object goes on under its own name as well.
  bool isUsedAfter(const Instr* object, const Instr* phi) const {
    return std::ranges::any_of(users_[object->id], [phi](const Instr* use) {
      return use != phi && phi->block->dominates(use->block);
    });
  }

  // The blocks in which the phi is live, and the dead ends that they lead to: sharing those would
  // make phis of other objects. Empty if it is too much to copy.
  std::vector<Block*> regionOf(const Instr* phi) const {
    std::vector<Block*> region = {phi->block};
    const auto add = [&](Block* block) {
      if (std::ranges::find(region, block) == region.end()) region.push_back(block);
    };
    for (const Instr* use : users_[phi->id]) {
      for (size_t i = 0; i < use->args.size(); ++i) {
        if (use->args[i] == phi) add(use->is(Op::Phi) ? use->block->preds[i] : use->block);
      }
    }
    size_t size = 0;
    for (size_t i = 0; i < region.size(); ++i) {
      const Block* block = region[i];
      size += block->instrs.size();
      if (size > kLargestCopy || taken_[block->id]) return {};
      if (i > 0) std::ranges::for_each(block->preds, add);
      for (Block* succ : block->succs) {
        if (succ->cold && succ->succs.empty() && succ->preds.size() == 1) add(succ);
      }
    }
    return region;
  }

  Graph& graph_;
  std::vector<std::vector<Instr*>> users_;
  std::vector<bool> taken_;  // By block id.
};

}  // namespace

bool splitPathsOfNewObjects(Graph& graph) {
  size_t size = 0;
  for (const Block* block : graph.blocks) size += block->instrs.size();
  if (graph.irreducible || size > kLargestGraphToSplit) return false;
  std::vector<Split> splits = Splitting(graph).find();
  if (splits.empty()) return false;
  Duplicator duplicator(graph);
  for (Split& split : splits) {
    duplicator.enclose(split.region);
    duplicator.duplicate(split.region, split.entries);
  }
  duplicator.finish();
  return true;
}

}  // namespace freezevm::jit
