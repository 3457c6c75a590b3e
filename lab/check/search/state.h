// A point in the search: part of an execution, and the threads that will continue it.
#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "lab/check/program/executor.h"

namespace freezevm::lab::check {

struct Actor {
  Executor executor;
  // A waiting thread has turned down every write below this, and wants one that is yet to be made.
  std::optional<EventId> waitsFrom;
  // The reads that its private stores depended on. A StoreStore fence puts later stores after them.
  EventSet storedReads;

  bool hasEnded() const { return executor.pending().ends(); }
};

// A write that a thread has yet to make, and that the execution already relies on.
struct Promise {
  ThreadId thread;
  const Location* location;
  int64_t value;
  EventId read = kNoEvent;  // The open read that is to see it, if there is one.

  bool operator==(const Promise&) const = default;
};

// The content of a location that only one thread uses. Its accesses are no events.
struct Cell {
  uint32_t location;
  Value value;
};

class State {
 public:
  Execution execution;
  std::vector<Promise> promises;

  ThreadId threadCount() const { return threadCount_; }
  const Actor& actor(ThreadId thread) const { return *actors_[thread]; }

  void start(World& world) {
    const ThreadId thread = threadCount_++;
    actors_[thread] = std::make_shared<Actor>(Actor{Executor(world, thread)});
  }

  // States share an actor, and the cells, until one of them changes it.
  Actor& edit(ThreadId thread) { return own(actors_[thread]); }

  // Null if it was never written.
  const Value* cell(const Location& location) const {
    const auto found = std::ranges::lower_bound(*cells_, location.id, {}, &Cell::location);
    return found != cells_->end() && found->location == location.id ? &found->value : nullptr;
  }

  void setCell(const Location& location, const Value& value) {
    std::vector<Cell>& cells = own(cells_);
    auto place = std::ranges::lower_bound(cells, location.id, {}, &Cell::location);
    if (place == cells.end() || place->location != location.id) place = cells.insert(place, Cell());
    *place = {location.id, value};
  }

 private:
  template <typename T>
  static T& own(std::shared_ptr<T>& shared) {
    if (shared.use_count() > 1) shared = std::make_shared<T>(*shared);
    return *shared;
  }

  std::array<std::shared_ptr<Actor>, kMaxThreads> actors_;
  ThreadId threadCount_ = 0;
  std::shared_ptr<std::vector<Cell>> cells_ = std::make_shared<std::vector<Cell>>();  // Sorted.
};

}  // namespace freezevm::lab::check
