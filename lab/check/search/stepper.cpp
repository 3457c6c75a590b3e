// Turns a thread's actions into events.
#include "lab/check/search/stepper.h"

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

EventSet placesOf(const Execution& x, const EventSet& events) {
  EventSet places;
  for (EventId event : events) places.add(x.placeOf(event));
  return places;
}

// A value that comes back from the thread's own store still depends on what it was made from.
Value answerTo(Model model, const Execution& x, EventId id) {
  const Event& read = x[id];
  Value answer{read.value, EventSet::of(x.placeOf(id))};
  if (!isLanguage(model) && read.source >= 0 && x[read.source].thread == read.thread) {
    answer.sources |= placesOf(x, x[read.source].address | x[read.source].data);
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

// Whether the read is plain, no other thread will write its location, and at most one has.
bool hasAllWrites(const State& state, const Event& read) {
  const Execution& x = state.execution;
  const ThreadSet own = ThreadSet::of(read.thread);
  if (!read.isPlain() || state.waitsFrom(read.thread) ||
      Sharing::mayBeWritten(state, *read.location, own))
    return false;
  const EventId last = x.lastWrite(*read.location);
  return last == kInitial || (x.writesTo(*read.location) - x.ofThread(x[last].thread)).empty();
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
  do {
    do {
      budget_.step();
      if (state.replyTo(thread)) histories_.resume(state, thread);
    } while (readWithoutEvent(state, thread));
    if (!state.actor(thread).agrees()) return split(world_, histories_, state, thread, next);
    if (state.actor(thread).variants.size() > 1) world_.count(Reduction::Lockstep);
  } while (addMarker(state, thread));

  const Action& action = state.actor(thread).pending();
  if (action.ends()) {
    if (!isPastExcuse(state)) next.push_back(std::move(state));
  } else if (action.kind == Action::Kind::Start) {
    if (world_.isArbiter(thread)) throw unsupported("the arbiter starts a thread");
    if (ahead != nullptr) return;
    state.start(world_, action.started);
    state.reply(thread, {Reply::Kind::Answer});
    next.push_back(std::move(state));
  } else if (action.event.isWrite()) {
    write(std::move(state), thread, next, ahead);
  } else if (world_.isArbiter(thread)) {
    readAsArbiter(state, thread, next);
  } else {
    read(std::move(state), thread, next, ahead);
  }
}

// Returns whether some group of variants stood at a read that needs no event. So one that has more
// such reads than another catches up with it.
bool Stepper::readWithoutEvent(State& state, ThreadId thread) {
  if (world_.isArbiter(thread)) return false;
  const std::vector<Variant>& variants = state.actor(thread).variants;
  for (size_t group = 0; group < variants.size(); group++) {
    const Action& action = variants[group].executor.pending();
    if (variants[group].group != group || action.kind != Action::Kind::Event) continue;
    if (action.location == nullptr || !action.event.isRead()) continue;
    const bool onMachine = !isLanguage(world_.model);
    std::optional<Reply> reply;
    if (!onMachine || hasAllWrites(state, action.event)) {
      reply = repeatedRead(state.execution, action);
      if (!reply && onMachine) reply = foregoneRead(state, variants[group]);
    }
    if (!reply && onMachine) reply = uniformRead(state, variants[group]);
    if (!reply) continue;
    reply->group = group;
    state.reply(thread, std::move(*reply));
    return true;
  }
  return false;
}

// A thread that reads a location again, in the same way, gets the same event again if no other
// write can be seen there: in its own memory, or on a machine once the last write is known.
std::optional<Reply> Stepper::repeatedRead(const Execution& x, const Action& action) const {
  const Event& read = action.event;
  const Location& location = *read.location;
  const EventSet& own = x.ofThread(read.thread);
  const EventId last = (x.accessesOf(location) & own).last();
  if (last == kNoEvent || !x[last].isRead() || !action.accepts(x[last].value)) return {};
  if (isLanguage(world_.model)) {
    if (location.raced || location.coherent) return {};
    if (x[own.last()].before - own != x[last].before - own) return {};
  } else if (!world_.reducesBy(Reduction::RepeatedReads) || !x[last].isPlain() ||
             x[last].source != x.lastWrite(location)) {
    return {};
  }
  if (x[last].address != x.eventsAt(read.thread, read.address)) return {};
  world_.count(Reduction::RepeatedReads);
  return Reply{Reply::Kind::Answer, answerTo(world_.model, x, last)};
}

// On a machine a plain read is foregone if it has all its writes, and the last is the thread's own,
// or the initial value, or ordered before a read that gave the address. Most reads of a safely
// published object are. It can see no other, no write replaces that one, and the edge from it adds
// no order. What is left of its event is that it passes on the order of its operands, and its value
// does so as well if it depends on those, as that of a private location does.
//
// Coherence still keeps the thread from seeing an older write later, which Variant::foregone
// recalls, and from putting a write of its own before that one, so it must have none left.
std::optional<Reply> Stepper::foregoneRead(const State& state, const Variant& variant) const {
  const Execution& x = state.execution;
  const Action& action = variant.executor.pending();
  const Event& read = action.event;
  const Location& location = *read.location;
  const EventId write = x.lastWrite(location);
  Value value{x.valueOf(write, location), read.address};
  if (!omitsReads || !world_.reducesBy(Reduction::ForegoneReads)) return {};
  if (read.role != Event::Role::Program || read.atomic || !action.accepts(value.bits)) return {};
  if (write == kInitial) {
    if (location.zeroed) return {};
  } else if (x[write].thread == read.thread) {
    value.sources |= placesOf(x, x[write].address | x[write].data);
  } else {
    const auto follows = [&](EventId id) {
      return x[id].role == Event::Role::Program && x[id].ancestry.has(write);
    };
    if (world_.model == Model::Alpha || Sharing::writesLeft(state, read.thread, location) > 0 ||
        (x.eventsAt(read.thread, read.address) & x.reads()).where(follows).empty()) {
      return {};
    }
  }
  world_.count(Reduction::ForegoneReads);
  const bool isFirst = mayPoll(read) && !variant.hasForegone(location);
  return Reply{
      .kind = Reply::Kind::Foregone, .value = value, .races = isFirst, .isFirstRead = isFirst};
}

// If all writes of a location are of one value, as those of a cached hash are, a thread that has
// made or seen one will read that value whichever it sees. To see the same one again orders least.
// That is only so if the read is ordered after no more than that access is.
std::optional<Reply> Stepper::uniformRead(const State& state, const Variant& variant) const {
  const Execution& x = state.execution;
  const Action& action = variant.executor.pending();
  const Event& read = action.event;
  if (!omitsReads || !world_.reducesBy(Reduction::UniformReads)) return {};
  const EventId last = (x.accessesOf(*read.location) & x.ofThread(read.thread)).last();
  if (last == kNoEvent || state.waitsFrom(read.thread) || variant.hasForegone(*read.location))
    return {};
  const Event& known = x[last];
  const EventSet address = x.eventsAt(read.thread, read.address);
  const bool ordersNoMore = known.isRead() ? known.source >= 0 && known.address == address
                                           : (address - (known.address | known.data)).empty();
  if (!ordersNoMore || !Sharing::isUniform(*action.location)) return {};
  world_.count(Reduction::UniformReads);
  const Value value = known.isRead() ? answerTo(world_.model, x, last)
                                     : Value{known.value, placesOf(x, known.address | known.data)};
  return Reply{.kind = Reply::Kind::Answer, .value = value, .races = mayPoll(read)};
}

// Returns whether the thread stood at a fence, a freeze or a pick.
bool Stepper::addMarker(State& state, ThreadId thread) {
  const Action& action = state.actor(thread).pending();
  if (action.kind != Action::Kind::Event || action.location != nullptr) return false;
  Execution& x = state.execution;
  const Event event = state.eventOf(thread);
  if (event.kind == Event::Kind::Freeze) sharing_.noteFreeze();
  EventId id = x.ofThread(event.thread).last();
  const bool repeats = event.kind == Event::Kind::Fence && id != kNoEvent &&
                       x[id].kind == event.kind && x[id].fences == event.fences;
  if (!repeats) id = append(world_.model, x, event);
  state.reply(thread, {repeats ? Reply::Kind::Answer : Reply::Kind::Event,
                       {0, EventSet::of(x.placeOf(id))}});
  return true;
}

bool Stepper::admits(Execution& x, EventId access) {
  if (isConsistent(world_.model, x, access)) return true;
  if (!isLanguage(world_.model) && world_.reducesBy(Reduction::LazyCoherence)) {
    sharing_.noteOrders(machine::ordersAgainst(x, access));
  }
  return false;
}

bool Stepper::hasNewWrite(const State& state, ThreadId thread) {
  const Location& location = *state.actor(thread).pending().location;
  return state.execution.writesTo(location).last() >= *state.waitsFrom(thread);
}

bool Stepper::expectsWrite(const State& state, ThreadId thread) {
  return Sharing::mayBeWritten(state, *state.actor(thread).pending().location,
                               ThreadSet::of(thread));
}

bool Stepper::isBlocked(const State& state, ThreadId thread) {
  const Action& action = state.actor(thread).pending();
  const Execution& x = state.execution;
  return !action.accepts(x.valueOf(x.lastWrite(*action.location), *action.location));
}

void Stepper::read(State state, ThreadId thread, std::vector<State>& next, const LookAhead* ahead) {
  const Event event = state.eventOf(thread);
  const Location& location = *event.location;
  if (ahead != nullptr && ahead->guess == state.execution.size() && !isLanguage(world_.model)) {
    // No store that it can offer depends on the value, and an open read rules nothing out.
    const Execution& x = state.execution;
    const int64_t value = x.valueOf(x.lastWrite(location), location);
    return readFrom(next.emplace_back(std::move(state)), event, kOpen, value);
  }
  std::vector<Source> sources = sourcesFor(state, event, ahead);
  if (ahead != nullptr) mergeSources(event, sources);
  if (ahead == nullptr && (expectsWrite(state, thread) || isBlocked(state, thread))) {
    next.emplace_back(state).wait(thread);
  }
  if (ahead != nullptr && ahead->guess != state.execution.size()) {
    for (const Offer& offer : ahead->offers) {
      if (offer.write.location == &location) accept(state, thread, offer, next);
    }
    const Event& guess = state.execution[ahead->guess];
    if (isLanguage(world_.model) && mayMerge(state.execution, ahead->guess, event)) {
      suppose(next.emplace_back(state), thread, guess.value);
    }
  }
  const auto take = [&](State& copy, const Source& source) {
    copy.neededExcuse |= source.legality == Legality::NeedsExcuse;
    readFrom(copy, event, source.write, source.value);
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
std::vector<Stepper::Source> Stepper::sourcesFor(State& state, const Event& read,
                                                 const LookAhead* ahead) {
  const Action& action = state.actor(read.thread).pending();
  const std::optional<EventId> waitsFrom = state.waitsFrom(read.thread);
  const Location& location = *action.location;
  Execution& x = state.execution;
  std::vector<Source> sources;
  const bool takesShortCuts =
      world_.reducesBy(Reduction::LazyCoherence) && !isLanguage(world_.model);
  std::optional<EventSet> ancestry;
  const auto judge = [&](EventId write) {
    if (!takesShortCuts) return judgeRead(x, read, write);
    if (write == x.lastWrite(location)) return Legality::Allowed;
    if (!ancestry) ancestry = ancestryOf(x, read);
    if (machine::isSurelyHidden(x, write, location, *ancestry)) return Legality::Refused;
    return judgeRead(x, read, write);
  };
  const auto consider = [&](EventId write) {
    const int64_t value = x.valueOf(write, location);
    if (!action.accepts(value)) return;
    // The update would not be atomic: any other free word of a monitor has been taken.
    const bool takesMonitor = read.role == Event::Role::Monitor && write != kInitial;
    if (takesMonitor && ahead == nullptr && write != x.lastWrite(location)) return;
    const Legality legality = judge(write);
    if (legality != Legality::Refused) sources.push_back({write, value, legality});
  };

  if (!location.raced) {
    consider(ownLastWrite(x, read));
    return sources;
  }
  if (state.actor(read.thread).variants.front().hasForegone(location)) {
    consider(x.lastWrite(location));
    return sources;
  }
  const bool isFirstLook = !waitsFrom || ahead != nullptr;
  if (isFirstLook && (!location.zeroed || (looksForGarbage && ahead == nullptr))) {
    consider(kInitial);
  }
  for (EventId write : x.writesTo(location) - EventSet::below(isFirstLook ? 0 : *waitsFrom)) {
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

void Stepper::readFrom(State& state, Event read, EventId source, int64_t value) {
  Execution& x = state.execution;
  read.source = source;
  read.value = value;
  const EventId id = append(world_.model, x, read);
  const bool isGarbage = source == kInitial && read.location->zeroed;
  const bool races = mayPoll(read);
  const bool isFirst = !(x.programOrder(id) & x.reads()).meets(x.accessesOf(*read.location));
  state.reply(read.thread, {.kind = isGarbage ? Reply::Kind::Garbage : Reply::Kind::Event,
                            .value = answerTo(world_.model, x, id),
                            .races = races,
                            .isFirstRead = races && isFirst});
}

void Stepper::suppose(State& state, ThreadId thread, int64_t value) {
  const Event read = state.eventOf(thread);
  Execution& x = state.execution;
  const EventSet writes =
      x.writesTo(*read.location).where([&](EventId id) { return x[id].value == value; });
  const bool isPublished = read.location->holdsReferences() && writes.size() == 1 &&
                           judgeRead(x, read, writes.first()) == Legality::Allowed;
  readFrom(state, read, isPublished ? writes.first() : kOpen, value);
}

void Stepper::accept(State state, ThreadId thread, const Offer& offer, std::vector<State>& next) {
  const bool accepted = state.actor(thread).pending().accepts(offer.write.value);
  if (offer.write.thread == thread || !accepted) return;
  for (const Promise& need : offer.needs) {
    if (std::ranges::count(state.promises, need) == 0) state.promises.push_back(need);
  }
  state.promises.emplace_back(offer.write).read = state.execution.size();
  readFrom(state, state.eventOf(thread), kOpen, offer.write.value);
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
  if (!action.event.isPlain()) sharing_.noteOrderedRead(*action.location);
  for (EventId source :
       action.event.isPlain() ? finalWrites(x, location) : std::vector{x.lastWrite(location)}) {
    State& copy = next.emplace_back(state);
    Event read = action.event;
    read.source = source;
    read.value = x.valueOf(source, location);
    read.before = x.all();
    const bool shows = location.raced && read.role == Event::Role::Program;
    if (shows && x.ofThread(thread).size() < kMostArbiterReads) copy.execution.add(read);
    copy.reply(thread, {action.accepts(read.value) ? Reply::Kind::Answer : Reply::Kind::Stuck,
                        {read.value}});
  }
}

void Stepper::write(State state, ThreadId thread, std::vector<State>& next,
                    const LookAhead* ahead) {
  const Execution& x = state.execution;
  sharing_.noteWrite(state, state.actor(thread).variants.front());
  Event event = state.eventOf(thread);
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
  state.reply(event.thread, {.kind = Reply::Kind::Event, .hasEffect = hasEffect(x, id)});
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
