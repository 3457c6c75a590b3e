// What a mutator asks of the collector. Only gc/ includes this.
#pragma once

#include <array>
#include <vector>

#include "gc/heap.h"
#include "gc/page_pool.h"
#include "gc/stacks.h"

namespace freezevm::gc {

// The stretches that a thread will allocate in after each current run. It takes them several pages
// at a time, so that it seldom needs the heap's lock, and without that it changes only `next`.
// A collection may take them back, and the runs too, unless the thread is at work on them.
// They lie in malloc's memory, where the collector does not take them for references.
struct Supply {
  struct Queue {
    std::vector<Stretch> stretches;
    size_t next = 0;
    size_t pagesWanted = 1;  // Doubles with each refill.

    bool isEmpty() const { return next == stretches.size(); }
  };

  std::array<Queue, kFreeLists> queues;
  const NativeStack* stack = nullptr;
  bool isAtWork = false;
  bool wasUsed = false;         // Since the last collection.
  uint64_t bytesTakenBack = 0;  // Of runs.
};

// Starts the collector if need be. False if the calling thread was registered already.
bool addMutator(Mutator& mutator, Supply& supply);
void removeMutator(Mutator& mutator, bool unregistersThread);

// These may collect. If the heap is full, they leave the queue empty or give null. The second is
// for when the first has failed, and collects more thoroughly.
void refill(Supply::Queue& queue, size_t list, bool obeysLimit);
void refillWithMoreRoom(Supply::Queue& queue, size_t list, bool obeysLimit);
void* allocateLarge(Kind kind, size_t bytes, bool obeysLimit);

}  // namespace freezevm::gc
