// Keeps what each Location says about its users.
#include "lab/check/search/sharing.h"

namespace freezevm::lab::check {

namespace {

constexpr size_t kMostValues = 16;

bool isSettled(const State& state) {
  const Execution& x = state.execution;
  return x.reads().where([&](EventId read) { return x[read].source == kOpen; }).empty();
}

// Returns whether an earlier answer of Sharing::valuesOf is now wrong.
bool noteValue(Location& location, int64_t value) {
  if (location.values.size() > kMostValues || std::ranges::count(location.values, value) > 0)
    return false;
  location.values.push_back(value);
  return std::exchange(location.valuesAsked, false);
}

}  // namespace

std::span<const int64_t> Sharing::valuesOf(Location& location) {
  location.valuesAsked = true;
  if (location.values.size() > kMostValues) return {};
  return location.values;
}

// Returns whether the location is now treated otherwise.
bool Sharing::classify(const Event& access, Location& location) {
  const bool onMachine = !isLanguage(world_.model);
  bool changed = false;
  const auto becomes = [&](bool known, bool holds) {
    changed |= holds && !known;
    return holds && !known;
  };

  const bool isForeign = location.creator != kSetUp && location.creator != access.thread;
  if (becomes(location.zeroed, onMachine && isForeign)) {
    world_.heap.markZeroed(location);
    location.users |= 1U << location.creator;
    location.writers |= 1U << location.creator;
    location.mostWrites[location.creator] = 1;
  }
  if (becomes(location.raced, location.writers != 0 && !std::has_single_bit(location.users))) {
    location.raced = true;
    raced_.push_back(&location);
  }
  if (becomes(location.coherent, !access.isPlain() || (onMachine && location.raced))) {
    location.coherent = true;
  }
  const bool followed = followsReferences_ && location.holdsReferences();
  if (becomes(location.isTracked(), location.raced || location.coherent || followed)) {
    location.slot = slots_++;
  }
  return changed;
}

void Sharing::noteAccess(const State& state, const Event& access, Location& location) {
  const bool wasUsed = location.users != 0;
  location.users |= 1U << access.thread;
  if (access.isWrite()) location.writers |= 1U << access.thread;
  bool changed = classify(access, location) && (wasUsed || location.zeroed);
  if (access.isWrite() && location.raced && writesLeft(state, access.thread, location) == 0) {
    location.mostWrites[access.thread]++;
    changed = true;
  }
  // A value that follows from a promise not yet kept may be one that no execution has.
  if (access.isWrite() && location.raced && isLanguage(world_.model) && isSettled(state)) {
    changed |= noteValue(location, access.value);
  }
  if (changed) throw StartAgain();
}

void Sharing::noteFreeze() {
  if (followsReferences_) return;
  followsReferences_ = true;
  for (Location& location : world_.heap.locations()) {
    if (location.holdsReferences() && !location.isTracked()) location.slot = slots_++;
  }
  throw StartAgain();
}

int Sharing::writesLeft(const State& state, ThreadId thread, const Location& location) {
  if (location.mostWrites[thread] == 0 || state.actor(thread).hasEnded()) return 0;
  const Execution& x = state.execution;
  const auto made = static_cast<int>((x.writesTo(location) & x.ofThread(thread)).size());
  return location.mostWrites[thread] - made;
}

bool Sharing::mayStillRace(const State& state, ThreadId thread) const {
  return std::ranges::any_of(
      raced_, [&](const Location* location) { return writesLeft(state, thread, *location) > 0; });
}

}  // namespace freezevm::lab::check
