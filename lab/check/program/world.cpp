#include "lab/check/program/world.h"

#include <utility>

namespace freezevm::lab::check {

std::vector<const Regime*> World::regimesOf(ThreadId thread) const {
  const auto entry = lineup.find(thread);
  return entry != lineup.end() ? entry->second : std::vector{&regimes.first()};
}

Trail* World::extend(Trail& trail, const Location& location, int64_t value) {
  for (Trail* step : trail.next) {
    if (step->location == &location && step->value == value) return step;
  }
  return trail.next.emplace_front(&trailSteps.emplace_back(Trail{&location, value}));
}

void World::checkInitialMemory() {
  harness.reviewLiterals();
  const size_t runs = harness.realRuns().count();
  if (std::exchange(realRunsSeen, runs) == runs) return;
  for (const Location& location : heap.locations()) {
    if (location.creator != kSetUp || !isInRealMemory(location.offset)) continue;
    if (peek(location.object + location.offset, location.width) == location.initial) continue;
    const vm::Field* field = location.field;
    if (field == nullptr || !field->isStatic() || !code.initializesInSearch(*field->owner)) {
      throw Restart::Query;
    }
  }
}

// Facts are learnt of a Thread or an array by its name.
bool World::renames(const vm::Class& klass) {
  if (!mergesStates || !reducesBy(Reduction::HeapSymmetry)) return false;
  const auto [known, isNew] = renamed.try_emplace(&klass);
  if (isNew) {
    known->second = !klass.isArray() && !klass.isSubtypeOf(harness.threadClass()) &&
                    !assumptions.holds(Fact::NeedsNames, heap.nameOf(referenceTo(&klass)));
  }
  return known->second;
}

Reference World::peerOf(ThreadId thread) {
  const auto& [real, fresh] = harness.participants()[thread].peer;
  return real != 0 ? real : heap.addressOf(fresh);
}

std::string World::sentence(const Event& where, std::string_view deed) const {
  return harness.participants()[where.thread].name + " " + std::string(deed) + " at " +
         describe(where.site);
}

bool World::isLeftRunning(ThreadId thread) const {
  const Participant& participant = harness.participants()[thread];
  if (harness.isProgram()) return participant.daemon;
  return participant.isStarted && assumptions.holds(Fact::IsLeftRunning, participant.peer);
}

void World::checkFinalRead(const Location& location) {
  if (harness.isProgram() || harness.participants().size() == harness.actorCount()) return;
  const bool isConstant =
      location.field != nullptr ? location.field->isFinal() : location.isHeader();
  // Of anonymous objects, the first has the writers of all.
  FreshObject name = heap.nameOf(location.object).second;
  name.serial = 0;
  const Location& known = heap.isAnonymous(location.object)
                              ? heap.locate(heap.addressOf(name), location.offset, location.width)
                              : location;
  for (ThreadId writer : known.writers) {
    if (!isLeftRunning(writer) || (isConstant && location.creator == writer)) continue;
    throw unsupported(
        "an actor starts a thread and does not join it, and the result depends on "
        "what that thread writes");
  }
}

bool World::showsFreshObjects() const {
  if (harness.hasArbiter()) return true;
  const Reference result = harness.result();
  for (size_t i = 0; result != 0 && i < heap.memberCount(result); i++) {
    if (heap.member(result, i).width == jit::Width::Ref) return true;
  }
  return false;
}

bool World::isFixed(const Location& location) const {
  if (model == Model::Armv8 || model == Model::Alpha || location.object == 0) return false;
  return location.field == nullptr &&
         (location.offset == vm::kClassOffset || location.offset == vm::kLengthOffset);
}

bool World::isForeign(const Location& location, ThreadId thread) const {
  if (isFixed(location)) return false;
  if (location.creator != kSetUp && location.creator != thread) return true;
  return location.writers.hasSeveral() ||
         (!location.writers.empty() && !location.writers.has(thread));
}

}  // namespace freezevm::lab::check
