// The collector stops the world, marks conservatively and moves nothing. So compiled code needs no
// stack maps and no safepoints. Most collections are young (young.h): they visit only what was made
// since the last one, with the help of a write barrier (cards.h). Boehm makes the full ones, and
// owns the memory. A large object comes straight from it. Any other is bumped off a thread's run
// (heap.h), and runs come from pages that are filled again after each collection (page_pool.cpp).
// This file has the roots, the steps of a collection, and the heap's limit; schedule.h says when.
//
// A thread may be stopped at any instruction, so these hold at every one:
//
// - A live object's first byte is named by a register, a stack, a root or a scanned object. A
//   pointer into its middle does not count, nor does one in malloc's memory or in machine code.
// - A cell in a thread's run or supply is reachable from nothing, yet must not be handed out twice.
//   It is reserved, so it is neither scanned nor made old, and it leaves its run before it is
//   written.
// - The interpreter's frames lie on a side stack, which is scanned up to its published top.
//
// Boehm never collects by itself. A collection is made under the heap's lock, as is every change to
// the pool, so no thread is ever stopped in the middle of one.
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
#include "gc/cards.h"
#include "gc/dead_stack.h"
#include "gc/large_objects.h"
#include "gc/observer.h"
#include "gc/reserve.h"
#include "gc/roots.h"
#include "gc/schedule.h"
#include "gc/verifier.h"
#include "gc/weak.h"
#include "gc/weak_table.h"
#include "gc/young.h"

namespace freezevm::gc {
namespace {

constexpr size_t kMostPagesInRefill = 16;
constexpr int64_t kParallelMarkingNanos = 2'000'000;  // From here on, helpers repay their waking.
constexpr size_t kLeastHugeGrowth = size_t{4} << 20;
constexpr size_t kMostHugeGrowth = size_t{64} << 20;

constexpr size_t kReserveStep = size_t{128} << 10;
constexpr size_t kReserveForHandling = 8 * kReserveStep;
constexpr size_t kWholeReserve = 16 * kReserveStep;

// How hard a full collection tries to make room.
enum class Effort : uint8_t { Routine, ReleasePages, ClearSoftReferences };

// All of it is guarded by `lock`.
struct State {
  std::mutex lock;
  Settings settings;
  bool started = false;
  bool concurrent = false;  // Boehm does its own locking.
  GC_push_other_roots_proc pushThreadStacks = nullptr;
  std::vector<std::pair<Mutator*, Supply*>> mutators;
  PageTable pages;
  PagePool pool{pages};
  LargeObjects large{pages};
  YoungMarker young{pages, large};
  WeakTable weakFields;
  std::condition_variable holderCleared;

  size_t openedReserve = 0;
  Schedule schedule;
  size_t allocated = 0;  // Since the last collection.
  uint64_t pauseNanos = 0;
  uint64_t youngCollections = 0;

