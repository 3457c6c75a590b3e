// Most histories of a short search come up once, and keeping a result costs a copy of the thread.
// So it is kept from the second time on.
#include "lab/check/search/histories.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/check/search/variants.h"

namespace freezevm::lab::check {
namespace {

constexpr size_t kMostHistories = 1'000'000;
constexpr size_t kMostRememberedBytes = size_t{256} << 20;

// What an untracked location held when the arbiter started.
int64_t leftByActors(const State& state, const Location& location, ThreadId arbiter) {
  for (ThreadId thread : state.threads()) {
    const Cell* cell = state.actor(thread).variants.front().cells.find(location);
    if (thread != arbiter && cell != nullptr) return cell->value.bits;
  }
  return location.initial;
}

void deliver(const Reply& reply, Variant& variant, bool isShared) {
  Executor& executor = variant.executor;
  const Event& event = executor.pending().event;
  if (reply.kind == Reply::Kind::None || variant.group != reply.group) return;
  if (reply.kind == Reply::Kind::Stuck) return executor.end(Action::Kind::Stuck);
  if (reply.kind == Reply::Kind::Foregone) variant.foregone.add(event.location->slot);
  if (reply.kind == Reply::Kind::Event || reply.kind == Reply::Kind::Garbage) {
    if (isShared) variant.origins.push_back({executor.progress.nextEvent, event.instr, event.site});
    executor.progress.nextEvent++;
  }
  executor.progress.races += reply.races ? 1 : 0;
  executor.progress.firstReads += reply.isFirstRead ? 1 : 0;
  executor.progress.effects += reply.hasEffect ? 1 : 0;
  if (reply.kind == Reply::Kind::Garbage) return executor.end(Action::Kind::Garbage);
  const bool isEvent = executor.pending().kind == Action::Kind::Event;
  if (isEvent && event.kind == Event::Kind::Fence && event.isFence(kStoreStore))
    executor.orderStoresAfter(variant.storedReads);
  executor.answer(reply.value);
}

size_t bytesOf(const Actor& actor) {
  size_t bytes = sizeof(Actor);
  for (const Variant& variant : actor.variants) {
    bytes += sizeof(Variant) + variant.executor.stackBytes() + variant.cells.all().size_bytes() +
             std::span(variant.origins).size_bytes();
  }
  return bytes;
}

}  // namespace

void Histories::resume(State& state, ThreadId thread) {
  const Digest history = state.historyOf(thread);
  const Reply reply = state.takeReply(thread);
  if (world_.isArbiter(thread) || !world_.reducesBy(Reduction::Memoisation))
    return run(state, thread, reply, history);

  if (results_.size() > kMostHistories) forget();
  if (bytes_ > kMostRememberedBytes) {
    std::ranges::fill(results_, nullptr);
    bytes_ = 0;
  }
  const auto [number, isNew] = numbers_.number(history);
  if (isNew) results_.emplace_back();
  if (results_[number] != nullptr) {
    state.seat(thread, results_[number]);
    world_.checkInitialMemory();
    return world_.count(Reduction::Memoisation);
  }
  run(state, thread, reply, history);
  if (isNew) return;
  results_[number] = state.share(thread);
  bytes_ += bytesOf(state.actor(thread));
}

void Histories::forget() {
  numbers_ = {};
  results_.clear();
  bytes_ = 0;
}

void Histories::run(State& state, ThreadId thread, const Reply& reply, const Digest& history) {
  if (reply.kind == Reply::Kind::Split) {
    Actor group{.history = history};
    for (const Variant& variant : state.actor(thread).variants) {
      if (variant.group == reply.group) group.variants.emplace_back(variant).group = 0;
    }
    return state.seat(thread, std::make_shared<Actor>(std::move(group)));
  }
  Actor& actor = state.edit(thread);
  actor.history = history;
  for (Variant& variant : actor.variants) deliver(reply, variant, actor.variants.size() > 1);
  runPrivately(state, actor, thread);
  formGroups(world_, actor);
}

// Runs each variant up to an action that concerns other threads. A choice makes more variants.
void Histories::runPrivately(const State& state, Actor& actor, ThreadId thread) {
  std::vector<Variant>& variants = actor.variants;
  for (size_t i = 0; i < variants.size();) {
    budget_.step();
    const Action& action = variants[i].executor.next();
    if (action.kind == Action::Kind::Choose) {
      const int64_t alternatives = action.alternatives;
      for (int64_t choice = 1; choice < alternatives; choice++) {
        variants.push_back(Variant(variants[i]));
        variants.back().executor.answer({choice});
      }
      variants[i].executor.answer({0});
    } else if (action.kind != Action::Kind::Event) {
      i++;
    } else if (action.location == nullptr && world_.isArbiter(thread)) {
      variants[i].executor.answer();
    } else if (action.location == nullptr || !accessPrivately(state, variants[i])) {
      i++;
    }
  }
  if (world_.heap.size() > kMostLocations) {
    throw Stop{Cutoff::Memory,
               fmt::format("the actors use more than {} objects and fields, which no option raises",
                           kMostLocations)};
  }
}

// Returns whether the pending access was of a cell.
bool Histories::accessPrivately(const State& state, Variant& variant) {
  const Event& event = variant.executor.pending().event;
  const Location& location = *event.location;
  if (world_.heap.size() > kMostLocations) return false;
  if (world_.isArbiter(event.thread)) {
    world_.checkFinalRead(location);
    if (event.isRead() && location.isTracked() && variant.cells.find(location) == nullptr) {
      return false;
    }
  } else {
    sharing_.noteAccess(state, variant);
    if (location.isTracked()) return false;
  }
  accessCell(state, variant);
  return true;
}

void Histories::accessCell(const State& state, Variant& variant) {
  const Action& action = variant.executor.pending();
  const Event& event = action.event;
  const Location& location = *event.location;
  const bool arbitrates = world_.isArbiter(event.thread);
  Value value{location.initial};
  if (const Cell* own = variant.cells.find(location)) {
    value = own->value;
  } else if (arbitrates) {
    value.bits = leftByActors(state, location, event.thread);
  }
  const bool depends = !isLanguage(world_.model) && !arbitrates;
  if (event.isWrite()) {
    if (value.bits != event.value && event.isObservable()) variant.executor.progress.effects++;
    value = {event.value, depends ? event.address | event.data : EventSet()};
    variant.storedReads |= value.sources;
    Cell& cell = variant.cells.edit(location);
    cell.value = value;
    cell.writes++;
  } else if (!action.accepts(value.bits)) {
    return variant.executor.end(Action::Kind::Stuck);
  } else if (depends) {
    value.sources |= event.address;
  }
  variant.executor.answer(value);
}

}  // namespace freezevm::lab::check
