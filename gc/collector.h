// Boehm's collector as this layer sets it up. Only gc/ includes this.
#pragma once

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <sched.h>

#include <mutex>

#include "gc/heap.h"

namespace freezevm::gc {

// Unlocking is a plain store. A mutex would wait there for all the stores that clear a new page.
class SoloLock {
 public:
  void lock() {
    while (held_.exchange(true, std::memory_order_acquire)) sched_yield();
  }
  void unlock() { held_.store(false, std::memory_order_release); }

 private:
  std::atomic<bool> held_ = false;
};

// Hold it around any call of the collector. Boehm's own locking comes only together with helper
// threads for marking, which would slow both start-up and small collections. So it stays off until
// there is a second thread or a large heap, and until then this lock stands in for it.
[[nodiscard]] std::unique_lock<SoloLock> enterCollector();

// Starts the collector if need be. False if the calling thread was registered already.
bool registerThread();
void unregisterThread();

// The collector marks a mutator's side stack and free lists between these two calls.
void addMutator(Mutator& mutator);
void removeMutator(Mutator& mutator);

int boehmKind(Kind kind);

// Call these before and after taking memory from the collector, outside enterCollector.
void beforeAllocation(size_t bytes);
void afterAllocation(void* memory);

// Whether the pages in use, and `moreBytes`, are within the limit.
bool fitsLimit(size_t moreBytes);

// For when the heap has the room but not in one piece, since objects never move. Gives its free
// pages back to the system and takes new ones.
void* allocateInNewPiece(Kind kind, size_t bytes);

inline void* nextCell(void* cell) { return *static_cast<void**>(cell); }

inline void* pageOf(void* address) {
  return reinterpret_cast<void*>(reinterpret_cast<uintptr_t>(address) & ~(kPageBytes - 1));
}

}  // namespace freezevm::gc
