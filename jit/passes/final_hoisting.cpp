#include "jit/passes/final_hoisting.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "jit/builder/type_tests.h"
#include "jit/ir/equalities.h"
#include "jit/ir/fold.h"
#include "jit/ir/ordering.h"

namespace freezevm::jit {
namespace {

// The loads that become one.
struct Group {
  Instr* object = nullptr;
  std::vector<Instr*> loads;
  bool passesSomething = false;
};

// Whether `test` holds of anything that can run between a value's making and `load`.
template <typename Test>
bool anyBetween(const Graph& graph, const Instr* value, const Instr* load, Test test) {
  const auto [top, topIndex] = placeAfter(graph, value);
  std::set<const Block*> seen;
  std::vector<std::pair<const Block*, size_t>> work = {{load->block, load->block->indexOf(load)}};
  while (!work.empty()) {
    const auto [block, end] = work.back();
    work.pop_back();
    for (size_t i = block == top ? topIndex : 0; i < end; ++i) {
      if (test(block->instrs[i])) return true;
    }
    if (block == top) continue;
    for (const Block* pred : block->preds) {
      if (seen.insert(pred).second) work.emplace_back(pred, pred->instrs.size());
    }
  }
  return false;
}

// A final is written by a constructor, inlined or not, and by nothing else. Gives the object whose
// finals the instruction writes, or null.
const Instr* initializedBy(const Instr* instr) {
  if (instr->is(Op::Call) && instr->method->isConstructor()) return instr->args[1];
  return instr->is(Op::Store) && instr->area == Area::Field && instr->field->isFinal()
             ? instr->base()
             : nullptr;
}

bool mayInitialize(const Instr* instr, const Instr* object, const vm::Field* field) {
  const Instr* target = initializedBy(instr);
  if (target == nullptr || (instr->is(Op::Store) && instr->field != field)) return false;
  return mayBeSameObject(target, object) && !(isAllocation(*target) && comesFirst(object, target));
}

// Checks and arithmetic alone are not worth a guard, and nobody can tell that a load passed them.
bool isWorthPassing(const Instr* instr) {
  return !instr->isTerminator() && !instr->is(Op::Phi) && !isRepeatable(*instr);
}

class Hoisting {
 public:
  explicit Hoisting(Graph& graph) : graph_(graph) {
    for (const Block* block : graph.blocks) {
      std::copy_if(block->instrs.begin(), block->instrs.end(), std::back_inserter(initializers_),
                   initializedBy);
    }
  }

  // Moves the loads whose objects stay where they are. Gives whether there were any.
  bool round() {
    const Equalities equalities(graph_);
    std::map<std::pair<uint32_t, const vm::Field*>, size_t> groupOf;
    std::vector<Group> groups;
    std::set<const Instr*> moving;
    for (const Block* block : graph_.blocks) {
      for (Instr* load : block->instrs) {
        if (!isFinalLoad(*load) || settled_.contains(load)) continue;
        Instr* object = equalities.earliest(load->base(), block);
        moving.insert(load);
        if (moving.contains(object)) continue;
        settled_.insert(load);
        if (!canMove(load, object)) continue;
        const auto [entry, isNew] = groupOf.try_emplace({object->id, load->field}, groups.size());
        Group& group = isNew ? groups.emplace_back(Group{object}) : groups[entry->second];
        group.loads.push_back(load);
        group.passesSomething = group.passesSomething || object != load->base() ||
                                anyBetween(graph_, object, load, isWorthPassing);
      }
    }
    // Each goes directly after its object, so the last one moved comes first.
    for (auto group = groups.rbegin(); group != groups.rend(); ++group) {
      if (group->passesSomething) hoist(*group);
    }
    graph_.sweep();
    analyze(graph_);
    return !moving.empty();
  }

 private:
  bool canMove(const Instr* load, const Instr* object) const {
    if (!isTrulyFinal(*load->field) || isAllocation(*object) || object->isConst(0)) return false;
    const auto stopsIt = [&](const Instr* instr) {
      return mayInitialize(instr, object, load->field);
    };
    return std::none_of(initializers_.begin(), initializers_.end(), stopsIt) ||
           !anyBetween(graph_, object, load, stopsIt);
  }

  void hoist(const Group& group) {
    const Instr& first = *group.loads.front();
    const auto [block, index] = placeAfter(graph_, group.object);
    Block* rest = graph_.splitBlock(block, index);
    Emitter emit(graph_, true);
    emit.path.block = block;
    emit.position = first.position;

    Fork null = emit.isNull(group.object, 0.05F);
    emit.path = std::move(null.no);
    Fork owned = emit.path ? isInstance(emit, group.object, *first.field->owner, 0.9F) : Fork{};
    const bool guarded = null.yes || owned.no;
    emit.path = std::move(owned.yes);
    Instr* load = graph_.copy(first);
    load->args[0] = group.object;
    load->note =
        graph_.keep(fmt::format("hoisted: {} is final, so it is read with its object's address{}",
                                first.field->qualifiedName(), guarded ? " (guarded)" : ""));
    settled_.insert(load);
    Instr* loaded = emit.add(load);

    Instr* none = graph_.constant(load->type, 0);
    Instr* value = emit.join(std::vector<Arm>{
        {emit.leave(), loaded}, {std::move(null.yes), none}, {std::move(owned.no), none}});
    graph_.jump(emit.path.block, rest);
    if (value->is(Op::Phi)) describe(value, knowledgeOf(first));
    for (Instr* old : group.loads) graph_.remove(old, value);
  }

  Graph& graph_;
  std::vector<const Instr*> initializers_;
  std::set<const Instr*> settled_;
};

}  // namespace

void hoistFinals(Graph& graph) {
  Hoisting hoisting(graph);
  while (hoisting.round()) {
  }
}

}  // namespace freezevm::jit
