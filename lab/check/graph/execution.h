// An execution as a graph: events, the write that each read sees, and the order of the writes to
// each location. A relation is a function from an event to the events that precede it.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

#include "lab/check/graph/event_set.h"
#include "lab/check/graph/heap.h"

namespace freezevm::lab::check {

// In the place of a write, a read may see what was there before any. For a zeroed location that is
// garbage. A read that took a promise is open until the promised write is made.
inline constexpr EventId kInitial = kNoEvent;
inline constexpr EventId kOpen = -2;

// What a fence keeps in order, as bits.
using Fences = uint8_t;
inline constexpr Fences kStoreStore = 1;
inline constexpr Fences kLoadStore = 2;
inline constexpr Fences kLoadLoad = 4;
inline constexpr Fences kStoreLoad = 8;
inline constexpr Fences kAcquireFence = kLoadLoad | kLoadStore;
inline constexpr Fences kReleaseFence = kLoadStore | kStoreStore;

Fences fencesOf(vm::Fence fence);

struct Event {
  enum class Kind : uint8_t {
    Read,
    Write,
    Fence,
    Freeze,  // Of the object `value`.
    Pick,    // A conditional move, which passes a dependency on to stores but not to loads.
  };
  // What an access is part of.
  enum class Role : uint8_t {
    Program,
    Allocation,  // The store of a header or a zero.
    Monitor,
    FullFence,  // The language models put all full fences in one order, as updates of one word.
    Paging,
    Interrupt,  // A read that stands for the point where another processor may interrupt.
    Poll,       // An owner's check for a request, which the requester's barrier orders.
    Runtime,    // The acquiring load of a word of the virtual machine.
    // The rest are words of the checker's own, whose changes a program can tell.
    Start,       // Of a Thread: written to start it, and read as its first step.
    Join,        // Of a Thread: written as it ends.
    Initialise,  // Of a Class: how far its initialisation is.
    Output,      // Of the process: what has been printed, and who is alive.
    Time,        // The clock.
  };

  Kind kind = Kind::Read;
  Role role = Role::Program;
  ThreadId thread = 0;
  vm::Order order = vm::Order::Plain;
  Fences fences = 0;
  bool atomic = false;        // Part of an atomic instruction, which may have failed.
  bool completes = false;     // The write of a read-modify-write: its read is the thread's last.
  bool isRoutine = false;     // Made while the library makes a Thread or prints.
  EventId source = kInitial;  // Of a read.
  int32_t rank = 0;           // Of a write: its place in coherence order, from 1.
  const Location* location = nullptr;
  int64_t value = 0;
  const vm::Field* frozen = nullptr;  // Of a freeze that follows a reflective write.
  const jit::Instr* instr = nullptr;
  Site site;

  // The reads that it depends on. In a language model, `address` is the read that gave the object
  // and `data` the read that gave the value, where those are references.
  EventSet address;
  EventSet data;
  EventSet control;  // A branch or an earlier address depends on these.

  // The model's own: on a machine, the accesses that the processor keeps ahead of this one; in a
  // language model, the events that happen before it.
  EventSet before;
  // On a machine, the events from which a path of `before` and reads-from led here when it was
  // made.
  EventSet ancestry;

  bool isRead() const { return kind == Kind::Read; }
  bool isWrite() const { return kind == Kind::Write; }
  bool isPlain() const { return order == vm::Order::Plain; }
  bool isVolatile() const { return order == vm::Order::Volatile; }
  bool acquires() const { return isRead() && (order == vm::Order::Acquire || isVolatile()); }
  bool releases() const { return isWrite() && (order == vm::Order::Release || isVolatile()); }
  bool isFence(Fences kinds) const { return (fences & kinds) == kinds; }
  // Whether a program can tell that the write was made, if it changes the value.
  bool isObservable() const { return role == Role::Program || role >= Role::Start; }
  // Of a freeze: whether it is one of this final field.
  bool freezes(const vm::Field& field) const;
};

// Each thread's events are numbered in program order. Copies share the events that they have in
// common, so a reference to one is stale after add() or edit().
class Execution {
 public:
  const Event& operator[](EventId event) const { return entry(event).event; }
  Event& edit(EventId event) { return ownEntry(event).event; }
  EventId size() const { return size_; }

