// Boehm's collector as this layer sets it up. Only gc/ includes this.
#pragma once

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

#include <mutex>

#include "gc/heap.h"

namespace freezevm::gc {

// Hold it around any call of the collector. Boehm's own locking comes only together with helper
// threads for marking, which would slow both start-up and small collections. So it stays off until
// there is a second thread or a large heap, and until then this lock stands in for it.
[[nodiscard]] std::unique_lock<std::mutex> enterCollector();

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

inline void* nextCell(void* cell) { return *static_cast<void**>(cell); }

inline void* pageOf(void* address) {
  return reinterpret_cast<void*>(reinterpret_cast<uintptr_t>(address) & ~(kPageBytes - 1));
}

}  // namespace freezevm::gc
