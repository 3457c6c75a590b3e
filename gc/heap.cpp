// The heap on Boehm's collector: its settings, our roots, and the refilling of free lists.
#include "gc/heap.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <mutex>
#include <vector>

#include "gc/roots.h"

namespace freezevm::gc {
namespace {

using Clock = std::chrono::steady_clock;

// A collection waits until the program has allocated this much, or twice the live data if that is
// more. So marking costs a bounded time for each byte allocated, however large the heap.
constexpr size_t kMinBytesBetweenCollections = size_t{8} << 20;
constexpr int kFreeSpaceDivisor = 1;

// Helper threads mark too, once there is enough live data to repay waking them.
constexpr size_t kParallelMarkingBytes = size_t{4} << 20;

std::atomic<size_t> maxBytes = 0;
std::atomic<size_t> collectEvery = 0;
std::atomic<size_t> bytesSinceForcedCollection = 0;
std::atomic<uint64_t> collections = 0;
std::atomic<uint64_t> pauseNanos = 0;
std::atomic<bool> started = false;
std::atomic<bool> wantsMarkers = false;

int unscannedKind = 0;
GC_push_other_roots_proc pushThreadStacks = nullptr;

// Guarded by the collector's own lock, and never destroyed, since threads may outlive main.
std::vector<Mutator*>* mutators = nullptr;

int boehmKind(Kind kind) { return kind == Kind::Scanned ? GC_I_NORMAL : unscannedKind; }

void* nextCell(void* cell) { return *static_cast<void**>(cell); }

size_t lengthOf(void* list) {
  size_t length = 0;
  for (; list; list = nextCell(list)) ++length;
  return length;
}

template <typename Action>
void withCollectorLock(Action action) {
  GC_call_with_alloc_lock(
      [](void* closure) -> void* {
        (*static_cast<Action*>(closure))();
        return nullptr;
      },
      &action);
}

// Runs while the world is stopped.
void pushRoots() {
  const Range roots = rootRange();
  if (roots.begin != roots.end) GC_push_all(roots.begin, roots.end);
  for (Mutator* mutator : *mutators) {
    if (mutator->sideStackTop) GC_push_all_eager(mutator->sideStackBase, mutator->sideStackTop);
    for (void* list : mutator->freeLists) {
      for (void* cell = list; cell; cell = nextCell(cell)) GC_set_mark_bit(cell);
    }
  }
  pushThreadStacks();
}

void onCollectionEvent(GC_EventType event) {
  static Clock::time_point start;
  if (event == GC_EVENT_START) start = Clock::now();
  if (event == GC_EVENT_MARK_END) ++collections;
  if (event == GC_EVENT_END) {
    pauseNanos += std::chrono::nanoseconds(Clock::now() - start).count();
    if (GC_get_heap_size() - GC_get_free_bytes() > kParallelMarkingBytes) wantsMarkers = true;
  }
}

size_t heapLimit() {
  if (maxBytes != 0) return maxBytes;
  return static_cast<size_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE) / 4;
}

// Also registers the calling thread, whose stack ends at `stack`.
void startCollector(const GC_stack_base& stack) {
  GC_set_all_interior_pointers(0);
  GC_set_no_dls(1);
  GC_set_handle_fork(1);
  GC_set_dont_precollect(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_stackbottom(nullptr, &stack);
  GC_init();
  GC_set_free_space_divisor(kFreeSpaceDivisor);
  GC_set_min_bytes_allocd(kMinBytesBetweenCollections);
  GC_set_max_retries(1);
  GC_set_max_heap_size(heapLimit());
  GC_set_on_collection_event(onCollectionEvent);
  unscannedKind = static_cast<int>(GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 0, /*clear=*/1));
  mutators = new std::vector<Mutator*>;
  pushThreadStacks = GC_get_push_other_roots();
  GC_set_push_other_roots(pushRoots);
  GC_allow_register_threads();
  started = true;
}

// False if the thread was registered already.
bool registerThread() {
  GC_stack_base stack{};
  GC_get_stack_base(&stack);
  bool first = false;
  static std::once_flag once;
  std::call_once(once, [&] {
    startCollector(stack);
    first = true;
  });
  return first || GC_register_my_thread(&stack) == GC_SUCCESS;
}

void collectIfForced(size_t bytes) {
  const size_t period = collectEvery.load(std::memory_order_relaxed);
  if (period != 0 && (bytesSinceForcedCollection += bytes) >= period) {
    bytesSinceForcedCollection = 0;
    collect();
  }
}

// After one failure the collector stops collecting by itself, until an allocation succeeds.
template <typename Attempt>
void* retryingAfterCollection(Attempt attempt) {
  if (void* memory = attempt()) return memory;
  collect();
  return attempt();
}

void* pageOf(void* address) {
  return reinterpret_cast<void*>(reinterpret_cast<uintptr_t>(address) & ~(kPageBytes - 1));
}

}  // namespace

