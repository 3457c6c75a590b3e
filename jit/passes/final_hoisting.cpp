#include "jit/passes/final_hoisting.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "jit/builder/type_tests.h"
#include "jit/ir/equalities.h"
#include "jit/ir/fold.h"
#include "jit/ir/ordering.h"
#include "jit/passes/loop_peeling.h"

namespace freezevm::jit {
namespace {

// The loads that become one.
struct Group {
  Instr* object = nullptr;
  std::vector<Instr*> loads;
  bool passesSomething = false;
};

using Point = std::pair<Block*, size_t>;  // Before the instruction of that index.

// Whether `test` holds of anything that can run between `from`, which dominates `load`, and that.
template <typename Test>
bool anyBetween(Point from, const Instr* load, Test test) {
  const auto [top, topIndex] = from;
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
  if (target == object) return true;
  return mayBeSameObject(target, object) && !(isAllocation(*target) && comesFirst(object, target));
}

// Checks and arithmetic alone are not worth a guard, and nobody can tell that a load passed them.
bool isWorthPassing(const Instr* instr) {
  return !instr->isTerminator() && !instr->is(Op::Phi) && !isRepeatable(*instr);
}

std::vector<Instr*> finalLoadsOf(const Graph& graph) {
  std::vector<Instr*> loads;
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      if (isFinalLoad(*instr)) loads.push_back(instr);
    }
  }
  return loads;
}

// Whether each turn that goes on to another loads a final of an object from before the loop.
bool repeatsFinalLoad(const Loop& loop) {
  const auto isRepeated = [&loop](const Instr* instr) {
    return isFinalLoad(*instr) && !loop.contains(instr->base()->block) &&
           isTrulyFinal(*instr->field);
  };
  return std::ranges::any_of(loop.blocks, [&](const Block* block) {
    const auto follows = [&](const Block* pred) {
      return !loop.contains(pred) || block->dominates(pred);
    };
    return std::ranges::all_of(loop.header->preds, follows) &&
           std::ranges::any_of(block->instrs, isRepeated);
  });
}

class Hoisting {
 public:
  explicit Hoisting(Graph& graph) : graph_(graph) {
    for (const Block* block : graph.blocks) {
      std::copy_if(block->instrs.begin(), block->instrs.end(), std::back_inserter(initializers_),
                   initializedBy);
    }
  }

  // Gives each load the value of a load that every path to it has passed, or of the store into an
  // object that this code made.
  void share(vm::Hoisting mode) {
    const Equalities equalities(graph_);
    std::map<std::pair<const Instr*, const vm::Field*>, std::vector<Instr*>> sources;
    for (Instr* store : initializers_) {
      if (store->is(Op::Store) && isAllocation(*store->base())) {
        sources[{store->base(), store->field}].push_back(store);
      }
    }
    for (Instr* load : finalLoadsOf(graph_)) {
      load->args[0] = current(load->base());
      if (!isTrulyFinal(*load->field)) continue;
      if (mode == vm::Hoisting::All) {
        if (!isAllocation(*load->base())) continue;
        moveBehindConstructor(load);
      }
      const Instr* object = current(equalities.earliest(load->base(), load->block));
      std::vector<Instr*>& earlier = sources[{object, load->field}];
      const auto source = std::ranges::find_if(earlier, [&](const Instr* each) {
        return comesFirst(each, load) &&
               !isInitializedBetween(placeAfter(graph_, each), load, object);
      });
      if (source == earlier.end()) {
        earlier.push_back(load);
      } else {
        takeValue(load, *source);
      }
    }
    graph_.sweep();
  }

