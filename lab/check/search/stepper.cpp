// Turns a thread's actions into events.
#include "lab/check/search/stepper.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "lab/check/models/final_rule.h"
#include "lab/check/models/language_model.h"
#include "lab/check/models/machine_models.h"
#include "lab/check/models/memory_model.h"
#include "lab/check/search/variants.h"

namespace freezevm::lab::check {
namespace {

constexpr size_t kMostArbiterReads = 200;  // That a witness shows.

void answerAll(Actor& actor, const Value& value = {}) {
  for (Variant& variant : actor.variants) variant.executor.answer(value);
}

// A value that comes back from the thread's own store still depends on what it was made from.
Value answerTo(Model model, const Execution& x, EventId id) {
  const Event& read = x[id];
  Value answer{read.value, EventSet::of(id)};
  if (!isLanguage(model) && read.source >= 0 && x[read.source].thread == read.thread) {
    answer.sources |= x[read.source].address | x[read.source].data;
  }
  return answer;
}

// Whether a loop that makes this read in each turn may be waiting for another thread.
bool mayPoll(const Event& read) {
  const Location& location = *read.location;
  if (!read.isPlain()) return true;
  ThreadSet others = location.writers;
  others.remove(read.thread);
  return !others.empty() && !location.isHeader();
}

void choose(Variant& variant, int64_t choice) {
  variant.executor.answer({choice});
  variant.choices = variant.choices.then(choice);
}

// What an untracked location held when the arbiter started.
int64_t leftByActors(const State& state, const Location& location, ThreadId arbiter) {
  for (ThreadId thread : state.threads()) {
    const Cell* cell = state.actor(thread).variants.front().cells.find(location);
    if (thread != arbiter && cell != nullptr) return cell->value.bits;
  }
  return location.initial;
}

// Whether repeating the write would matter. The checker's own words take care of themselves.
bool hasEffect(const Execution& x, EventId id) {
  const Event& write = x[id];
  if (!write.isObservable()) return false;
  return !write.completes || x[x.programOrder(id).last()].value != write.value;
}

// The thread's last write of the location, or kInitial.
EventId ownLastWrite(const Execution& x, const Event& access) {
  return (x.writesTo(*access.location) & x.ofThread(access.thread)).last();
}

// Whether a read may share the value that was supposed for an earlier one, as a compiler lets it.
bool mayMerge(const Execution& x, EventId supposed, const Event& read) {
  const Event& first = x[supposed];
  return first.source == kOpen && first.location == read.location && read.isPlain() &&
         ownLastWrite(x, read) < supposed;
}

}  // namespace

void Stepper::advance(State state, ThreadId thread, std::vector<State>& next,
                      const LookAhead* ahead) {
  Actor& actor = state.edit(thread);
  do {
    runPrivately(state, actor, thread);
    if (!agree(world_, actor)) return split(world_, std::move(state), thread, next);
    if (actor.variants.size() > 1) world_.count(Reduction::Lockstep);
  } while (performWithoutChoice(state, actor));

  const Action& action = actor.pending();
  if (action.ends()) {
    if (!isPastExcuse(state)) next.push_back(std::move(state));
  } else if (action.kind == Action::Kind::Start) {
    if (isArbiter(thread)) throw unsupported("the arbiter starts a thread");
    if (ahead != nullptr) return;
    state.start(world_, action.started);
    answerAll(actor);
    next.push_back(std::move(state));
  } else if (action.event.isWrite()) {
    write(std::move(state), thread, next, ahead);
  } else if (isArbiter(thread)) {
    readAsArbiter(state, thread, next);
  } else {
    read(std::move(state), thread, next, ahead);
  }
}

// Runs each variant up to an action that concerns other threads. A choice makes more variants.
void Stepper::runPrivately(const State& state, Actor& actor, ThreadId thread) {
  std::vector<Variant>& variants = actor.variants;
  for (size_t i = 0; i < variants.size();) {
    budget_.step();
    const Action& action = variants[i].executor.next();
    if (action.kind == Action::Kind::Choose) {
      const int64_t alternatives = action.alternatives;
      for (int64_t choice = 1; choice < alternatives; choice++) {
        variants.push_back(Variant(variants[i]));
        choose(variants.back(), choice);
      }
      choose(variants[i], 0);
    } else if (action.kind != Action::Kind::Event) {
      i++;
    } else if (action.location == nullptr && isArbiter(thread)) {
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
bool Stepper::accessPrivately(const State& state, Variant& variant) {
  const Event& event = variant.executor.pending().event;
  const Location& location = *event.location;
  if (world_.heap.size() > kMostLocations) return false;
  if (isArbiter(event.thread)) {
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

void Stepper::accessCell(const State& state, Variant& variant) {
  const Action& action = variant.executor.pending();
  const Event& event = action.event;
  const Location& location = *event.location;
  const bool arbitrates = isArbiter(event.thread);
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

// Returns whether the pending action was one that has only one way to go.
bool Stepper::performWithoutChoice(State& state, Actor& actor) {
  const Action& action = actor.pending();
  if (action.kind != Action::Kind::Event || isArbiter(action.event.thread)) return false;
  if (action.location != nullptr) return action.event.isRead() && repeatRead(state, actor);
  addMarker(state.execution, actor);
  return true;
}

// A thread that reads a location again, in the same way, gets the same event again if no other
// write can be seen there: in its own memory, or on a machine once the last write is known.
bool Stepper::repeatRead(const State& state, Actor& actor) {
  const Execution& x = state.execution;
  const Event& read = actor.pending().event;
  const Location& location = *read.location;
  const EventSet& own = x.ofThread(read.thread);
  const EventId last = (x.accessesOf(location) & own).last();
  if (last == kNoEvent || !x[last].isRead() || x[last].address != read.address) return false;
  if (!actor.pending().accepts(x[last].value)) return false;
  if (isLanguage(world_.model)) {
    if (location.raced || location.coherent) return false;
    if (x[own.last()].before - own != x[last].before - own) return false;
  } else {
    if (!world_.reducesBy(Reduction::RepeatedReads) || actor.waitsFrom || !read.isPlain() ||
        !x[last].isPlain())
      return false;
    if (x[last].source != x.lastWrite(location) || expectsWrite(state, read.thread)) return false;
    if (x[last].source != kInitial &&
        !(x.writesTo(location) - x.ofThread(x[x[last].source].thread)).empty())
      return false;
  }
  world_.count(Reduction::RepeatedReads);
  answerAll(actor, answerTo(world_.model, x, last));
  return true;
}

// A fence, a freeze or a pick.
void Stepper::addMarker(Execution& x, Actor& actor) {
  const Event& event = actor.pending().event;
  if (event.kind == Event::Kind::Freeze) sharing_.noteFreeze();
  EventId id = x.ofThread(event.thread).last();
  const bool repeats = event.kind == Event::Kind::Fence && id != kNoEvent &&
                       x[id].kind == event.kind && x[id].fences == event.fences;
  if (!repeats) {
    id = append(world_.model, x, event);
    noteEvent(actor, id);
  }
  for (Variant& variant : actor.variants) {
    if (event.isFence(kStoreStore)) variant.executor.orderStoresAfter(variant.storedReads);
  }
  answerAll(actor, {0, EventSet::of(id)});
}

bool Stepper::admits(Execution& x, EventId access) {
  if (isConsistent(world_.model, x, access)) return true;
  if (!isLanguage(world_.model) && world_.reducesBy(Reduction::LazyCoherence)) {
    sharing_.noteOrders(machine::ordersAgainst(x, access));
  }
  return false;
}

bool Stepper::hasNewWrite(const State& state, ThreadId thread) {
  const Actor& actor = state.actor(thread);
  return state.execution.writesTo(*actor.pending().location).last() >= *actor.waitsFrom;
}

bool Stepper::expectsWrite(const State& state, ThreadId thread) {
  const Location& location = *state.actor(thread).pending().location;
  for (ThreadId other : location.writers) {
    if (other != thread && Sharing::writesLeft(state, other, location) > 0) return true;
  }
  return false;
}

bool Stepper::isBlocked(const State& state, ThreadId thread) {
  const Action& action = state.actor(thread).pending();
  const Execution& x = state.execution;
  return !action.accepts(x.valueOf(x.lastWrite(*action.location), *action.location));
}

void Stepper::read(State state, ThreadId thread, std::vector<State>& next, const LookAhead* ahead) {
  const Location& location = *state.actor(thread).pending().location;
  if (ahead != nullptr && ahead->guess == state.execution.size() && !isLanguage(world_.model)) {
    // No store that it can offer depends on the value, and an open read rules nothing out.
    const Execution& x = state.execution;
    const int64_t value = x.valueOf(x.lastWrite(location), location);
    return readFrom(next.emplace_back(std::move(state)), thread, kOpen, value);
  }
  std::vector<Source> sources = sourcesFor(state, thread, ahead);
  if (ahead != nullptr) mergeSources(state.actor(thread).pending().event, sources);
  if (ahead == nullptr && (expectsWrite(state, thread) || isBlocked(state, thread))) {
    next.emplace_back(state).edit(thread).waitsFrom = state.execution.size();
  }
  if (ahead != nullptr && ahead->guess != state.execution.size()) {
    for (const Offer& offer : ahead->offers) {
      if (offer.write.location == &location) accept(state, thread, offer, next);
    }
    const Event& guess = state.execution[ahead->guess];
    if (isLanguage(world_.model) &&
        mayMerge(state.execution, ahead->guess, state.actor(thread).pending().event)) {
      suppose(next.emplace_back(state), thread, guess.value);
    }
  }
  const auto take = [&](State& copy, const Source& source) {
    copy.neededExcuse |= source.legality == Legality::NeedsExcuse;
    readFrom(copy, thread, source.write, source.value);
  };
  if (sources.empty()) return;
  for (size_t i = 0; i + 1 < sources.size(); i++) take(next.emplace_back(state), sources[i]);
  take(next.emplace_back(std::move(state)), sources.back());
}

// A thread that runs ahead need not tell the writes of one value apart. On a machine an open read
// stands for them all, since it allows whatever any of them does. In a language model it would
// allow more, so there only a plain read is spared, which orders nothing whichever it sees.
void Stepper::mergeSources(const Event& read, std::vector<Source>& sources) const {
  const bool onMachine = !isLanguage(world_.model);
  if (!onMachine && (!read.isPlain() || read.atomic)) return;
  std::vector<Source> merged;
  for (const Source& source : sources) {
    const auto same = std::ranges::find(merged, source.value, &Source::value);
    if (same == merged.end()) {
      merged.push_back(source);
    } else if (onMachine) {
      same->write = kOpen;
    }
  }
  sources = std::move(merged);
}

// The writes that the pending read can see, oldest first.
std::vector<Stepper::Source> Stepper::sourcesFor(State& state, ThreadId thread,
                                                 const LookAhead* ahead) {
  const Actor& actor = state.actor(thread);
  const Action& action = actor.pending();
  const Location& location = *action.location;
  Execution& x = state.execution;
  std::vector<Source> sources;
  const bool takesShortCuts =
      world_.reducesBy(Reduction::LazyCoherence) && !isLanguage(world_.model);
  std::optional<EventSet> ancestry;
  const auto judge = [&](EventId write) {
    if (!takesShortCuts) return judgeRead(x, action.event, write);
    if (write == x.lastWrite(location)) return Legality::Allowed;
    if (!ancestry) ancestry = ancestryOf(x, action.event);
    if (machine::isSurelyHidden(x, write, location, *ancestry)) return Legality::Refused;
    return judgeRead(x, action.event, write);
  };
  const auto consider = [&](EventId write) {
    const int64_t value = x.valueOf(write, location);
    if (!action.accepts(value)) return;
    const Legality legality = judge(write);
    if (legality != Legality::Refused) sources.push_back({write, value, legality});
  };

  if (!location.raced) {
    consider(ownLastWrite(x, action.event));
    return sources;
  }
  const bool isFirstLook = !actor.waitsFrom || ahead != nullptr;
  if (isFirstLook && (!location.zeroed || (looksForGarbage && ahead == nullptr))) {
    consider(kInitial);
  }
  for (EventId write : x.writesTo(location) - EventSet::below(isFirstLook ? 0 : *actor.waitsFrom)) {
    consider(write);
  }
  // As in JLS 17.4.8, a read that is not settled yet sees what is oldest and races with nothing.
  if (ahead != nullptr && ahead->guess == x.size() && sources.size() > 1) sources.resize(1);
  return sources;
}

// What comes before the read whichever write it sees.
EventSet Stepper::ancestryOf(Execution& x, Event read) const {
  read.source = kOpen;
  EventSet ancestry = x[append(world_.model, x, read)].ancestry;
  x.removeLastRead();
  return ancestry;
}

Stepper::Legality Stepper::judgeRead(Execution& x, Event read, EventId source) {
  read.source = source;
  read.value = x.valueOf(source, *read.location);
  const EventId id = append(world_.model, x, read);
  const Legality legality = admits(x, id) ? judgeByFinalRule(x, id) : Legality::Refused;
  x.removeLastRead();
  return legality;
}

// Under jmm a read that breaks the rule can still be excused, by a later read of an address. To
// wait for that every time would be exponential, so only one more read may wait than any finished
// execution has had excused.
Stepper::Legality Stepper::judgeByFinalRule(const Execution& x, EventId id) {
  if (!appliesFinalRule_ || !sharing_.followsReferences()) return Legality::Allowed;
  if (language::superseding(x, x[id].source, *x[id].location).empty()) return Legality::Allowed;
  const size_t broken =
      FinalRule(world_.model, world_.heap, x, world_.harness.arguments()).violations().size();
  if (broken == 0) return Legality::Allowed;
  if (world_.model == Model::Jmm && waitsForExcuses && broken <= mostExcused_ + 1) {
    return Legality::NeedsExcuse;
  }
  gaveUpOnExcuse_ = true;
  return Legality::Refused;
}

// Whether a violation remains that only threads which have ended could have excused.
bool Stepper::isPastExcuse(const State& state) const {
  const bool arbitrates = world_.harness.hasArbiter() && state.has(world_.harness.actorCount());
  if (!state.neededExcuse || arbitrates || !world_.reducesBy(Reduction::LostCauses)) return false;
  ThreadSet running;
  for (ThreadId thread : state.threads()) {
    if (!state.actor(thread).hasEnded()) running.add(thread);
  }
  const FinalRule rule(world_.model, world_.heap, state.execution, world_.harness.arguments());
  const bool isLost = !rule.whateverFollowsIn(running).violations().empty();
  if (isLost) world_.count(Reduction::LostCauses);
  return isLost;
}

bool Stepper::obeysFinalRule(const State& state) {
  const Execution& x = state.execution;
  if (!appliesFinalRule_ || !sharing_.followsReferences()) return true;
  FinalRule rule(world_.model, world_.heap, x, world_.harness.arguments());
  if (!rule.violations().empty()) return false;
  if (world_.model != Model::Jmm) return true;
  if (state.neededExcuse) sharing_.noteValues(x);
  if (const size_t excused = rule.withoutLaterReads().violations().size(); excused > mostExcused_) {
    mostExcused_ = excused;
    if (std::exchange(gaveUpOnExcuse_, false)) throw Restart::Pass;
  }
  return true;
}

void Stepper::readFrom(State& state, ThreadId thread, EventId source, int64_t value) {
  Actor& actor = state.edit(thread);
  Execution& x = state.execution;
  Event read = actor.pending().event;
  read.source = source;
  read.value = value;
  const EventId id = append(world_.model, x, read);
  actor.waitsFrom.reset();
  noteEvent(actor, id);
  const bool races = mayPoll(read);
  const bool isFirst = !(x.programOrder(id) & x.reads()).meets(x.accessesOf(*read.location));
  const Value answer = answerTo(world_.model, x, id);
  for (Variant& variant : actor.variants) {
    Executor& executor = variant.executor;
    executor.progress.races += races ? 1 : 0;
    executor.progress.firstReads += races && isFirst ? 1 : 0;
    if (source == kInitial && read.location->zeroed) {
      executor.end(Action::Kind::Garbage);
    } else {
      executor.answer(answer);
    }
  }
}

void Stepper::suppose(State& state, ThreadId thread, int64_t value) {
  const Event& read = state.actor(thread).pending().event;
  Execution& x = state.execution;
  const EventSet writes =
      x.writesTo(*read.location).where([&](EventId id) { return x[id].value == value; });
  const bool isPublished = read.location->holdsReferences() && writes.size() == 1 &&
                           judgeRead(x, read, writes.first()) == Legality::Allowed;
  readFrom(state, thread, isPublished ? writes.first() : kOpen, value);
}

void Stepper::accept(State state, ThreadId thread, const Offer& offer, std::vector<State>& next) {
  const bool accepted = state.actor(thread).pending().accepts(offer.write.value);
  if (offer.write.thread == thread || !accepted) return;
  for (const Promise& need : offer.needs) {
    if (std::ranges::count(state.promises, need) == 0) state.promises.push_back(need);
  }
  state.promises.emplace_back(offer.write).read = state.execution.size();
  readFrom(state, thread, kOpen, offer.write.value);
  next.push_back(std::move(state));
}

std::vector<EventId> Stepper::finalWrites(const Execution& x, const Location& location) {
  sharing_.noteOrders(std::array{&location});
  if (!isLanguage(world_.model) || x.writesTo(location).empty()) return {x.lastWrite(location)};
  std::vector<EventId> writes;
  for (EventId write : x.writesTo(location)) {
    if (language::superseding(x, write, location).empty()) writes.push_back(write);
  }
  return writes;
}

// Everything happens before the arbiter, so its reads are events only for a witness to show.
void Stepper::readAsArbiter(const State& state, ThreadId thread, std::vector<State>& next) {
  const Action& action = state.actor(thread).pending();
  const Location& location = *action.location;
  const Execution& x = state.execution;
  for (EventId source :
       action.event.isPlain() ? finalWrites(x, location) : std::vector{x.lastWrite(location)}) {
    State& copy = next.emplace_back(state);
    Event read = action.event;
    read.source = source;
    read.value = x.valueOf(source, location);
    read.before = x.all();
    const bool shows = location.raced && read.role == Event::Role::Program;
    if (shows && x.ofThread(thread).size() < kMostArbiterReads) copy.execution.add(read);
    for (Variant& variant : copy.edit(thread).variants) {
      if (action.accepts(read.value)) {
        variant.executor.answer({read.value});
      } else {
        variant.executor.end(Action::Kind::Stuck);
      }
    }
  }
}

void Stepper::write(State state, ThreadId thread, std::vector<State>& next,
                    const LookAhead* ahead) {
  const Execution& x = state.execution;
  Event event = state.actor(thread).pending().event;
  int last = static_cast<int>(x.writesTo(*event.location).size()) + 1;
  int first = x.rankOf(ownLastWrite(x, event)) + 1;
  const EventId replaced = event.completes ? x[x.ofThread(thread).last()].source : kOpen;
  if (replaced != kOpen) {
    first = last = x.rankOf(replaced) + 1;
  } else if (!event.location->permuted) {
    if (first != last && event.location->coherent) world_.count(Reduction::LazyCoherence);
    first = last;
  }
  for (event.rank = first; event.rank < last; event.rank++) writeAt(state, event, next, ahead);
  writeAt(std::move(state), event, next, ahead);
}

void Stepper::writeAt(State state, const Event& event, std::vector<State>& next,
                      const LookAhead* ahead) {
  Execution& x = state.execution;
  const EventId id = append(world_.model, x, event);
  if (!admits(x, id)) return;
  Actor& actor = state.edit(event.thread);
  noteEvent(actor, id);
  if (hasEffect(x, id)) {
    for (Variant& variant : actor.variants) variant.executor.progress.effects++;
  }
  answerAll(actor);
  keepPromises(std::move(state), id, ahead != nullptr ? SIZE_MAX : 0, next);
}

// An open read may see this write, or hold out for a later one of the same value.
void Stepper::keepPromises(State state, EventId write, size_t from, std::vector<State>& next) {
  for (size_t i = from; i < state.promises.size(); i++) {
    const Event& event = state.execution[write];
    const Promise promise = state.promises[i];
    if (promise != Promise{event.thread, event.location, event.value, promise.read}) continue;
    if (promise.read != kNoEvent && Sharing::writesLeft(state, event.thread, *event.location) > 0) {
      keepPromises(state, write, i + 1, next);
    }
    state.promises.erase(state.promises.begin() + static_cast<ptrdiff_t>(i--));
    if (promise.read == kNoEvent) continue;
    state.execution.edit(promise.read).source = write;
    if (!admits(state.execution, promise.read)) return;
  }
  next.push_back(std::move(state));
}

}  // namespace freezevm::lab::check
