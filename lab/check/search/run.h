// Takes the executors of a point through their transaction, one after another. It runs them against
// one memory, with no events and no dependencies, and changes nothing there.
#pragma once

#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

#include "lab/check/search/contention.h"
#include "lab/check/search/local_heap.h"
#include "lab/check/search/memory.h"

namespace freezevm::lab::check {

struct Runner {
  Executor executor;
  LocalHeap heap;
};

class Run {
 public:
  // What all runs of one pass share.
  struct Context {
    World& world;
    Budget& budget;
    Contention& contention;
    Anonymity& anonymity;
  };

  // The thread's slots begin at `first`, and are the memory's last.
  Run(const Context& context, Memory& memory, uint32_t first)
      : context_(context), heap_(context.world.heap), memory_(memory), first_(first) {}

  // Returns false if it is blocked.
  bool take(Runner& runner);

  // What was there before, for a location of `move`.
  int64_t bitsBefore(uint32_t location) const;

  bool hasStrayed = false;  // Into an object whose content the memory lacks.
  Move move;                // Of the last executor. It has the stores, newborns and thread started.
  std::vector<Touch> touches;
  Changes given;  // The locations whose content has mattered, in order.

 private:
  bool advance(Executor& executor);
  bool touch(Executor& executor, int& unshared);
  bool isOwn(const Location& location) const { return own_->has(heap_, location.object); }
  bool isLocal(const Action& action) const;
  bool canReach(const Location& location);

  Location& sharedOf(const Location& location);
  int64_t sharedValue(const Location& location, int64_t value);
  int64_t read(const Location& location);
  void write(const Location& location, int64_t value);
  void publish(Reference object);
  void rename(Reference object);

  void guardFinals(const Event& event);
  void noteStored(Reference object);

  const Context& context_;
  Heap& heap_;
  Memory& memory_;
  uint32_t first_;
  std::unordered_map<uint32_t, int64_t> answers_;  // As `given`.
  LocalHeap* own_ = nullptr;
  bool hasCompany_ = false;  // Other threads may be running.
  std::map<uint32_t, int64_t> stores_;
};

}  // namespace freezevm::lab::check
