// Keeps what each Location says about its users.
#include "lab/check/search/sharing.h"

#include <algorithm>
#include <utility>

namespace freezevm::lab::check {

namespace {

constexpr size_t kMostValues = 16;
constexpr int kMostScoutedActions = 2000;

bool isSettled(const State& state) {
  const Execution& x = state.execution;
  return !state.neededExcuse &&
         x.reads().where([&](EventId read) { return x[read].source == kOpen; }).empty();
}

// Returns whether an earlier answer of Sharing::valuesOf is now wrong.
bool noteValue(Location& location, int64_t value) {
  if (location.values.size() > kMostValues || std::ranges::count(location.values, value) > 0)
    return false;
  location.values.push_back(value);
  return std::exchange(location.valuesAsked, false);
}

// Likewise of Sharing::isUniform.
bool noteVariety(Location& location, const Event& access) {
  if (access.isWrite() && location.values.empty()) location.values.push_back(access.value);
  const bool isOrdinary = access.role == Event::Role::Program && access.isPlain() && !access.atomic;
  if (isOrdinary && (access.isRead() || access.value == location.values.front())) return false;
  location.varies = true;
  return std::exchange(location.valuesAsked, false);
}

}  // namespace

Sharing::Sharing(World& world) : world_(world) {
  for (const Location& location : world.heap.locations()) {
    slots_ = std::max(slots_, location.slot + 1);
    if (location.raced) raced_.push_back(&location);
  }
}

std::span<const int64_t> Sharing::valuesOf(Location& location) {
  location.valuesAsked = true;
  if (location.values.size() > kMostValues) return {};
  return location.values;
}

bool Sharing::isUniform(Location& location) {
  if (location.varies) return false;
  location.valuesAsked = true;
  return true;
}

// Returns whether the location is now treated otherwise.
bool Sharing::classify(const Event& access, Location& location) {
  const bool onMachine = !isLanguage(world_.model);
  bool changed = onMachine && noteVariety(location, access);
  const auto becomes = [&](bool known, bool holds) {
    changed |= holds && !known;
    return holds && !known;
  };

  const bool isForeign = location.creator != kSetUp && location.creator != access.thread;
  if (becomes(location.zeroed, onMachine && isForeign && location.offset >= 0)) {
    world_.heap.markZeroed(location);
    location.users.add(location.creator);
    location.writers.add(location.creator);
    location.mostWrites[location.creator]++;
  }
  if (becomes(location.raced, !location.writers.empty() && location.users.hasSeveral())) {
    location.raced = true;
    raced_.push_back(&location);
  }
  if (becomes(location.coherent, !access.isPlain() || (onMachine && location.raced))) {
    location.coherent = true;
  }
  const bool needsOrders =
      !onMachine || !world_.reducesBy(Reduction::LazyCoherence) || access.atomic;
  if (becomes(location.permuted, location.coherent && needsOrders)) location.permuted = true;
  const bool followed = followsReferences_ && location.holdsReferences();
  if (becomes(location.isTracked(), location.raced || location.coherent || followed)) {
    location.slot = slots_++;
  }
  return changed;
}

// Returns whether the pass has relied on something that the pending access disproves.
bool Sharing::noteUse(const Execution& x, const Variant& variant) {
  const Event& access = variant.executor.pending().event;
  Location& location = *variant.executor.pending().location;
  const bool wasUsed = !location.users.empty();
  location.users.add(access.thread);
  if (access.isWrite()) location.writers.add(access.thread);
  const bool changed = classify(access, location) && (wasUsed || location.zeroed);
  if (!access.isWrite()) return changed;

  const Cell* cell = variant.cells.find(location);
  const auto events = static_cast<int>((x.writesTo(location) & x.ofThread(access.thread)).size());
  const int count = events + (cell != nullptr ? cell->writes : 0) + 1;
  if (count <= location.mostWrites[access.thread]) return changed;
  location.mostWrites[access.thread] = count;
  return changed || location.raced;
}

// A thread that has come upon one shared location is likely to come upon more. This lets it run on,
// with the latest values, so that one new start serves for them all.
void Sharing::scout(const State& state, Variant variant) {
  const Execution& x = state.execution;
  world_.count(Reduction::Scouting);
  for (int left = kMostScoutedActions; left > 0; left--) {
    const Action& action = variant.executor.next();
    if (action.kind != Action::Kind::Event) return;
    Value value;
    if (const Location* location = action.location) {
      noteUse(x, variant);
      if (action.event.isWrite()) {
        Cell& cell = variant.cells.edit(*location);
        cell = {location, {action.event.value}, cell.writes + 1};
        variant.executor.progress.effects++;
      } else {
        const Cell* own = variant.cells.find(*location);
        const Value* held = own != nullptr ? &own->value : state.cell(*location);
        value.bits = held != nullptr ? held->bits : x.valueOf(x.lastWrite(*location), *location);
        if (!action.accepts(value.bits)) return;
      }
    }
    variant.executor.answer(value);
  }
}

void Sharing::startAgain(const State& state, const Variant& variant) {
  if (world_.reducesBy(Reduction::Scouting)) scout(state, variant);
  throw Restart::Pass;
}

void Sharing::noteAccess(const State& state, const Variant& variant) {
  const Action& action = variant.executor.pending();
  if (noteUse(state.execution, variant)) startAgain(state, variant);
  if (action.guard.mask != 0) noteOrders({&action.event.location, 1});
}

// A value that follows from a promise not yet kept, or a read not yet excused, may be one that no
// execution has.
void Sharing::noteWrite(const State& state, const Variant& variant) {
  const Action& action = variant.executor.pending();
  if (action.location->raced && isLanguage(world_.model) && isSettled(state) &&
      noteValue(*action.location, action.event.value)) {
    startAgain(state, variant);
  }
}

void Sharing::noteValues(const Execution& x) {
  bool changed = false;
  for (EventId write : x.writes()) {
    Location& location = world_.heap.locations()[x[write].location->id];
    if (location.raced) changed |= noteValue(location, x[write].value);
  }
  if (changed) throw Restart::Pass;
}

void Sharing::noteOrders(std::span<const Location* const> locations) {
  bool changed = false;
  for (const Location* location : locations) {
    if (!location->coherent || location->permuted) continue;
    world_.heap.locations()[location->id].permuted = true;
    changed |= location->writers.hasSeveral();
  }
  if (changed) throw Restart::Pass;
}

void Sharing::noteOrderedRead(Location& location) {
  location.coherent |= location.raced;
  noteOrders(std::array<const Location*, 1>{&location});
}

void Sharing::noteFreeze() {
  if (followsReferences_) return;
  followsReferences_ = true;
  for (Location& location : world_.heap.locations()) {
    if (location.holdsReferences() && !location.isTracked()) location.slot = slots_++;
  }
  throw Restart::Pass;
}

int Sharing::writesLeft(const State& state, ThreadId thread, const Location& location) {
  if (!location.raced || location.mostWrites[thread] == 0) return 0;
  if (state.has(thread) && state.actor(thread).hasEnded()) return 0;
  const Execution& x = state.execution;
  const auto made = static_cast<int>((x.writesTo(location) & x.ofThread(thread)).size());
  return location.mostWrites[thread] - made;
}

bool Sharing::mayBeWritten(const State& state, const Location& location, ThreadSet except) {
  for (ThreadId thread : location.writers) {
    if (!except.has(thread) && writesLeft(state, thread, location) > 0) return true;
  }
  return false;
}

bool Sharing::mayStillRace(const State& state, ThreadId thread) const {
  return std::ranges::any_of(
      raced_, [&](const Location* location) { return writesLeft(state, thread, *location) > 0; });
}

}  // namespace freezevm::lab::check
