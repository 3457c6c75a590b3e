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
  const size_t runs = code.initializers().realRuns();
  if (std::exchange(realRunsSeen, runs) == runs) return;
  for (const Location& location : heap.locations()) {
    if (location.creator != kSetUp || location.offset < 0 || location.offset == vm::kLockOffset)
      continue;
    if (peek(location.object + location.offset, location.width) == location.initial) continue;
    const vm::Field* field = location.field;
    if (field == nullptr || !field->isStatic() || !code.initializesInSearch(*field->owner)) {
      throw Revised();
    }
  }
}

World World::withEveryVariant() const {
  Lineup everything;
  for (ThreadId thread = 0; regimes.hasSeveral() && thread < kMaxThreads; thread++) {
    const bool isKnown = thread < harness.participants().size();
    if (isKnown && harness.participants()[thread].isArbiter) continue;
    std::vector<const Regime*>& all =
        everything[thread] = {&regimes.first(), &regimes.interpreted()};
    const std::vector<const Regime*>& speculative = regimes.speculative(thread);
    all.insert(all.end(), speculative.begin(), speculative.end());
  }
  return {model, loopBound, harness, code, regimes, std::move(everything), reduces};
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
