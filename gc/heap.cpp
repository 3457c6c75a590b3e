// A thread's allocation: refilling its free lists, large objects, and counting the bytes.
#include "gc/heap.h"

#include "gc/collector.h"
#include "gc/dead_stack.h"

namespace freezevm::gc {
namespace {

constexpr size_t kCacheLineBytes = 64;
constexpr size_t kRunPages = 16;

void* allocateLarge(Kind kind, size_t bytes) {
  const auto guard = enterCollector();
  return GC_generic_malloc_ignore_off_page(bytes, boehmKind(kind));
}

size_t lengthOf(void* list) {
  size_t length = 0;
  for (; list; list = nextCell(list)) ++length;
  return length;
}

// Fetches the page that is likely to come next, while the program fills the current one.
void prefetchPage(const void* page) {
  const char* next = static_cast<const char*>(page);
  for (size_t i = 0; i < kPageBytes; i += kCacheLineBytes) __builtin_prefetch(next + i, 1, 2);
}

// For each page, Boehm searches its sixty lists of free blocks from the smallest up, and a mostly
// empty heap has only large blocks. So while pages come in order, this splits off a short run for
// the next searches to find early: it holds the run while it takes the page after it.
void takeCells(Kind kind, size_t bytes, void*& list) {
  thread_local uintptr_t expectedPage = 0;  // A number: as an address it would be a root.
  thread_local size_t pagesInOrder = 0;
  const auto guard = enterCollector();
  const bool splits = pagesInOrder >= kRunPages - 1;
  void* run = splits ? GC_malloc_atomic_ignore_off_page(kRunPages * kPageBytes) : nullptr;
  GC_generic_malloc_many(bytes, boehmKind(kind), &list);
  if (run) GC_free(run);
  const uintptr_t page = reinterpret_cast<uintptr_t>(list) / kPageBytes;
  pagesInOrder = page == expectedPage && !splits ? pagesInOrder + 1 : 0;
  expectedPage = page + 1;
  if (list) prefetchPage(run ? run : reinterpret_cast<void*>(expectedPage * kPageBytes));
}

// After one failure the collector stops collecting by itself, until an allocation succeeds.
template <typename Attempt>
void* takeFromCollector(size_t bytes, Attempt attempt) {
  beforeAllocation(bytes);
  // A small object may fit in a page that is in use already.
  const size_t newBytes = bytes > kPageBytes ? bytes : 0;
  void* memory = fitsLimit(newBytes) ? attempt(false) : nullptr;
  if (!memory) {
    clearDeadStack();
    collect();
    if (fitsLimit(newBytes)) memory = attempt(true);
  }
  if (memory) afterAllocation(memory);
  return memory;
}

}  // namespace

Mutator::Mutator() : registeredThread_(registerThread()) { addMutator(*this); }

Mutator::~Mutator() {
  removeMutator(*this);
  if (registeredThread_) unregisterThread();
}

void* Mutator::allocateSlowly(Kind kind, size_t bytes) {
  bytes = sizeClassOf(bytes) * kGranule;
  if (bytes <= kMaxSmallBytes) {
    return takeFromCollector(kPageBytes, [&](bool) {
      refill(kind, bytes);
      return pop(freeListOf(kind, bytes));
    });
  }
  void* memory = takeFromCollector(bytes, [&](bool isLastTry) {
    void* found = allocateLarge(kind, bytes);
    return found || !isLastTry || bytes <= kPageBytes ? found : allocateInNewPiece(kind, bytes);
  });
  if (!memory) return nullptr;
  bytesTaken_ += bytes;
  if (onNewPage) onNewPage(*this, pageOf(memory));
  return memory;
}

void Mutator::refill(Kind kind, size_t bytes) {
  void*& list = freeLists[freeListOf(kind, bytes)];
  takeCells(kind, bytes, list);
  if (!list) return;
  bytesTaken_ += bytes * (countsExactly ? lengthOf(list) : kPageBytes / bytes);
  if (onNewPage) announcePages(list);
}

void Mutator::announcePages(void* list) {
  void* latest = nullptr;
  for (void* cell = list; cell; cell = nextCell(cell)) {
    if (pageOf(cell) == latest) continue;
    latest = pageOf(cell);
    onNewPage(*this, latest);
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

}  // namespace freezevm::gc