void configure(const Settings& settings) {
  maxBytes = settings.maxBytes;
  collectEvery = settings.collectEvery;
  if (started) GC_set_max_heap_size(heapLimit());
}

Mutator::Mutator() : registeredThread_(registerThread()) {
  withCollectorLock([this] { mutators->push_back(this); });
}

Mutator::~Mutator() {
  withCollectorLock([this] { std::erase(*mutators, this); });
  if (registeredThread_) GC_unregister_my_thread();
}

void* Mutator::allocateSlowly(Kind kind, size_t bytes) {
  bytes = sizeClassOf(bytes) * kGranule;
  if (bytes <= kMaxSmallBytes) {
    collectIfForced(kPageBytes);
    return retryingAfterCollection([&] {
      refill(kind, bytes);
      return pop(freeListOf(kind, bytes));
    });
  }
  collectIfForced(bytes);
  void* memory = retryingAfterCollection(
      [&] { return GC_generic_malloc_ignore_off_page(bytes, boehmKind(kind)); });
  if (!memory) return nullptr;
  bytesTaken_ += bytes;
  if (onNewPage) onNewPage(*this, pageOf(memory));
  return memory;
}

void Mutator::refill(Kind kind, size_t bytes) {
  void*& list = freeLists[freeListOf(kind, bytes)];
  GC_generic_malloc_many(bytes, boehmKind(kind), &list);
  if (!list) return;
  bytesTaken_ += bytes * (countsExactly ? lengthOf(list) : kPageBytes / bytes);
  if (onNewPage) announcePages(list);
}

void Mutator::announcePages(void* list) {
  void* latest = nullptr;
  for (void* cell = list; cell; cell = nextCell(cell)) {
    if (pageOf(cell) != latest) onNewPage(*this, latest = pageOf(cell));
  }
}

size_t Mutator::bytesOnFreeLists() const {
  size_t bytes = 0;
  for (size_t list = 0; list < freeLists.size(); ++list) {
    bytes += lengthOf(freeLists[list]) * (list % kSizeClasses) * kGranule;
  }
  return bytes;
}

size_t Mutator::abandonFreeLists() {
  const size_t bytes = bytesOnFreeLists();
  bytesTaken_ -= bytes;
  for (void*& list : freeLists) std::atomic_ref(list).store(nullptr, std::memory_order_relaxed);
  return bytes;
}

uint64_t Mutator::bytesAllocated() const { return bytesTaken_ - bytesOnFreeLists(); }

void collect() { GC_gcollect(); }

Statistics statistics() {
  Statistics result{.collections = collections, .pauseNanos = pauseNanos, .maxBytes = heapLimit()};
  if (started) {
    GC_word heap = 0;
    GC_word free = 0;
    GC_get_heap_usage_safe(&heap, &free, nullptr, nullptr, nullptr);
    result.heapBytes = heap;
    result.freeBytes = free;
  }
  return result;
}

uint64_t collectionCount() { return collections.load(std::memory_order_relaxed); }

}  // namespace freezevm::gc