  // A write goes in at its rank, ahead of those that had that rank or a higher one.
  EventId add(const Event& event);
  void removeLastRead();

  EventSet all() const { return EventSet::below(size_); }
  const EventSet& reads() const { return reads_; }
  const EventSet& writes() const { return writes_; }
  // All but the plain loads and stores that a processor treats like any other.
  const EventSet& special() const { return special_; }
  const EventSet& ofThread(ThreadId thread) const {
    return thread < threads_.size() ? threads_[thread] : kNone;
  }
  const EventSet& accessesOf(const Location& location) const {
    const auto slot = static_cast<size_t>(location.slot);
    const EventId last = slot < slots_.size() ? slots_[slot].lastAccess : kNoEvent;
    return last != kNoEvent ? entry(last).accesses : kNone;
  }
  EventSet writesTo(const Location& location) const { return accessesOf(location) & writes_; }
  EventSet fencesAmong(const EventSet& events, Fences kinds) const {
    return (events & special_).where([&](EventId id) { return (*this)[id].isFence(kinds); });
  }

  // An event's place is the number of those before it in its thread.
  EventId placeOf(EventId event) const { return static_cast<EventId>(programOrder(event).size()); }
  EventSet eventsAt(ThreadId thread, const EventSet& places) const;

  // These take a write or kInitial.
  int rankOf(EventId write) const { return write == kInitial ? 0 : (*this)[write].rank; }
  int64_t valueOf(EventId write, const Location& location) const {
    return write == kInitial ? location.initial : (*this)[write].value;
  }

  // The last write in coherence order, or kInitial.
  EventId lastWrite(const Location& location) const;

  // po
  EventSet programOrder(EventId event) const {
    return threads_[(*this)[event].thread] & EventSet::below(event);
  }
  // rfe: the write that a read sees, if another thread made it.
  EventSet readsFromExternal(EventId event) const;
  // co | fr: the writes that a write replaces, and the reads that see those.
  EventSet overwritten(EventId event) const;

  // Whether the coherence order lets one access of a location follow another.
  bool mayFollow(const Event& earlier, const Event& later) const;
  // Whether nothing comes between the halves of any read-modify-write of the location.
  bool isAtomic(const Location& location) const;

 private:
  static constexpr size_t kChunkSize = 8;
  static const EventSet kNone;

  struct Entry {
    Event event;
    EventSet accesses;  // Of its location, up to this one.
  };
  struct Slot {
    EventId lastAccess = kNoEvent;
    EventId lastWrite = kInitial;  // In coherence order.
  };
  using Chunk = std::array<Entry, kChunkSize>;

  const Entry& entry(size_t event) const {
    return (*chunks_[event / kChunkSize])[event % kChunkSize];
  }
  Entry& ownEntry(size_t event);

  std::vector<std::shared_ptr<Chunk>> chunks_;
  EventId size_ = 0;
  std::vector<Slot> slots_;  // For each tracked location.
  std::vector<EventSet> threads_;
  EventSet reads_;
  EventSet writes_;
  EventSet special_;
};

// Whether a relation has no cycle among `events`.
template <typename Relation>
bool acyclic(EventSet events, Relation preceding) {
  // Most edges run from older events to newer ones, so the first sweep leaves little.
  for (bool shrank = true; shrank;) {
    shrank = false;
    for (EventId event : events) {
      if (preceding(event).meets(events)) continue;
      events.remove(event);
      shrank = true;
    }
  }
  return events.empty();
}

// The events from which a path of the relation leads to `event`.
template <typename Relation>
EventSet ancestors(EventId event, Relation preceding) {
  EventSet found = preceding(event);
  for (EventSet visited; found != visited;) {
    const EventId next = (found - visited).last();
    visited.add(next);
    found |= preceding(next);
  }
  return found;
}

}  // namespace freezevm::lab::check
