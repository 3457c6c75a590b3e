// A point in the search: part of an execution, and the threads that will continue it.
#pragma once

#include <memory>
#include <optional>
#include <span>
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
  EventId event;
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
  Digest choices;
};

struct Actor {
  // All have made the same events, and the execution names the first one's instructions.
  std::vector<Variant> variants;
  // A waiting thread has turned down every write below this, and wants one that is yet to be made.
  std::optional<EventId> waitsFrom;

  const Action& pending() const { return variants.front().executor.pending(); }
  bool hasEnded() const { return pending().ends(); }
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
  ThreadSet summarised;       // Those that had ended when it was last compared with others.

  // Those that have been started.
  ThreadSet threads() const { return threads_; }
  bool has(ThreadId thread) const { return threads_.has(thread); }
  const Actor& actor(ThreadId thread) const { return *actors_[thread]; }

  void start(World& world, ThreadId thread);
  void add(ThreadId thread, Actor actor);

  // States share an actor until one of them changes it.
  Actor& edit(ThreadId thread);

  // The cell of whichever thread has one. That of the last to start, the arbiter, hides any other.
  const Value* cell(const Location& location) const;

 private:
  std::vector<std::shared_ptr<Actor>> actors_;
  ThreadSet threads_;
  ThreadId newest_ = 0;
};

}  // namespace freezevm::lab::check