  // For the loads that sharing has left.
  void explainUnshared() {
    for (Instr* load : finalLoadsOf(graph_)) {
      if (!load->note.empty()) continue;
      const Instr* object = load->base();
      const Loop* loop = load->block->loop;
      if (const std::string_view why = obstacleTo(load, object); !why.empty()) {
        stays(load, why);
      } else if (loop == nullptr || loop->contains(object->block)) {
        stays(load, "no path would execute fewer loads");
      } else {
        stays(load, "ahead of its loop, some path would execute a load more");
      }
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
        if (load->note.starts_with(kHoistedNote)) continue;
        if (const std::string_view why = obstacleTo(load, object); !why.empty()) {
          stays(load, why);
          continue;
        }
        const auto [entry, isNew] = groupOf.try_emplace({object->id, load->field}, groups.size());
        Group& group = isNew ? groups.emplace_back(Group{object}) : groups[entry->second];
        group.loads.push_back(load);
        group.passesSomething = group.passesSomething || object != load->base() ||
                                anyBetween(placeAfter(graph_, object), load, isWorthPassing);
      }
    }
    // Each goes directly after its object, so the last one moved comes first.
    for (auto group = groups.rbegin(); group != groups.rend(); ++group) {
      if (group->passesSomething) {
        hoist(*group);
      } else {
        for (Instr* load : group->loads) stays(load, "only checks and arithmetic come before it");
      }
    }
    graph_.sweep();
    analyze(graph_);
    return !moving.empty();
  }

 private:
  bool isInitializedBetween(Point from, const Instr* load, const Instr* object) const {
    const auto stopsIt = [&](const Instr* instr) {
      return mayInitialize(instr, object, load->field);
    };
    return std::ranges::any_of(initializers_, stopsIt) && anyBetween(from, load, stopsIt);
  }

  // Why the load cannot be made as soon as `object` is known, or "" if it can.
  std::string_view obstacleTo(const Instr* load, const Instr* object) const {
    if (!isTrulyFinal(*load->field)) return "its class writes it outside a constructor";
    if (object->isConst(0)) return "its object is null";
    if (isInitializedBetween(placeAfter(graph_, object), load, object)) {
      return "a constructor may write it after its object is known";
    }
    return isAllocation(*object) ? "its object is new, and no constructor of it is in view" : "";
  }

  void stays(Instr* load, std::string_view why) {
    load->note = graph_.keep(fmt::format("{}{}", kStaysNote, why));
  }

  void markHoisted(Instr* load, std::string_view how) {
    load->note = graph_.keep(
        fmt::format("{}{} is final, so {}", kHoistedNote, load->field->qualifiedName(), how));
  }

  void takeValue(Instr* load, Instr* source) {
    if (source->is(Op::Load)) {
      if (source->note.empty()) markHoisted(source, "this load stands for later ones");
      graph_.remove(load, source);
    } else if (sizeOf(load->width) < 4) {
      narrowInPlace(*load, current(source->stored()));
      load->note = {};
    } else {
      graph_.remove(load, current(source->stored()));
    }
  }

  // The load of a new object's field goes to the first point behind all that initialises it.
  void moveBehindConstructor(Instr* load) {
    const Instr* object = load->base();
    const Point made = placeAfter(graph_, object);
    if (!object->is(Op::New) || !object->klass->isSubtypeOf(*load->field->owner) ||
        !isInitializedBetween(made, load, object)) {
      return;
    }
    std::optional<Point> best;
    for (Block* block = load->block;; block = block->dominator) {
      Point point = block == made.first ? made : Point{block, block->bodyIndex()};
      const size_t end = block == load->block ? block->indexOf(load) : block->instrs.size();
      for (size_t i = point.second; i < end; ++i) {
        if (mayInitialize(block->instrs[i], object, load->field)) point.second = i + 1;
      }
      const bool isOpen = !block->instrs[point.second]->is(Op::Threw);
      if (isOpen && !isInitializedBetween(point, load, object)) best = point;
      if (block == made.first) break;
    }
    if (!best || !anyBetween(*best, load, isWorthPassing)) return;
    std::erase(load->block->instrs, load);
    best->first->insert(best->second, load);
    markHoisted(load, "it is read as soon as its object is built");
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
    markHoisted(load, guarded ? "it is read with its object's address (guarded)"
                              : "it is read with its object's address");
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
  std::vector<Instr*> initializers_;
  std::set<const Instr*> settled_;
};

}  // namespace

void hoistFinals(Graph& graph, vm::Hoisting mode) {
  if (mode == vm::Hoisting::All) {
    Hoisting hoisting(graph);
    hoisting.share(mode);
    while (hoisting.round()) {
    }
    return;
  }
  Hoisting(graph).share(mode);
  peelLoopsIf(graph, repeatsFinalLoad);
  Hoisting hoisting(graph);
  hoisting.share(mode);
  hoisting.explainUnshared();
}

}  // namespace freezevm::jit