  Effort effort = Effort::Routine;  // These three are of the latest full collection.
  PagePool::Survivors survivors;
  int64_t markingNanos = 0;
};

// Never destroyed, since threads may outlive main.
State& state() {
  static auto* instance = new State;
  return *instance;
}

std::atomic<uint64_t> collections = 0;
std::atomic<bool> anyHolderCleared = false;
std::atomic<void (*)(const Collection&)> collectionObserver = nullptr;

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

// Calls `visit(stretch, list)` for the cells that a thread has been given and has not used.
template <typename Visit>
void forEachUnused(const Mutator& mutator, const Supply& supply, Visit visit) {
  for (size_t list = 0; list < kFreeLists; ++list) {
    if (const Run& run = mutator.runs[list]; run.bytesLeft() != 0) {
      char* cursor = reinterpret_cast<char*>(run.cursor);
      visit(Stretch{cursor, cursor + run.bytesLeft()}, list);
    }
    const Supply::Queue& queue = supply.queues[list];
    for (const Stretch stretch : std::span(queue.stretches).subspan(queue.next)) {
      visit(stretch, list);
    }
  }
}

// An idle thread would otherwise keep some pages of every size for good. One that was stopped in
// the fast path has either still to read half of the run, and finds it closed, or has the cell in a
// register, which keeps that one cell.
void takeBackIfIdle(Mutator& mutator, Supply& supply, Effort effort) {
  const bool isIdle = !std::exchange(supply.wasUsed, false);
  if (supply.isAtWork || (!isIdle && effort == Effort::Routine)) return;
  for (Run& run : mutator.runs) supply.bytesTakenBack += std::exchange(run, {}).bytesLeft();
  for (Supply::Queue& queue : supply.queues) {
    queue.next = queue.stretches.size();
    queue.pagesWanted = 1;
  }
}

void reserveUnusedCells(Effort effort) {
  for (const auto& [mutator, supply] : state().mutators) {
    takeBackIfIdle(*mutator, *supply, effort);
    for (Run& run : mutator->runs) {
      // It may lie on a stack, and would keep its last object and the next alive.
      if (run.bytesLeft() == 0 && run.cursor != Run::kClosed) run = {};
    }
    forEachUnused(*mutator, *supply, [](Stretch cells, size_t) { state().pool.reserve(cells); });
  }
}

Range sideStackOf(const Mutator& mutator) {
  if (mutator.sideStackTop == nullptr) return {};
  return {static_cast<char*>(mutator.sideStackBase), static_cast<char*>(mutator.sideStackTop)};
}

// The last step of any collection before the world goes on.
void endMarking() {
  for (const auto& [mutator, supply] : state().mutators) {
    state().young.markCardsOfObjectsOn(supply->stack->range());
  }
  ++collections;
}

// Boehm calls it while the world is stopped. All marking by hand comes before any scanning.
void pushRoots() {
  for (const auto& [mutator, supply] : state().mutators) {
    forEachUnused(*mutator, *supply, [](Stretch cells, size_t list) {
      markCells(cells.begin, cells.end, cellBytesOf(list));
    });
  }
  const Range roots = rootRange();
  if (roots.begin != roots.end) GC_push_all(roots.begin, roots.end);
  const auto pushNow = [](Range words) { GC_push_all_eager(words.begin, words.end); };
  for (const auto& [mutator, supply] : state().mutators) pushNow(sideStackOf(*mutator));
  pushNow(state().weakFields.queue());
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
  return std::min(2 * state().schedule.allowance(),
                  roomBeside(state().survivors.pageBytes) * 3 / 4);
}

// The world is stopped from the start of marking to its end.
void onCollectionEvent(GC_EventType event) {
  State& heap = state();
  switch (event) {
    case GC_EVENT_MARK_START:
      heap.markingNanos = -nanosOn(CLOCK_THREAD_CPUTIME_ID);
      reserveUnusedCells(heap.effort);
      heap.weakFields.hideReferents(false, heap.effort == Effort::ClearSoftReferences);
      // Boehm has just left addresses of pages there. It will scan the record in which it saves the
      // registers, of which 4 KiB stay unwritten on AArch64.
      return clearDeadStack();
    case GC_EVENT_MARK_END:
      heap.markingNanos += nanosOn(CLOCK_THREAD_CPUTIME_ID);
      if (verifies()) verifyStoppedWorld();
      // What is not in Boehm's heap is permanent.
      heap.weakFields.restoreSurvivors(
          [](void* object) { return GC_base(object) == nullptr || GC_is_marked(object) != 0; });
      return endMarking();
    case GC_EVENT_RECLAIM_START:
      heap.large.keepMarked();
      heap.survivors = heap.pool.findSurvivors();
      return heap.pool.keepEmptyPages(bytesWorthKeeping());
    case GC_EVENT_RECLAIM_END: return heap.pool.sweepAll(heap.effort != Effort::Routine);
    default: return;
  }
}

// Runs while the world is stopped.
void markYoung() {
  State& heap = state();
  reserveUnusedCells(Effort::Routine);
  heap.weakFields.hideReferents(true, false);
  for (const auto& [mutator, supply] : heap.mutators) {
    if (verifies()) std::ranges::for_each(mutator->runs, verifyCleared);
    markCards(supply->stack->beingCopiedTo->begin, supply->stack->beingCopiedTo->end);
  }
  if (verifies()) heap.young.verifyCards();
  heap.young.markFromCards();
  heap.young.markFromRoots(rootRange());
  heap.young.markFromRoots(heap.weakFields.queue());
  for (const auto& [mutator, supply] : heap.mutators) {
    heap.young.markFromStack(supply->stack->range());
    heap.young.markFromStack(sideStackOf(*mutator));
  }
  heap.weakFields.restoreSurvivors([&](void* object) { return !heap.young.isUnreached(object); });
  endMarking();
}

// Boehm's own locking comes only together with helper threads for marking, which would slow both
// start-up and small collections. So it stays off until there is a second thread or a large heap.
void becomeConcurrent() {
  if (!std::exchange(state().concurrent, true)) letBoehmRunThreads();
}

template <typename Collect>
void runPause(bool isYoung, Collect collect) {
  State& heap = state();
  const int64_t start = nanosOn(CLOCK_MONOTONIC);
  withOwnStackNoted(collect);
  heap.weakFields.queueCleared();
  const int64_t pauseNanos = nanosOn(CLOCK_MONOTONIC) - start;
  heap.pauseNanos += pauseNanos;
  if (const auto observer = collectionObserver.load()) {
    observer({.isYoung = isYoung, .allocatedBytes = heap.allocated, .pauseNanos = pauseNanos});
  }
  heap.schedule.planCycle(heapLimit(), heap.mutators.size());
  heap.allocated = 0;
  anyHolderCleared = heap.weakFields.hasCleared();
  if (anyHolderCleared) heap.holderCleared.notify_all();
}

void runCollection(Effort effort, void (*collectInBoehm)() = GC_gcollect) {
  State& heap = state();
  heap.effort = effort;
  runPause(/*isYoung=*/false, [&] {
    collectInBoehm();
    heap.schedule.noteFull(heap.survivors.bytes);
  });
  if (heap.markingNanos > kParallelMarkingNanos) becomeConcurrent();
}

void runYoungCollection() {
  State& heap = state();
  runPause(/*isYoung=*/true, [&] {
    GC_stop_world_external();
    const int64_t start = nanosOn(CLOCK_THREAD_CPUTIME_ID);
    markYoung();
    const int64_t markingNanos = nanosOn(CLOCK_THREAD_CPUTIME_ID) - start;
    GC_start_world_external();
    heap.pool.sweepYoung();
    heap.large.sweepYoung();
    heap.schedule.noteYoung(heap.allocated, heap.young.takePromotedBytes(), markingNanos);
  });
  ++heap.youngCollections;
}

void endCycle() {
  State& heap = state();
  if (!heap.schedule.isFullDue(heapLimit(), heap.pool.bytesGrown(), verifies())) {
    return runYoungCollection();
  }
  const bool clearsSoft = heap.schedule.wasCrowded(heapLimit()) && heap.weakFields.hasSoftField();
  runCollection(clearsSoft ? Effort::ClearSoftReferences : Effort::Routine);
}

// Allocating.

size_t bytesInCycle() {
  const size_t period = state().settings.collectEvery;
  const size_t allowance = state().schedule.allowance();
  return period != 0 ? std::min(period, allowance) : allowance;
}

bool isCycleOver() { return state().allocated >= bytesInCycle(); }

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
  if (!heap.pool.hasOffer(list)) {
    if (!obeysLimit) {
      withBoehmUnlimited([&] { return heap.pool.grow(list); });
    } else if (fitsLimit(0)) {
      growIfShortOf(kPageBytes);
      heap.pool.grow(list);
    }
    if (!heap.pool.hasOffer(list)) return false;
  }
  heap.allocated += heap.pool.takeOffer(list, stretches);
  return true;
}

// Null if there is no room. `guard` may be let go of meanwhile.
void* takeLarge(Kind kind, size_t bytes, bool obeysLimit, std::unique_lock<std::mutex>& guard) {
  State& heap = state();
  const auto take = [&] { return GC_generic_malloc_ignore_off_page(bytes, boehmKind(kind)); };
  if (!obeysLimit) return withBoehmUnlimited(take);
  if (heap.allocated + bytes >= bytesInCycle()) endCycle();
  heap.allocated += std::max(bytes, kPageBytes);

  // An object of at most a page may use the reserve.
  const size_t newBytes = bytes > kPageBytes ? bytes : 0;
  void* memory = nullptr;
  if (fitsLimit(newBytes)) {
    growIfShortOf(bytes);
    const bool clearsLong = heap.concurrent && bytes > kMostPagesInRefill * kPageBytes;
    if (clearsLong) guard.unlock();
    memory = take();
    if (clearsLong) guard.lock();
    if (memory != nullptr) return memory;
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

}  // namespace

void refill(Supply::Queue& queue, size_t list, bool obeysLimit) {
  State& heap = state();
  const std::lock_guard guard(heap.lock);
  queue.stretches.clear();
  queue.next = 0;
  if (isCycleOver()) endCycle();
  const auto attempt = [&] { return takePage(queue.stretches, list, obeysLimit); };
  if (!attempt()) return;
  // A short cycle means that the heap is nearly full or under test, and then nobody hoards.
  const size_t pages = std::min(queue.pagesWanted, bytesInCycle() / kPageBytes / 16);
  for (size_t taken = 1; taken < pages && !isCycleOver() && obeysLimit; ++taken) {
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
  std::unique_lock guard(state().lock);
  void* memory = takeLarge(kind, bytes, obeysLimit, guard);
  if (memory != nullptr) state().large.add(memory, kind);
  return memory;
}

bool addMutator(Mutator& mutator, Supply& supply) {
  State& heap = state();
  GC_stack_base stack{};
  GC_get_stack_base(&stack);
  const std::lock_guard guard(heap.lock);
  ownStack().base = static_cast<char*>(stack.mem_base);
  ownStack().beingCopiedTo = &detail::beingCopiedTo;
  supply.stack = &ownStack();
  heap.mutators.emplace_back(&mutator, &supply);
  if (std::exchange(heap.started, true)) {
    becomeConcurrent();
    // Boehm keeps its record of the thread in the heap, and aborts if there is no room for it.
    return withBoehmUnlimited([&] { return GC_register_my_thread(&stack); }) == GC_SUCCESS;
  }
  startBoehm(stack);
  watchSuspensions();
  cardTable();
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
  // What died unpoisoned may be revived by a stray word, and would fail the check of the cards.
  if (settings.collectEvery != 0 && !verifies()) heap.schedule.askForFull();
  heap.settings = settings;
  heap.pool.setPoisons(verifies());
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
  Statistics result{.collections = collections,
                    .youngCollections = heap.youngCollections,
                    .pauseNanos = heap.pauseNanos,
                    .maxBytes = heapLimit()};
  if (!heap.started) return result;
  withBoehmLock([&] {
    result.heapBytes = GC_get_heap_size();
    result.freeBytes = GC_get_free_bytes() + heap.pool.bytesOnOffer();
  });
  return result;
}

void observeCollections(void (*observer)(const Collection&)) { collectionObserver = observer; }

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
