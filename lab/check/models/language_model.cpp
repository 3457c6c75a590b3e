// JLS 17.4, with the modes and fences of VarHandle. That no value comes out of thin air is no axiom
// here: the search makes a cycle only of writes that it can justify (lab/check/search/promises.h).
#include "lab/check/models/language_model.h"

namespace freezevm::lab::check::language {
namespace {

EventSet upTo(const Execution& x, EventId event) {
  return event == kNoEvent ? EventSet() : EventSet::of(event) | x[event].before;
}

// The events that publish a write: itself, a fence before it, or what published the write that it
// atomically replaced.
EventSet releasers(const Execution& x, EventId write) {
  EventSet found;
  // The bound matters only while a cycle of updates waits to be rejected.
  for (EventId left = x.size(); write >= 0 && left > 0; left--) {
    const EventSet earlier = x.programOrder(write);
    found |= x[write].releases() ? EventSet::of(write) : x.fencesAmong(earlier, kStoreStore);
    write = x[write].completes ? x[earlier.last()].source : kInitial;
  }
  return found;
}

// What happens before whoever synchronises with `release`. A StoreStore fence passes on only the
// stores of its own thread.
EventSet released(const Execution& x, EventId release) {
  const bool storesOnly = x[release].fences == kStoreStore;
  return storesOnly ? x.programOrder(release) & x.writes() : upTo(x, release);
}

// hb
EventSet happensBefore(const Execution& x, EventId event) {
  EventSet before = upTo(x, x.programOrder(event).last());
  for (EventId release : synchronizesWith(x, event)) before |= released(x, release);
  return before;
}

void reorderAll(Execution& x) {
  for (bool grew = true; grew;) {
    grew = false;
    for (EventId event : x.all()) {
      const EventSet before = happensBefore(x, event);
      if (before == x[event].before) continue;
      x.edit(event).before = before;
      grew = true;
    }
  }
}

// A read sees no write that it happens before, and none that hb hides. Outside the constructing
// thread, hb hides nothing from a read of a final field.
bool visible(const Execution& x, EventId id) {
  const Event& read = x[id];
  if (!read.isRead() || read.source == kOpen) return true;
  if (read.source != kInitial && x[read.source].before.has(id)) return false;
  if (readsFinalField(read) && read.location->creator != read.thread) return true;
  return !superseding(x, read.source, *read.location).meets(read.before);
}

// hb agrees with the coherence order, for all accesses but plain reads.
bool coherent(const Execution& x, EventId id) {
  const auto obeys = [](const Event& access) { return access.isWrite() || !access.isPlain(); };
  const Event& later = x[id];
  if (!later.location->coherent || !obeys(later)) return true;
  for (EventId earlier : x.accessesOf(*later.location) & later.before) {
    if (obeys(x[earlier]) && !x.mayFollow(x[earlier], later)) return false;
  }
  return true;
}

// so: volatile accesses and full fences have one total order, which agrees with hb and co. Monitors
// need no place in it, since their order is already in hb.
bool sequentiallyConsistent(const Execution& x) {
  const EventSet members = x.all().where([&](EventId id) { return x[id].isVolatile(); });
  const EventSet fences =
      members.where([&](EventId id) { return x[id].role == Event::Role::FullFence; });
  return acyclic(members, [&](EventId event) {
    const EventSet overwritten = x.overwritten(event);
    EventSet before = x[event].before | overwritten;
    if (fences.empty()) return before;
    for (EventId access : overwritten) before |= x[access].before & fences;
    if (!fences.has(event)) return before;
    const EventSet earlierWrites = x[event].before & x.writes();
    for (EventId write : earlierWrites) {
      if (x[write].location->coherent) before |= x.overwritten(write);
    }
    return before;
  });
}

// Modes and fences keep a read ahead of a later write even where nothing synchronises with them.
bool noForbiddenBuffering(const Execution& x) {
  return acyclic(x.reads() | x.writes(), [&](EventId event) {
    if (x[event].isRead()) return x.readsFromExternal(event);
    return (x.programOrder(event) & x.reads()).where([&](EventId read) {
      return !mayOvertake(x, event, read);
    });
  });
}

bool admitsAll(Execution& x) {
  reorderAll(x);
  for (EventId id : x.reads() | x.writes()) {
    if (x[id].before.has(id) || !visible(x, id) || !coherent(x, id)) return false;
  }
  return sequentiallyConsistent(x);
}

}  // namespace

bool readsFinalField(const Event& event) {
  const vm::Field* field = event.isRead() ? event.location->field : nullptr;
  return field != nullptr && field->isFinal() && !field->isStatic();
}

EventSet synchronizesWith(const Execution& x, EventId id) {
  const Event& event = x[id];
  EventSet found;
  if (event.acquires()) found = releasers(x, event.source);
  // A volatile read synchronises with every volatile write before it in so, not just the last.
  if (event.isVolatile() && event.source >= 0 && x[event.source].isVolatile()) {
    found |= (x.overwritten(event.source) & x.writes()).where([&](EventId write) {
      return x[write].isVolatile();
    });
  }
  if (event.isFence(kAcquireFence)) {
    for (EventId read : x.programOrder(id) & x.reads()) found |= releasers(x, x[read].source);
  }
  return found - x.ofThread(event.thread);
}

EventSet superseding(const Execution& x, EventId write, const Location& location) {
  if (write == kInitial) return x.writesTo(location);
  return x.writesTo(location).where([&](EventId id) {
    const Event& other = x[id];
    return other.before.has(write) ||
           (!other.isPlain() && !x[write].isPlain() && other.rank > x[write].rank);
  });
}

bool mayOvertake(const Execution& x, EventId write, EventId read) {
  if (x[read].acquires() || x[write].releases()) return false;
  return x.fencesAmong(x.programOrder(write) - EventSet::below(read), kLoadStore).empty();
}

void order(Execution& x, EventId event) { x.edit(event).before = happensBefore(x, event); }

bool admits(Execution& x, EventId access) {
  const Event& event = x[access];
  if (!x.isAtomic(*event.location)) return false;
  if (access + 1 != x.size()) return admitsAll(x) && noForbiddenBuffering(x);
  if (!visible(x, access) || !coherent(x, access)) return false;
  // Only what is, or sees, an overwritten write can come before an older event in any order.
  const EventId seen = event.isWrite() ? access : event.source;
  const bool latest = seen == kOpen || seen == x.lastWrite(*event.location);
  if (!event.location->coherent || (latest && event.role != Event::Role::FullFence)) return true;
  if (!sequentiallyConsistent(x)) return false;
  return !(event.isWrite() && event.isVolatile()) || admitsAll(x);
}

}  // namespace freezevm::lab::check::language
