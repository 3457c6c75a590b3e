// Boehm's headers, and how this layer starts the library. Only gc/ includes this.
#pragma once

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>

#include "gc/heap.h"

namespace freezevm::gc {

// Boehm has a list for each of these sizes. A larger request it may round up into another's list.
static_assert(kGranule == GC_GRANULE_BYTES && kSizeClasses <= GC_TINY_FREELISTS);

// Also registers the calling thread. Boehm then collects only when it is told to.
void startBoehm(const GC_stack_base& stack);

// Turns on Boehm's own locking, and with it the helper threads that mark. No other thread may be
// inside Boehm meanwhile.
void letBoehmRunThreads();

// The kinds are our own, so that nothing of Boehm's shares a page with a Java object.
int boehmKind(Kind kind);

// Has Boehm's heap grow by a piece, in huge pages where the system has them.
void growInHugePages(size_t bytes);

// Reading or setting a mark needs Boehm's lock. The collection events come with it held.
template <typename Action>
void withBoehmLock(Action action) {
  GC_call_with_alloc_lock(
      [](void* closure) -> void* {
        (*static_cast<Action*>(closure))();
        return nullptr;
      },
      &action);
}

// Calls `visit(object, bytes)` for each marked object. The caller holds Boehm's lock.
template <typename Visit>
void forEachMarked(Visit visit) {
  GC_enumerate_reachable_objects_inner(
      [](void* object, size_t bytes, void* closure) {
        (*static_cast<Visit*>(closure))(static_cast<char*>(object), bytes);
      },
      &visit);
}

// A marked cell is not freed. Marking it this way does not scan it.
inline void markCells(char* begin, const char* end, size_t cellBytes) {
  for (char* cell = begin; cell + cellBytes <= end; cell += cellBytes) GC_set_mark_bit(cell);
}

}  // namespace freezevm::gc
