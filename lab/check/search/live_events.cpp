// An event is named by its thread and its place there.
#include "lab/check/search/live_events.h"

#include <utility>
#include <vector>

#include "lab/check/models/final_rule.h"
#include "lab/check/models/language_model.h"
#include "lab/check/search/sharing.h"

namespace freezevm::lab::check {
namespace {

// Whether a write to come may go in ahead of the one that it sees, and so happen before it.
bool mayGainOrder(const State& state, const Event& read) {
  if (!read.isVolatile() || read.source == kInitial) return false;
  const Execution& x = state.execution;
  const auto leavesRoom = [&](EventId write) { return !x[write].completes; };
  return Sharing::mayBeWritten(state, *read.location) &&
         !x.writesTo(*read.location).where(leavesRoom).empty();
}

bool isSettled(const World& world, const State& state) {
  const Execution& x = state.execution;
  if (state.neededExcuse || !state.promises.empty()) return false;
  for (EventId id : x.all()) {
    if (x[id].fences != 0) return false;
    if (x[id].isRead() && (x[id].source > id || mayGainOrder(state, x[id]))) return false;
  }
  return FinalRule(world.model, world.heap, x, world.harness.arguments()).violations().empty();
}

bool mayDie(const Event& event) {
  if (event.role == Event::Role::Monitor) return true;
  const Location* location = event.location;
  return location != nullptr && !location->coherent && !location->holdsReferences() &&
         (location->field == nullptr || !location->field->isFinal());
}

// What happens before the thread's next event.
EventSet pastOf(const Execution& x, ThreadId thread) {
  const EventId last = x.ofThread(thread).last();
  return last == kNoEvent ? EventSet() : x[last].before | EventSet::of(last);
}

EventSet liveEvents(const State& state) {
  const Execution& x = state.execution;
  EventSet live = x.all().where([&](EventId id) { return !mayDie(x[id]); });
  const EventSet mortal = x.all() - live;
  const EventSet effects = x.writes().where(
      [&](EventId id) { return x[id].role == Event::Role::Program && !x[id].completes; });
  std::vector<EventSet> pasts;
  for (ThreadId thread : state.threads()) {
    const Actor& actor = state.actor(thread);
    if (!actor.hasEnded()) {
      pasts.push_back(pastOf(x, thread));
    } else if (actor.pending().kind != Action::Kind::Spin) {
      continue;
    }
    // Whether it spins for ever depends on what has been written since these saw their writes.
    const EventSet turn =
        x.ofThread(thread) - EventSet::below((effects & x.ofThread(thread)).last() + 1);
    for (EventId read : turn& mortal & x.reads()) {
      live.add(read) |= x.writesTo(*x[read].location).where([&](EventId write) {
        return x.rankOf(write) >= x.rankOf(x[read].source);
      });
    }
  }
  return live | (mortal & x.writes()).where([&](EventId write) {
    const Location& location = *x[write].location;
    if (write == x.lastWrite(location)) return true;
    if (x[write].role == Event::Role::Monitor) return false;
    const EventSet hiding = language::superseding(x, write, location);
    return !std::ranges::all_of(pasts, [&](const EventSet& past) { return past.meets(hiding); });
  });
}

Digest digestOf(const Actor& actor) {
  std::vector<int64_t> key;
  for (const Variant& variant : actor.variants) {
    variant.executor.fingerprint(key);
    variant.executor.fingerprintOrder(key);
    key.push_back(std::ssize(variant.cells.all()));
    for (const Cell& cell : variant.cells.all())
      key.insert(key.end(), {cell.location->id, cell.value.bits, cell.writes});
  }
  const Action& action = actor.pending();
  Digest digest = Digest::of({action.event.value, action.since});
  for (int64_t part : key) digest = digest.then(part);
  return digest;
}

Digest digestOfLiveEvents(const State& state) {
  const Execution& x = state.execution;
  const EventSet live = liveEvents(state);
  std::vector<Digest> names(x.size());
  for (ThreadId thread : state.threads()) {
    int64_t place = 0;
    for (EventId id : x.ofThread(thread)) names[id] = Digest::of({thread, place++});
  }
  const auto ofLive = [&](const EventSet& events) {
    Digest sum;
    for (EventId id : events& live) sum += names[id];
    return sum;
  };

  Digest sum;
  for (EventId id : x.all()) {
    const Event& event = x[id];
    // A dead write still counts among those that its thread may make.
    Digest digest =
        names[id].then(static_cast<uint64_t>(event.kind)).then(referenceTo(event.location));
    if (live.has(id)) {
      digest =
          digest.then(Digest::of({referenceTo(event.instr), referenceTo(event.frozen), event.value,
                                  static_cast<int64_t>(event.order), event.completes}));
      digest = digest.then(event.source >= 0 ? names[event.source] : Digest());
      for (const EventSet& related : {event.address, event.data, event.before, x.overwritten(id)})
        digest = digest.then(ofLive(related));
    }
    sum += digest;
  }
  for (ThreadId thread : state.threads()) {
    const Actor& actor = state.actor(thread);
    Digest digest = digestOf(actor).then(thread).then(ofLive(pastOf(x, thread)));
    if (const auto& reply = state.replyTo(thread)) digest = reply->after(digest);
    if (const auto from = state.waitsFrom(thread))
      digest = digest.then(ofLive(x.writesTo(*actor.pending().location) - EventSet::below(*from)));
    sum += digest;
  }
  return sum;
}

}  // namespace

bool isRepeated(const World& world, State& state, DigestTable& seen) {
  const Execution& x = state.execution;
  if (!isLanguage(world.model) || !world.reducesBy(Reduction::DeadEvents) ||
      std::exchange(state.comparedAt, x.size()) == x.size())
    return false;
  const Event& last = x[x.size() - 1];
  if (last.role != Event::Role::Monitor || !last.releases() || !isSettled(world, state))
    return false;
  if (seen.number(digestOfLiveEvents(state)).second) return false;
  world.count(Reduction::DeadEvents);
  return true;
}

}  // namespace freezevm::lab::check
