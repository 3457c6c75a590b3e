#include "jit/placements/sites.h"

#include <algorithm>

#include "vm/class.h"

namespace freezevm::jit {
namespace {

vm::Duty dutyOf(const Instr& barrier) {
  if (barrier.cause == vm::Cause::Reader) return vm::Duty::Reader;
  if (barrier.isAccess()) return vm::Duty::Access;
  return barrier.duty == vm::Duty::Unstated ? vm::plainDuty(barrier.cause) : barrier.duty;
}

// What a pass has added with no position counts as part of the instruction before it.
Position positionOf(const Instr& barrier) {
  const Block* block = barrier.block;
  if (barrier.position.scope != nullptr || block == nullptr) return barrier.position;
  for (size_t end = block->indexOf(&barrier);; end = block->instrs.size()) {
    for (size_t i = end; i-- > 0;) {
      if (block->instrs[i]->position.scope != nullptr) return block->instrs[i]->position;
    }
    if (block->dominator == nullptr || block->dominator == block) return {};
    block = block->dominator;
  }
}

}  // namespace

vm::Reason reasonOf(const Instr& barrier) { return {barrier.cause, dutyOf(barrier)}; }

std::vector<vm::Place> placesOf(const Instr& instr) {
  std::vector<vm::Place> places;
  for (Position at = positionOf(instr); at.scope != nullptr;
       at = {at.scope->caller, at.scope->callerOffset}) {
    places.push_back({at.scope->method, at.offset});
  }
  return places;
}

bool isBarrier(const Instr& instr) {
  if (instr.is(Op::Fence)) return true;
  return instr.isAccess() && instr.cause != vm::Cause::Program && instr.order != instr.ownOrder;
}

vm::Barrier kindOf(const Instr& barrier) {
  if (barrier.is(Op::Fence)) return barrier.byFull ? vm::Barrier::Full : barrier.fence;
  const bool acquires = barrier.is(Op::Load) || barrier.cause == vm::Cause::Reader;
  return acquires ? vm::Barrier::AcquireLoad : vm::Barrier::ReleaseStore;
}

// A synthesised method counts as part of its caller.
bool isInProgramCode(const Instr& instr) {
  const Scope* scope = positionOf(instr).scope;
  while (scope != nullptr && scope->method->hidden) scope = scope->caller;
  return scope == nullptr || vm::isProgramCode(*scope->method);
}

Site siteOf(const Instr& barrier) {
  const std::vector<vm::Place> places = placesOf(barrier);
  const vm::Place* shown = places.empty() ? nullptr : &vm::placeToShow(places);
  return {.id = vm::siteId(places, dutyOf(barrier)),
          .kind = kindOf(barrier),
          .cause = barrier.cause,
          .line = places.empty() ? -1 : shown->method->lineAt(shown->offset)};
}

std::vector<Site> sitesOf(const Graph& graph) {
  std::vector<Site> sites;
  for (const Block* block : graph.blocks) {
    for (const Instr* instr : block->instrs) {
      if (isBarrier(*instr)) sites.push_back(siteOf(*instr));
    }
  }
  return sites;
}

bool isDropped(const Instr& barrier, std::span<const vm::Place> callers,
               const vm::Options& options) {
  std::vector<vm::Place> places = placesOf(barrier);
  places.insert(places.end(), callers.begin(), callers.end());
  return vm::isDropped(options, places, dutyOf(barrier));
}

void dropBarriers(Graph& graph, const vm::Options& options) {
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      if (!isBarrier(*instr) || !isDropped(*instr, {}, options)) continue;
      if (instr->is(Op::Fence)) {
        graph.remove(instr);
      } else {
        instr->order = instr->ownOrder;
        instr->cause = vm::Cause::Program;
        instr->note = {};
      }
    }
  }
  graph.sweep();
}

}  // namespace freezevm::jit
