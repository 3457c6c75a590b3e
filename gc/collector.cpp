// The collector is Boehm's: it stops the world, marks conservatively and moves nothing. So compiled
// code needs no stack maps, no safepoints and no write barrier. A large object comes straight from
// Boehm. A small one is bumped off a thread's run (heap.h), and runs come from pages that are
// filled again after each collection (page_pool.cpp). This file has the roots, the policy of when
// to collect, and the heap's limit.
//
// A thread may be stopped at any instruction, so these hold at every one:
//
// - A live object's first byte is named by a register, a stack, a root or a scanned object. A
//   pointer into its middle does not count, nor does one in malloc's memory or in machine code.
// - A cell in a thread's run or supply is reachable from nothing, yet must not be handed out twice.
//   `pushRoots` marks each without scanning it, and a cell leaves its run before it is written.
// - The interpreter's frames lie on a side stack, which is scanned up to its published top.
//
// Boehm never collects by itself. A collection is made under the heap's lock, as is every change to
// the pool, so no thread is ever stopped in the middle of one.
//
// A collection costs in proportion to the live data, and allocation is fastest while it cycles
// through memory that the cache holds. So the time that marking takes sets how much may be
// allocated before the next.
//
// The heap's limit counts pages in use. When it is met, the pool gives up its pages, and then soft
// references go. A reserve beyond it opens in steps, so that a program has room to make, catch and
// report an OutOfMemoryError.
#include "gc/collector.h"

#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <ctime>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

#include "gc/boehm.h"
#include "gc/dead_stack.h"
#include "gc/reserve.h"
#include "gc/roots.h"
#include "gc/verifier.h"
#include "gc/weak.h"
#include "gc/weak_table.h"

namespace freezevm::gc {
namespace {

// How much the program may allocate between two collections. A short cycle stays in the
// processor's cache, so the allowance is only as large as it must be to make collecting a small
// part of the run. It is capped, so that memory stays in proportion to the live data.
constexpr size_t kLeastAllowance = size_t{4} << 20;
constexpr size_t kAllowancePerNano = 48;
constexpr size_t kAllowancePerOtherThread = size_t{8} << 20;  // Stopping one takes a signal.
constexpr size_t kCapForSmallHeaps = size_t{64} << 20;
constexpr size_t kCapPerLiveByte = 2;
constexpr size_t kLeastAllowanceWhenFull = size_t{64} << 10;

constexpr size_t kMostPagesInRefill = 16;
constexpr int64_t kParallelMarkingNanos = 2'000'000;  // From here on, helpers repay their waking.
constexpr size_t kLeastHugeGrowth = size_t{4} << 20;
constexpr size_t kMostHugeGrowth = size_t{64} << 20;

constexpr size_t kReserveStep = size_t{128} << 10;
constexpr size_t kReserveForHandling = 8 * kReserveStep;
constexpr size_t kWholeReserve = 16 * kReserveStep;

// How hard a collection tries to make room.
enum class Effort : uint8_t { Routine, ReleasePages, ClearSoftReferences };

// All of it is guarded by `lock`.
struct State {
  std::mutex lock;
  Settings settings;
  bool started = false;
  bool concurrent = false;  // Boehm does its own locking.
  GC_push_other_roots_proc pushThreadStacks = nullptr;
  std::vector<std::pair<Mutator*, Supply*>> mutators;
  PagePool pool;
  WeakTable weakFields;
  std::condition_variable holderCleared;

  size_t openedReserve = 0;
  size_t allowance = kLeastAllowance;
  size_t allocated = 0;  // Since the last collection.
  uint64_t pauseNanos = 0;

  // A moving average, in processor time so that a busy machine does not make the heap grow. It
  // starts at the roots: the work before them grows with the heap, and would feed on itself.
  int64_t markingNanos = 0;
  int64_t markingStart = 0;

