#include "jit/passes/merged_objects.h"

#include <algorithm>
#include <optional>
#include <set>

#include "jit/ir/escape.h"
#include "vm/class.h"

namespace freezevm::jit {
namespace {

using Users = std::vector<std::vector<Instr*>>;

// Phis and allocations that flow into one another.
struct Web {
  std::vector<Instr*> members;
  Recipe recipe;
  bool hasHandler = false;  // For some allocation.
  bool isMadeLate = false;  // Some way out needs the object.
};

// Marks all the members as seen, whether or not they make a web.
std::vector<Instr*> collectMembers(Instr* start, const Users& users, std::vector<bool>& seen) {
  std::vector<Instr*> members = {start};
  seen[start->id] = true;
  const auto add = [&](Instr* value) {
    if (value->isConst() || !seen[value->id]) members.push_back(value);
    seen[value->id] = true;
  };
  for (size_t i = 0; i < members.size(); ++i) {
    const Instr* member = members[i];
    if (member->is(Op::Phi)) std::for_each(member->args.begin(), member->args.end(), add);
    for (Instr* use : users[member->id]) {
      if (use->is(Op::Phi)) add(use);
    }
  }
  return members;
}

// Whether the object would have two names after some join: a phi's, and this one.
bool outlivesAJoin(const Instr* object, const std::vector<Instr*>& uses) {
  std::set<const Block*> joins;
  std::set<const Block*> edges;
  std::vector<const Block*> work;
  for (const Instr* use : std::set<const Instr*>(uses.begin(), uses.end())) {
    if (!use->is(Op::Phi)) {
      work.push_back(use->block);
      continue;
    }
    joins.insert(use->block);
    for (size_t i = 0; i < use->args.size(); ++i) {
      if (use->args[i] != object) continue;
      if (!edges.insert(use->block->preds[i]).second) return true;
      work.push_back(use->block->preds[i]);
    }
  }
  std::set<const Block*> live;
  while (!work.empty() && !joins.empty()) {
    const Block* block = work.back();
    work.pop_back();
    if (block == object->block || !live.insert(block).second) continue;
    if (joins.contains(block)) return true;
    work.insert(work.end(), block->preds.begin(), block->preds.end());
  }
  return false;
}

bool admit(Web& web, const Instr* use, const Instr* member) {
  web.isMadeLate |= !isTransparent(use, member) && !use->is(Op::Phi);
  if (!isTransparent(use, member))
    return use->is(Op::Phi) || isOnTheWayOut(use, member, web.hasHandler);
  if (use->is(Op::MonitorEnter) || use->is(Op::MonitorExit)) return false;
  web.recipe.record(use);
  return !use->isAccess() || web.recipe.allocation->klass->isSubtypeOf(*use->field->owner);
}

bool passesRelease(const Graph& graph, const Instr* member, const std::vector<Instr*>& uses) {
  const std::vector<bool> after = findBlocksAfterRelease(graph, member);
  return std::ranges::any_of(
      uses, [&](const Instr* use) { return use->is(Op::Phi) && after[use->block->id]; });
}

std::optional<Web> findWeb(const Graph& graph, Instr* phi, const Users& users,
                           std::vector<bool>& seen) {
  Web web{collectMembers(phi, users, seen)};
  for (const Instr* member : web.members) {
    if (member->is(Op::Phi)) continue;
    if (!member->is(Op::New) ||
        (web.recipe.allocation && web.recipe.allocation->klass != member->klass))
      return {};
    web.recipe.allocation = member;
    web.hasHandler |= hasHandler(member);
  }
  if (web.recipe.allocation == nullptr) return {};
  for (const Instr* member : web.members) {
    const std::vector<Instr*>& uses = users[member->id];
    const auto admitted = [&](const Instr* use) { return admit(web, use, member); };
    if (!std::all_of(uses.begin(), uses.end(), admitted) || outlivesAJoin(member, uses)) return {};
    if (passesRelease(graph, member, uses)) web.recipe.passRelease();
  }
  return web;
}

Instr* loadAtEnd(Graph& graph, Block* block, const Instr& store, Instr* object) {
  Instr* load = graph.copy(store);
  load->op = Op::Load;
  load->type = typeOf(store.width);
  load->order = vm::Order::Plain;
  load->args = {object, store.index()};
  return block->insertAtEnd(load);
}

void remakeAtJoin(Graph& graph, const Web& web, Instr* phi) {
  Block* join = phi->block;
  const auto mergeField = [&](const Instr* store) {
    Instr* value = join->insert(0, graph.make(Op::Phi, typeOf(store->width)));
    for (size_t i = 0; i < join->preds.size(); ++i) {
      value->args.push_back(loadAtEnd(graph, join->preds[i], *store, phi->args[i]));
    }
    return value;
  };
  graph.remove(phi, remake(graph, web.recipe, join, mergeField));
}

}  // namespace

bool splitMergedObjects(Graph& graph, Readers readers) {
  const Users users = findUsers(graph);
  std::vector<bool> seen(graph.instrCount());
  std::vector<Web> webs;
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      if (!instr->is(Op::Phi)) break;
      if (instr->type != Type::Ref || seen[instr->id]) continue;
      std::optional<Web> web = findWeb(graph, instr, users, seen);
      // Scalar replacement must not refuse what is made at the join.
      if (web && (readers == Readers::FollowDependencies || !web->isMadeLate)) {
        webs.push_back(std::move(*web));
      }
    }
  }
  for (const Web& web : webs) {
    for (Instr* member : web.members) {
      if (member->is(Op::Phi)) remakeAtJoin(graph, web, member);
    }
  }
  graph.sweep();
  return !webs.empty();
}

}  // namespace freezevm::jit
