// The collector is Boehm's: it stops the world, marks conservatively, sweeps lazily and moves
// nothing. So compiled code needs no stack maps, no safepoints and no write barrier. This file has
// its settings, its roots, and the policy of when it runs.
//
// The price is that a thread may be stopped at any instruction, so these hold at every one:
//
// - A live object's first byte is named by a register, a stack, a root or a scanned object. A
//   pointer into its middle does not count, nor does one in malloc's memory or in machine code.
// - A cell on a thread's free list is reachable from nothing, yet must not be handed out twice.
//   `pushRoots` marks each without scanning it, and a cell leaves its list before it is written.
// - The interpreter's frames lie on a side stack, which is scanned up to its published top.
//
// A collection costs in proportion to the live data, and allocation is fastest while it cycles
// through memory that the cache holds. So the time that one marking took sets how much may be
// allocated before the next.
//
// The heap's limit counts pages in use. A reserve beyond it opens in steps, so that a program has
// room to make, catch and report an OutOfMemoryError.
#include "gc/collector.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <vector>

#include "gc/reserve.h"
#include "gc/roots.h"

namespace freezevm::gc {
namespace {

// How much the program may allocate between two collections. A short cycle stays in the
// processor's cache, so the allowance is only as large as it must be to make marking a small part
// of the run. It is capped, so that memory stays in proportion to the live data.
constexpr size_t kLeastAllowance = size_t{1} << 20;
constexpr size_t kAllowancePerMarkingNano = 48;
constexpr size_t kAllowancePerOtherThread = size_t{4} << 20;  // Stopping one takes a signal.
constexpr size_t kCapForSmallHeaps = size_t{64} << 20;
constexpr size_t kCapPerLiveByte = 5;

constexpr int64_t kParallelMarkingNanos = 2'000'000;  // From here on, helpers repay their waking.
constexpr size_t kHugePageBytes = size_t{2} << 20;

constexpr size_t kReserveStep = size_t{128} << 10;
constexpr size_t kReserveForHandling = 8 * kReserveStep;
constexpr size_t kWholeReserve = 16 * kReserveStep;

std::atomic<size_t> maxBytes = 0;
std::atomic<size_t> openedReserve = 0;
std::atomic<size_t> collectEvery = 0;
std::atomic<size_t> bytesSinceForcedCollection = 0;
std::atomic<uint64_t> collections = 0;
std::atomic<uint64_t> pauseNanos = 0;
std::atomic<size_t> latestGrowth = 0;

SoloLock soloLock;
std::atomic<bool> started = false;
std::atomic<bool> concurrent = false;
std::atomic<bool> wantsHelpers = false;

int unscannedKind = 0;
GC_push_other_roots_proc pushThreadStacks = nullptr;

// Guarded by the collector's lock, and never destroyed, since threads may outlive main.
std::vector<Mutator*>* mutators = nullptr;

template <typename Action>
void whileNotCollecting(Action action) {
  const auto guard = enterCollector();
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

int64_t nanosOn(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

// Without the collector's lock it may be off by what other threads are doing just now.
size_t bytesInUse() {
  const size_t free = GC_get_free_bytes();
  return std::max(GC_get_heap_size(), free) - free;
}

size_t allowanceAfter(int64_t markingNanos) {
  const size_t wanted =
      markingNanos * kAllowancePerMarkingNano + (mutators->size() - 1) * kAllowancePerOtherThread;
  return std::clamp(wanted, kLeastAllowance,
                    std::max(kCapForSmallHeaps, kCapPerLiveByte * bytesInUse()));
}

// Marking is timed in processor time, so that a busy machine does not make the heap grow.
void onCollectionEvent(GC_EventType event) {
  static int64_t pauseStart = 0;
  static int64_t markingNanos = 0;
  switch (event) {
    case GC_EVENT_START: pauseStart = nanosOn(CLOCK_MONOTONIC); break;
    case GC_EVENT_MARK_START: markingNanos = -nanosOn(CLOCK_THREAD_CPUTIME_ID); break;
    case GC_EVENT_MARK_END:
      markingNanos += nanosOn(CLOCK_THREAD_CPUTIME_ID);
      ++collections;
      break;
    case GC_EVENT_END:
      pauseNanos += nanosOn(CLOCK_MONOTONIC) - pauseStart;
      GC_set_min_bytes_allocd(allowanceAfter(markingNanos));
      if (markingNanos > kParallelMarkingNanos) wantsHelpers = true;
      break;
    default: break;
  }
}

void onHeapResize(GC_word newBytes) {
  static size_t oldBytes = 0;
  latestGrowth = newBytes - oldBytes;
  oldBytes = newBytes;
}

size_t heapLimit() {
  if (maxBytes != 0) return maxBytes;
  static const size_t physicalBytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  return physicalBytes / 4;
}

void applyLimit() { GC_set_max_heap_size(heapLimit() + openedReserve); }

// Also registers the calling thread, whose stack ends at `stack`.
void startCollector(const GC_stack_base& stack) {
  GC_set_all_interior_pointers(0);
  GC_set_no_dls(1);
  GC_set_handle_fork(1);
  GC_set_dont_precollect(1);
  GC_set_warn_proc(GC_ignore_warn_proc);
  GC_set_stackbottom(nullptr, &stack);
  GC_init();
  GC_set_min_bytes_allocd(kLeastAllowance);
  GC_set_max_retries(1);
  applyLimit();
  GC_set_on_collection_event(onCollectionEvent);
  GC_set_on_heap_resize(onHeapResize);
  unscannedKind = static_cast<int>(GC_new_kind(GC_new_free_list(), GC_DS_LENGTH, 0, /*clear=*/1));
  mutators = new std::vector<Mutator*>;
  pushThreadStacks = GC_get_push_other_roots();
  GC_set_push_other_roots(pushRoots);
  started = true;
}

// The caller has entered the collector.
void becomeConcurrent() {
  if (concurrent) return;
  GC_allow_register_threads();
  concurrent = true;
}

}  // namespace

std::unique_lock<SoloLock> enterCollector() {
  return concurrent ? std::unique_lock<SoloLock>() : std::unique_lock(soloLock);
}

bool registerThread() {
  GC_stack_base stack{};
  GC_get_stack_base(&stack);
  const auto guard = enterCollector();
  if (!started) {
    startCollector(stack);
    return true;
  }
  becomeConcurrent();
  return GC_register_my_thread(&stack) == GC_SUCCESS;
}

void unregisterThread() {
  const auto guard = enterCollector();
  GC_unregister_my_thread();
}

void addMutator(Mutator& mutator) {
  whileNotCollecting([&] { mutators->push_back(&mutator); });
}

void removeMutator(Mutator& mutator) {
  whileNotCollecting([&] { std::erase(*mutators, &mutator); });
}

int boehmKind(Kind kind) { return kind == Kind::Scanned ? GC_I_NORMAL : unscannedKind; }

void beforeAllocation(size_t bytes) {
  if (wantsHelpers && !concurrent) {
    const auto guard = enterCollector();
    becomeConcurrent();
  }
  const size_t period = collectEvery.load(std::memory_order_relaxed);
  if (period != 0 && (bytesSinceForcedCollection += bytes) >= period) {
    bytesSinceForcedCollection = 0;
    collect();
  }
}

// The allocation that makes the heap grow lies at the start of the new part, whose address Boehm
// does not tell. Huge pages save most of that part's page faults. A wrong guess does no harm.
void afterAllocation(void* memory) {
  if (latestGrowth.load(std::memory_order_relaxed) == 0) return;
  const size_t bytes = latestGrowth.exchange(0);
  if (bytes >= 2 * kHugePageBytes) madvise(pageOf(memory), bytes, MADV_HUGEPAGE);
}

bool fitsLimit(size_t moreBytes) {
  return bytesInUse() + moreBytes <= heapLimit() + (moreBytes == 0 ? openedReserve.load() : 0);
}

void openReserve(Need need) {
  if (fitsLimit(kReserveStep)) return;
  const size_t share = need == Need::Dying ? kWholeReserve : kReserveForHandling;
  const size_t step = need == Need::Dying ? 2 * kReserveStep : kReserveStep;
  whileNotCollecting([&] {
    if (openedReserve + step <= share) openedReserve += step;
    applyLimit();
  });
}

void* allocateInNewPiece(Kind kind, size_t bytes) {
  const auto guard = enterCollector();
  GC_gcollect_and_unmap();
  GC_set_max_heap_size(0);
  void* memory = GC_generic_malloc_ignore_off_page(bytes, boehmKind(kind));
  applyLimit();
  return memory;
}

void configure(const Settings& settings) {
  maxBytes = settings.maxBytes;
  openedReserve = 0;
  collectEvery = settings.collectEvery;
  if (started) applyLimit();
}

void collect() {
  const auto guard = enterCollector();
  GC_gcollect();
}

Statistics statistics() {
  Statistics result{.collections = collections, .pauseNanos = pauseNanos, .maxBytes = heapLimit()};
  if (!started) return result;
  whileNotCollecting([&] {
    result.heapBytes = GC_get_heap_size();
    result.freeBytes = GC_get_free_bytes();
  });
  return result;
}

uint64_t collectionCount() { return collections.load(std::memory_order_relaxed); }

}  // namespace freezevm::gc