  Effort effort = Effort::Routine;  // These two are of the latest collection.
  PagePool::Survivors survivors;
};

// Never destroyed, since threads may outlive main.
State& state() {
  static auto* instance = new State;
  return *instance;
}

std::atomic<uint64_t> collections = 0;
std::atomic<bool> anyHolderCleared = false;

bool verifies() { return state().settings.collectEvery != 0; }

int64_t nanosOn(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

// The limit.

size_t heapLimit() {
  if (state().settings.maxBytes != 0) return state().settings.maxBytes;
  static const size_t physicalBytes = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  return physicalBytes / 4;
}

size_t roomBeside(size_t bytes) { return std::max(heapLimit(), bytes) - bytes; }

void applyLimit() { GC_set_max_heap_size(heapLimit() + state().openedReserve); }

// It may be off by the large objects that other threads are taking just now.
size_t bytesInUse() {
  const size_t free = GC_get_free_bytes();
  return std::max(GC_get_heap_size(), free) - free;
}

// Whether the pages in use, and `moreBytes`, are within the limit. Only small objects, for which
// `moreBytes` is 0, may use the reserve.
bool fitsLimit(size_t moreBytes) {
  return bytesInUse() + moreBytes <= heapLimit() + (moreBytes == 0 ? state().openedReserve : 0);
}

template <typename Attempt>
auto withBoehmUnlimited(Attempt attempt) {
  GC_set_max_heap_size(0);
  const auto result = attempt();
  applyLimit();
  return result;
}

// Huge pages save most of the page faults of a growing heap. A small heap is left to Boehm.
void growIfShortOf(size_t bytes) {
  if (GC_get_free_bytes() + GC_get_unmapped_bytes() >= bytes) return;
  const size_t heapBytes = GC_get_heap_size();
  if (heapBytes + bytes < kLeastHugeGrowth / 2) return;
  const size_t growth = bytes + std::clamp(heapBytes / 2, kLeastHugeGrowth, kMostHugeGrowth);
  if (heapBytes + growth <= heapLimit() / 2) growInHugePages(growth);
}

// Collecting.

void markFreeLists(Mutator& mutator, const Supply& supply) {
  for (size_t list = 0; list < kFreeLists; ++list) {
    Run& run = mutator.runs[list];
    if (run.bytesLeft() != 0) {
      char* cursor = reinterpret_cast<char*>(run.cursor);
      markCells(cursor, cursor + run.bytesLeft(), cellBytesOf(list));
    } else if (run.cursor != Run::kClosed) {
      run = {};  // It may lie on a stack, and would keep its last object and the next alive.
    }
    const Supply::Queue& queue = supply.queues[list];
    for (size_t i = queue.next; i < queue.stretches.size(); ++i) {
      markCells(queue.stretches[i].begin, queue.stretches[i].end, cellBytesOf(list));
    }
  }
}

// An idle thread would otherwise keep some pages of every size for good. One that was stopped in
// the fast path has either still to read half of the run, and finds it closed, or has the cell in a
// register, which keeps that one cell.
void takeBackIfIdle(Mutator& mutator, Supply& supply) {
  const bool isIdle = !std::exchange(supply.wasUsed, false);
  if (supply.isAtWork || (!isIdle && state().effort == Effort::Routine)) return;
  for (Run& run : mutator.runs) supply.bytesTakenBack += std::exchange(run, {}).bytesLeft();
  for (Supply::Queue& queue : supply.queues) {
    queue.next = queue.stretches.size();
    queue.pagesWanted = 1;
  }
}

// Runs while the world is stopped. All marking by hand comes before any scanning.
void pushRoots() {
  state().markingStart = nanosOn(CLOCK_THREAD_CPUTIME_ID);
  for (const auto& [mutator, supply] : state().mutators) {
    takeBackIfIdle(*mutator, *supply);
    markFreeLists(*mutator, *supply);
  }
  const Range roots = rootRange();
  if (roots.begin != roots.end) GC_push_all(roots.begin, roots.end);
  for (const auto& [mutator, supply] : state().mutators) {
    if (mutator->sideStackTop) GC_push_all_eager(mutator->sideStackBase, mutator->sideStackTop);
  }
  state().weakFields.pushQueue();
  state().pushThreadStacks();
}

void verifyStoppedWorld() {
  for (const auto& [mutator, supply] : state().mutators) {
    std::ranges::for_each(mutator->runs, verifyCleared);
    // These are marked but not scanned, and may still hold what their last objects did.
    for (const Supply::Queue& queue : supply->queues) {
      for (const auto [begin, end] : std::span(queue.stretches).subspan(queue.next)) {
        std::fill(begin, end, 0);
      }
    }
  }
  verifyMarks();
}

size_t bytesWorthKeeping() {
  if (state().effort != Effort::Routine) return 0;
  return std::min(3 * state().allowance, roomBeside(state().survivors.pageBytes) * 3 / 4);
}

// The world is stopped from the start of marking to its end.
void onCollectionEvent(GC_EventType event) {
  State& heap = state();
  switch (event) {
    case GC_EVENT_MARK_START:
      return heap.weakFields.hideReferents(heap.effort == Effort::ClearSoftReferences);
    case GC_EVENT_MARK_END:
      heap.markingNanos =
          (heap.markingNanos + nanosOn(CLOCK_THREAD_CPUTIME_ID) - heap.markingStart) / 2;
      if (verifies()) verifyStoppedWorld();
      heap.weakFields.restoreSurvivors();
      ++collections;
      return;
    case GC_EVENT_RECLAIM_START:
      heap.survivors = heap.pool.findSurvivors();
      return heap.pool.keepEmptyPages(bytesWorthKeeping());
    case GC_EVENT_RECLAIM_END:
      heap.pool.offerPages(verifies());
      if (heap.effort != Effort::Routine) heap.pool.withdrawOffers();
      return;
    default: return;
  }
}

size_t nextAllowance() {
  const State& heap = state();
  const size_t others = std::max<size_t>(heap.mutators.size(), 1) - 1;
  const size_t wanted =
      kLeastAllowance + heap.markingNanos * kAllowancePerNano + others * kAllowancePerOtherThread;
  const size_t cap = kCapForSmallHeaps + kCapPerLiveByte * heap.survivors.bytes;
  const size_t room = std::max(roomBeside(heap.survivors.bytes) * 3 / 4, kLeastAllowanceWhenFull);
  return std::min({wanted, cap, room});
}

// Boehm's own locking comes only together with helper threads for marking, which would slow both
// start-up and small collections. So it stays off until there is a second thread or a large heap.
void becomeConcurrent() {
  if (!std::exchange(state().concurrent, true)) letBoehmRunThreads();
}

void runCollection(Effort effort, void (*collectInBoehm)() = GC_gcollect) {
  State& heap = state();
  const int64_t start = nanosOn(CLOCK_MONOTONIC);
  heap.effort = effort;
  collectInBoehm();
  heap.pauseNanos += nanosOn(CLOCK_MONOTONIC) - start;
  heap.allowance = nextAllowance();
  heap.allocated = 0;
  if (heap.markingNanos > kParallelMarkingNanos) becomeConcurrent();

  heap.weakFields.queueCleared();
  anyHolderCleared = heap.weakFields.hasCleared();
  if (anyHolderCleared) heap.holderCleared.notify_all();
}

// Allocating.

size_t bytesInCycle() {
  const size_t period = state().settings.collectEvery;
  return period != 0 ? std::min(period, state().allowance) : state().allowance;
}

// A list that has used up many pages late in a cycle ends the cycle, rather than pay to grow.
bool isCollectionDue(size_t list) {
  const State& heap = state();
  if (heap.allocated >= bytesInCycle()) return true;
  return !heap.pool.hasOffer(list) && heap.allocated >= heap.allowance * 3 / 4 &&
         heap.pool.pagesOffered(list) * kPageBytes >= heap.allowance / 8;
}

// Repeats an attempt that has failed, after ever more thorough collections.
template <typename Attempt>
bool retryWithMoreRoom(Attempt attempt) {
  clearDeadStack();
  runCollection(Effort::ReleasePages);
  if (attempt()) return true;
  if (!state().weakFields.hasSoftField()) return false;
  runCollection(Effort::ClearSoftReferences);
  return attempt();
}

// Gives whether it found a cell.
bool takePage(std::vector<Stretch>& stretches, size_t list, bool obeysLimit) {
  State& heap = state();
  size_t bytes = 0;
  if (heap.pool.hasOffer(list)) {
    bytes = heap.pool.takeOffer(list, stretches);
  } else if (!obeysLimit) {
    bytes = withBoehmUnlimited([&] { return heap.pool.takeFromBoehm(list, stretches); });
  } else if (fitsLimit(0)) {
    growIfShortOf(kPageBytes);
    bytes = heap.pool.takeFromBoehm(list, stretches);
  }
  heap.allocated += bytes;
  return bytes != 0;
}

}  // namespace

void refill(Supply::Queue& queue, size_t list, bool obeysLimit) {
  State& heap = state();
  const std::lock_guard guard(heap.lock);
  queue.stretches.clear();
  queue.next = 0;
  if (isCollectionDue(list)) runCollection(Effort::Routine);
  const auto attempt = [&] { return takePage(queue.stretches, list, obeysLimit); };
  if (!attempt()) return;
  // A short cycle means that the heap is nearly full or under test, and then nobody hoards.
  const size_t pages = std::min(queue.pagesWanted, bytesInCycle() / kPageBytes / 16);
  for (size_t taken = 1; taken < pages && !isCollectionDue(list) && obeysLimit; ++taken) {
    if (!attempt()) break;
  }
  queue.pagesWanted = std::min(2 * queue.pagesWanted, kMostPagesInRefill);
}

void refillWithMoreRoom(Supply::Queue& queue, size_t list, bool obeysLimit) {
  const std::lock_guard guard(state().lock);
  const auto attempt = [&] { return takePage(queue.stretches, list, obeysLimit); };
  if (!attempt()) retryWithMoreRoom(attempt);
}

void* allocateLarge(Kind kind, size_t bytes, bool obeysLimit) {
  State& heap = state();
  std::unique_lock guard(heap.lock);
  const auto take = [&] { return GC_generic_malloc_ignore_off_page(bytes, boehmKind(kind)); };
  if (!obeysLimit) return withBoehmUnlimited(take);
  if (heap.allocated + bytes >= bytesInCycle()) runCollection(Effort::Routine);
  heap.allocated += bytes;

  // An object of less than a page may fit in one that is in use already.
  const size_t newBytes = bytes > kPageBytes ? bytes : 0;
  void* memory = nullptr;
  if (fitsLimit(newBytes)) {
    growIfShortOf(bytes);
    if (heap.concurrent) guard.unlock();  // Clearing it may take long.
    memory = take();
    if (memory != nullptr) return memory;
    if (!guard.owns_lock()) guard.lock();
  }
  retryWithMoreRoom([&] {
    if (!fitsLimit(newBytes)) return false;
    memory = take();
    if (memory == nullptr && newBytes != 0) {
      // The heap has the room but not in one piece, since objects never move. So it gives its free
      // pages back to the system and takes new ones.
      runCollection(Effort::ReleasePages, GC_gcollect_and_unmap);
      memory = withBoehmUnlimited(take);
    }
    return memory != nullptr;
  });
  return memory;
}

bool addMutator(Mutator& mutator, Supply& supply) {
  State& heap = state();
  GC_stack_base stack{};
  GC_get_stack_base(&stack);
  const std::lock_guard guard(heap.lock);
  heap.mutators.emplace_back(&mutator, &supply);
  if (std::exchange(heap.started, true)) {
    becomeConcurrent();
    // Boehm keeps its record of the thread in the heap, and aborts if there is no room for it.
    return withBoehmUnlimited([&] { return GC_register_my_thread(&stack); }) == GC_SUCCESS;
  }
  startBoehm(stack);
  applyLimit();
  GC_set_on_collection_event(onCollectionEvent);
  heap.pushThreadStacks = GC_get_push_other_roots();
  GC_set_push_other_roots(pushRoots);
  return true;
}

void removeMutator(Mutator& mutator, bool unregistersThread) {
  const std::lock_guard guard(state().lock);
  std::erase_if(state().mutators, [&](const auto& each) { return each.first == &mutator; });
  if (unregistersThread) GC_unregister_my_thread();
}

void openReserve(Need need) {
  State& heap = state();
  const std::lock_guard guard(heap.lock);
  if (fitsLimit(kReserveStep)) return;
  const size_t share = need == Need::Dying ? kWholeReserve : kReserveForHandling;
  const size_t step = need == Need::Dying ? 2 * kReserveStep : kReserveStep;
  if (heap.openedReserve + step <= share) heap.openedReserve += step;
  applyLimit();
}

void configure(const Settings& settings) {
  State& heap = state();
  const std::lock_guard guard(heap.lock);
  heap.settings = settings;
  heap.openedReserve = 0;
  if (heap.started) applyLimit();
}

void collect() {
  const std::lock_guard guard(state().lock);
  runCollection(Effort::Routine);
}

Statistics statistics() {
  State& heap = state();
  const std::lock_guard guard(heap.lock);
  Statistics result{
      .collections = collections, .pauseNanos = heap.pauseNanos, .maxBytes = heapLimit()};
  if (!heap.started) return result;
  withBoehmLock([&] {
    result.heapBytes = GC_get_heap_size();
    result.freeBytes = GC_get_free_bytes() + heap.pool.bytesOnOffer();
  });
  return result;
}

uint64_t collectionCount() { return collections.load(std::memory_order_relaxed); }

void addWeak(void* holder, uint32_t offset, bool soft) {
  const std::lock_guard guard(state().lock);
  state().weakFields.add(holder, offset, soft);
}

void* takeClearedHolder() {
  if (!anyHolderCleared) return nullptr;
  const std::lock_guard guard(state().lock);
  void* holder = state().weakFields.takeCleared();
  anyHolderCleared = state().weakFields.hasCleared();
  return holder;
}

void awaitClearedHolder() {
  std::unique_lock guard(state().lock);
  state().holderCleared.wait(guard, [] { return state().weakFields.hasCleared(); });
}

}  // namespace freezevm::gc
