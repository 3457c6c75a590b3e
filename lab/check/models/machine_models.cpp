// All four machines are multi-copy atomic, so they differ only in which two accesses of one thread
// they keep in order. The names in comments are those of Arm's own model.
#include "lab/check/models/machine_models.h"

#include <algorithm>

namespace freezevm::lab::check::machine {
namespace {

// Of the events that precede one in its thread, those that each rule keeps ahead of it.
class Predecessors {
 public:
  Predecessors(const Execution& x, EventId event)
      : x_(x),
        b_(x[event]),
        earlier_(x.programOrder(event)),
        reads_(earlier_ & x.reads()),
        writes_(earlier_ & x.writes()),
        special_(earlier_ & x.special()) {}

  EventSet preserved(Model model) const {
    if (b_.kind == Event::Kind::Pick) return storeDepends();
    if (model == Model::Sc || isInterrupt()) return reads_ | writes_ | storeDepends();
    EventSet weakly = localWriteSuccessor() | storeDepends() | atomicOrdered() | barrierOrdered() |
                      (model == Model::Armv8 ? loadDepends() : EventSet());
    if (model != Model::X86Tso) return weakly;
    // A poll follows all earlier accesses by the requester's doing, so it must pass no order on.
    // Nor may the clock, which is no memory and drains no buffer.
    if (b_.role == Event::Role::Time) return weakly;
    const EventSet apart = those(
        [](const Event& a) { return a.role == Event::Role::Poll || a.role == Event::Role::Time; });
    return (totalStoreOrder() - apart) | (weakly & apart) | storeDepends();
  }

 private:
  // The predicate holds for no event that is not Execution::special().
  template <typename Predicate>
  EventSet those(Predicate holds) const {
    return special_.where([&](EventId id) { return holds(x_[id]); });
  }

  EventSet aheadOf(Fences kind) const {
    const EventId fence = x_.fencesAmong(earlier_, kind).last();
    return fence == kNoEvent ? EventSet() : EventSet::below(fence);
  }

  EventSet fenced() const {
    return (reads_ & aheadOf(b_.isRead() ? kLoadLoad : kLoadStore)) |
           (writes_ & aheadOf(b_.isRead() ? kStoreLoad : kStoreStore));
  }

  // For a read, the thread's last write of the same location.
  EventId forwarder() const {
    return b_.isRead() ? (writes_ & x_.accessesOf(*b_.location)).last() : kNoEvent;
  }

  // x86-tso: only a store waits in a buffer, until a full fence or a locked instruction drains it.
  EventSet totalStoreOrder() const {
    if (b_.isWrite() || b_.atomic) return reads_ | writes_;
    return reads_ | fenced() | those([](const Event& a) { return a.atomic || a.isVolatile(); });
  }

  // lws
  EventSet localWriteSuccessor() const {
    return b_.isWrite() ? earlier_ & x_.accessesOf(*b_.location) : EventSet();
  }

  // dob, for stores: addr | data | ctrl | addr;po. A pick passes its dependencies on.
  EventSet storeDepends() const {
    if (b_.isRead()) return {};
    const EventSet picks = those([](const Event& a) { return a.kind == Event::Kind::Pick; });
    return (reads_ | writes_ | picks) & (b_.address | b_.data | b_.control);
  }

  // dob, for loads: addr | (addr | data);lrs. This is what alpha lacks.
  EventSet loadDepends() const {
    if (!b_.isRead()) return {};
    const EventId write = forwarder();
    return reads_ &
           (write == kNoEvent ? b_.address : b_.address | x_[write].address | x_[write].data);
  }

  // aob: rmw;lrs;[A], which orders an update's read and not its write. rmw itself is in lws.
  EventSet atomicOrdered() const {
    const EventId write = b_.acquires() ? forwarder() : kNoEvent;
    if (write == kNoEvent || !x_[write].completes) return {};
    return EventSet::of(x_.programOrder(write).last());
  }

  // bob
  EventSet barrierOrdered() const {
    if (b_.releases()) return reads_ | writes_;
    return fenced() |
           those([&](const Event& a) { return a.acquires() || (a.releases() && b_.acquires()); });
  }

  // An interrupt is taken after all that precedes it, and its handler has a full fence.
  bool isInterrupt() const {
    return b_.role == Event::Role::Interrupt || b_.role == Event::Role::Poll;
  }

  const Execution& x_;
  const Event& b_;
  EventSet earlier_;
  EventSet reads_;
  EventSet writes_;
  EventSet special_;
};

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

// The part of ob that holds in every order of the writes that are not `permuted`.
EventSet surelyBefore(const Execution& x, EventId event) {
  return x[event].before | x.readsFromExternal(event) |
         x.overwritten(event).where([&](EventId old) { return !isGuess(x, old, event); });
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
  b.before = Predecessors(x, event).preserved(model);
  for (EventSet left = b.before; !left.empty(); left = left - b.ancestry)
    inherit(b, x, left.last());
  if (b.isRead() && b.source >= 0 && x[b.source].thread != b.thread) inherit(b, x, b.source);
}

EventSet orderedBefore(const Execution& x, EventId event) {
  return x[event].before | x.readsFromExternal(event) | x.overwritten(event);
}

bool admits(const Execution& x, EventId access) {
  if (!coherent(x, access) || !x.isAtomic(*x[access].location)) return false;
  return hasNoSuccessor(x, access) ||
         !ancestors(access, [&](EventId event) { return orderedBefore(x, event); }).has(access);
}

std::vector<const Location*> ordersAgainst(const Execution& x, EventId access) {
  const Event& event = x[access];
  if (event.location->permuted && !x.isAtomic(*event.location)) return {};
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
