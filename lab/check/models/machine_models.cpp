// All four machines are multi-copy atomic, so they differ only in which two accesses of one thread
// they keep in order. The names in comments are those of Arm's own model.
#include "lab/check/models/machine_models.h"

#include <algorithm>

namespace freezevm::lab::check::machine {
namespace {

// Two events of one thread, `a` before `b`.
struct Pair {
  EventId first;
  const Event& a;
  const Event& b;
  Fences between;
  EventId forwarder;  // If b is a read, the thread's last write of the same location.
  const Execution& x;
};

bool fenced(const Pair& p) {
  if (p.a.isRead()) return (p.between & (p.b.isRead() ? kLoadLoad : kLoadStore)) != 0;
  return (p.between & (p.b.isRead() ? kStoreLoad : kStoreStore)) != 0;
}

// x86-tso: only a store waits in a buffer, until a full fence or a locked instruction drains it.
bool totalStoreOrder(const Pair& p) {
  const bool buffered = p.a.isWrite() && !p.a.atomic && !p.a.isVolatile();
  return !buffered || p.b.isWrite() || p.b.atomic || fenced(p);
}

// lws
bool localWriteSuccessor(const Pair& p) { return p.b.isWrite() && p.a.location == p.b.location; }

// dob, for stores: addr | data | ctrl | addr;po. A pick passes its dependencies on.
bool storeDepends(const Pair& p) {
  return !p.b.isRead() &&
         (p.b.address.has(p.first) || p.b.data.has(p.first) || p.b.control.has(p.first));
}

// dob, for loads: addr | (addr | data);lrs. This is what alpha lacks.
bool loadDepends(const Pair& p) {
  if (!p.a.isRead() || !p.b.isRead()) return false;
  if (p.b.address.has(p.first)) return true;
  return p.forwarder != kNoEvent &&
         (p.x[p.forwarder].address.has(p.first) || p.x[p.forwarder].data.has(p.first));
}

// aob: [range(rmw)];lrs;[A]. The two halves themselves are in lws.
bool atomicOrdered(const Pair& p) {
  return p.a.completes && p.first == p.forwarder && p.b.acquires();
}

// bob
bool barrierOrdered(const Pair& p) {
  return fenced(p) || p.a.acquires() || p.b.releases() || (p.a.releases() && p.b.acquires());
}

// An interrupt is taken after all that precedes it, and its handler has a full fence.
bool interrupts(const Pair& p) {
  return p.b.role == Event::Role::Interrupt || p.b.role == Event::Role::Poll;
}

bool preserved(Model model, const Pair& p) {
  if (p.a.kind == Event::Kind::Pick || p.b.kind == Event::Kind::Pick) return storeDepends(p);
  if (model == Model::Sc || interrupts(p)) return true;
  // A poll follows all earlier accesses by the requester's doing, so it must pass no order on.
  if (model == Model::X86Tso && p.a.role != Event::Role::Poll) return totalStoreOrder(p);
  return localWriteSuccessor(p) || storeDepends(p) || atomicOrdered(p) || barrierOrdered(p) ||
         (model == Model::Armv8 && loadDepends(p));
}

// Each thread sees the writes to one location in their coherence order.
bool coherent(const Execution& x, EventId access) {
  const Event& event = x[access];
  for (EventId other : x.accessesOf(*event.location) & x.ofThread(event.thread)) {
    if (!(other < access ? x.mayFollow(x[other], event) : x.mayFollow(event, x[other]))) {
      return false;
    }
  }
  return true;
}

// Nothing is ordered after the newest event if it is, or sees, the last write of its location.
bool hasNoSuccessor(const Execution& x, EventId access) {
  const Event& event = x[access];
  const EventId seen = event.isWrite() ? access : event.source;
  return access + 1 == x.size() && (seen == kOpen || seen == x.lastWrite(*event.location));
}

// Of two accesses of a location. The order of two threads' writes is a guess unless each is tried.
bool isGuess(const Execution& x, EventId first, EventId second) {
  const auto seen = [&](EventId id) { return x[id].isWrite() ? id : x[id].source; };
  return !x[second].location->permuted && seen(first) >= 0 && seen(second) >= 0 &&
         x[seen(first)].thread != x[seen(second)].thread;
}

void inherit(Event& heir, const Execution& x, EventId ancestor) {
  if (!heir.ancestry.has(ancestor)) heir.ancestry.add(ancestor) |= x[ancestor].ancestry;
}

}  // namespace

bool isSurelyHidden(const Execution& x, EventId write, const Location& location,
                    const EventSet& ancestry) {
  for (EventId later : x.writesTo(location) & ancestry) {
    if (x.rankOf(later) <= x.rankOf(write)) continue;
    if (write == kInitial || location.permuted || x[write].thread == x[later].thread) return true;
  }
  return false;
}

void order(Model model, Execution& x, EventId event) {
  Event& b = x.edit(event);
  if (b.kind == Event::Kind::Fence) return;
  EventSet earlier = x.programOrder(event);
  const EventId forwarder = b.isRead() ? (earlier & x.writesTo(*b.location)).last() : kNoEvent;
  Fences between = 0;
  for (EventId id; (id = earlier.last()) != kNoEvent; earlier.remove(id)) {
    const Event& a = x[id];
    between |= a.fences;
    if (a.kind != Event::Kind::Fence && preserved(model, {id, a, b, between, forwarder, x})) {
      b.before.add(id);
      inherit(b, x, id);
    }
  }
  if (b.isRead() && b.source >= 0 && x[b.source].thread != b.thread) inherit(b, x, b.source);
}

EventSet orderedBefore(const Execution& x, EventId event) {
  return x[event].before | x.readsFromExternal(event) | x.overwritten(event);
}

EventSet surelyBefore(const Execution& x, EventId event) {
  return x[event].before | x.readsFromExternal(event) |
         x.overwritten(event).where([&](EventId old) { return !isGuess(x, old, event); });
}

bool admits(const Execution& x, EventId access) {
  if (!coherent(x, access) || !x.isAtomic(*x[access].location)) return false;
  return hasNoSuccessor(x, access) ||
         !ancestors(access, [&](EventId event) { return orderedBefore(x, event); }).has(access);
}

std::vector<const Location*> ordersAgainst(const Execution& x, EventId access) {
  const Event& event = x[access];
  bool coherenceGuessed = false;
  for (EventId other : x.accessesOf(*event.location) & x.ofThread(event.thread)) {
    if (x.mayFollow(x[std::min(other, access)], x[std::max(other, access)])) continue;
    if (!isGuess(x, other, access)) return {};
    coherenceGuessed = true;
  }
  std::vector<const Location*> guessed;
  if (ancestors(access, [&](EventId id) { return surelyBefore(x, id); }).has(access)) return {};
  if (coherenceGuessed) return {event.location};

  // Each guess that lies on a cycle through the access.
  const auto before = [&](EventId id) { return orderedBefore(x, id); };
  for (EventId id : ancestors(access, before) & x.writes()) {
    for (EventId old : x.overwritten(id)) {
      if (isGuess(x, old, id) && (old == access || ancestors(old, before).has(access))) {
        guessed.push_back(x[id].location);
      }
    }
  }
  return guessed;
}

bool mayOvertake(const Execution& x, EventId write, EventId read) {
  return !ancestors(write, [&](EventId event) { return x[event].before; }).has(read);
}

}  // namespace freezevm::lab::check::machine
