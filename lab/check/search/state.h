// A point in the search: part of an execution, and the threads that will continue it.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "lab/check/program/executor.h"
#include "lab/check/search/digest.h"

namespace freezevm::lab::check {

// The content of a location that only one thread uses. Its accesses are no events.
struct Cell {
  const Location* location;
  Value value;
  int32_t writes = 0;
};

// Copies share their cells until one of them changes.
class Cells {
 public:
  // Null if it was never written.
  const Cell* find(const Location& location) const;
  Cell& edit(const Location& location);
  std::span<const Cell> all() const { return *cells_; }

 private:
  std::shared_ptr<std::vector<Cell>> cells_ = std::make_shared<std::vector<Cell>>();  // Sorted.
};

// The instruction of a variant that made an event.
struct Origin {
  EventId place;
  const jit::Instr* instr;
  Site site;
};

// One way in which a thread may have run so far: on one engine, with one answer to each Choose.
struct Variant {
  Executor executor;
  Cells cells;
  // The reads that its private stores depended on. A StoreStore fence puts later stores after them.
  EventSet storedReads;
  std::vector<Origin> origins;  // Of the events that it shares with other variants.
  EventSet foregone;  // The slots of locations whose last write it has read, with no event.
  size_t group = 0;   // The index of the first variant that stands at the same action.

  bool hasForegone(const Location& location) const {
    return location.isTracked() && foregone.has(location.slot);
  }
};

// It knows its events by their places in its thread (Execution::placeOf), and so nothing of how it
// was interleaved with others.
struct Actor {
  // All have made the same events, and the execution names the first one's instructions.
  std::vector<Variant> variants;
  Digest history;  // See histories.h.

  const Action& pending() const { return variants.front().executor.pending(); }
  // Only while the stepper has it may its variants stand at different actions.
  bool agrees() const {
    return std::ranges::all_of(variants, [](const Variant& each) { return each.group == 0; });
  }
  bool hasEnded() const { return pending().ends(); }
};

// What became of a thread's pending action.
struct Reply {
  enum class Kind : uint8_t {
    None,      // The thread has yet to begin.
    Answer,    // That makes no event.
    Foregone,  // Nor does this, which a read gets. See Stepper::foregoneRead.
    Event,     // It is the thread's next event.
    Garbage,   // So it is, and ends the thread.
    Stuck,
    Split,  // The group goes on without the other variants.
  };

  Kind kind = Kind::None;
  Value value;
  // These add to its Progress.
  bool races = false;
  bool isFirstRead = false;
  bool hasEffect = false;
  size_t group = 0;  // Of the variants that it is for.

  Digest after(Digest history) const;
};

// A write that a thread has yet to make, and that the execution already relies on.
struct Promise {
  ThreadId thread;
  const Location* location;
  int64_t value;
  EventId read = kNoEvent;  // The open read that is to see it, if there is one.

  bool operator==(const Promise&) const = default;
};

class State {
 public:
  Execution execution;
  std::vector<Promise> promises;
  bool neededExcuse = false;  // Some read broke the final-field rule when it was made.
  EventId comparedAt = 0;     // The number of events when it was last compared with other states.

  // Those that have been started.
  ThreadSet threads() const { return threads_; }
  bool has(ThreadId thread) const { return threads_.has(thread); }
  const Actor& actor(ThreadId thread) const { return *seats_[thread].actor; }

  void start(World& world, ThreadId thread);
  void add(ThreadId thread, Actor actor);

  // States share an actor until one of them changes it.
  Actor& edit(ThreadId thread);
  std::shared_ptr<Actor> share(ThreadId thread) const { return seats_[thread].actor; }
  void seat(ThreadId thread, const std::shared_ptr<Actor>& actor) { seats_[thread].actor = actor; }

  // The action stays pending until the thread's next turn.
  void reply(ThreadId thread, Reply reply);
  const std::optional<Reply>& replyTo(ThreadId thread) const { return seats_[thread].reply; }
  bool hasBegun(ThreadId thread) const {
    return !replyTo(thread) || replyTo(thread)->kind != Reply::Kind::None;
  }
  // Its history, with the reply that it has yet to take.
  Digest historyOf(ThreadId thread) const;
  Reply takeReply(ThreadId thread) { return *std::exchange(seats_[thread].reply, {}); }

  // A waiting thread has turned down every write below this, and wants one that is yet to be made.
  std::optional<EventId> waitsFrom(ThreadId thread) const { return seats_[thread].waitsFrom; }
  void wait(ThreadId thread) { seats_[thread].waitsFrom = execution.size(); }

  // The pending event, with its dependencies as the execution numbers them.
  Event eventOf(ThreadId thread) const;

  // The cell of whichever thread has one. That of the last to start, the arbiter, hides any other.
  const Value* cell(const Location& location) const;

 private:
  struct Seat {
    std::shared_ptr<Actor> actor;
    std::optional<Reply> reply;
    std::optional<EventId> waitsFrom;
  };

  std::vector<Seat> seats_;
  ThreadSet threads_;
  ThreadId newest_ = 0;
};

}  // namespace freezevm::lab::check
