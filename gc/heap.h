// The garbage-collected heap. It is conservative, never moves an object, and is one per process.
//
// An object lives while a root, a scanned object, or the stack or a register of a mutator holds
// the address of its first byte. C++ containers and machine code are not roots: see gc/roots.h.
// Whoever stores a reference in an object tells the collector: see gc/cards.h.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>

namespace freezevm::gc {

// Whether the collector looks for references in an object. Both kinds are handed out cleared.
enum class Kind : uint8_t { Scanned, Unscanned };

constexpr size_t kGranule = 16;
constexpr size_t kMaxSmallBytes = 384;  // Compiled code calls the runtime for a larger object.
constexpr size_t kSizeClasses = kMaxSmallBytes / kGranule + 1;
// The cells of medium objects, which are Boehm's sizes too. A larger object has pages of its own.
constexpr std::array<uint16_t, 8> kMediumCellBytes = {448, 512, 576, 672, 800, 1024, 1344, 2048};
constexpr size_t kFreeLists = 2 * (kSizeClasses + kMediumCellBytes.size());
constexpr size_t kPageBytes = 4096;

constexpr size_t sizeClassOf(size_t bytes) { return (bytes + kGranule - 1) / kGranule; }

// The index in Mutator::runs for objects of at most kMaxSmallBytes, and what an index stands for.
constexpr size_t freeListOf(Kind kind, size_t bytes) {
  return 2 * sizeClassOf(bytes) + static_cast<size_t>(kind);
}
constexpr Kind kindOfList(size_t list) { return static_cast<Kind>(list % 2); }
constexpr size_t cellBytesOf(size_t list) {
  return list / 2 < kSizeClasses ? list / 2 * kGranule : kMediumCellBytes[list / 2 - kSizeClasses];
}

// The head of a free list: cleared cells that lie side by side in one page. This is the fast path,
// which Mutator::pop and compiled code both take:
//
//   cell = cursor
//   if (cell >= limit) take the slow path     unsigned
//   cursor = cell + cellBytesOf(list)         and only then write the cell
struct Run {
  static constexpr uintptr_t kClosed = UINTPTR_MAX;

  uintptr_t cursor = kClosed;
  uintptr_t limit = 0;  // The last byte. The next one could keep a dead neighbour alive.

  size_t bytesLeft() const { return cursor < limit ? limit + 1 - cursor : 0; }
};

struct Settings {
  size_t maxBytes = 0;  // 0 is a quarter of physical memory.
  // If not 0, collects whenever this many bytes have been allocated, and verifies the heap.
  size_t collectEvery = 0;
};

// The latest call holds for the whole process.
void configure(const Settings& settings);

struct Supply;

// Makes the calling native thread one that may allocate and hold references, while this lives.
class Mutator {
 public:
  Mutator();
  ~Mutator();
  Mutator(const Mutator&) = delete;
  Mutator& operator=(const Mutator&) = delete;

  // Cleared memory. Null if the heap is full.
  void* allocate(Kind kind, size_t bytes) {
    void* cell = bytes <= kMaxSmallBytes ? pop(freeListOf(kind, bytes)) : nullptr;
    return cell ? cell : allocateSlowly(kind, bytes);
  }

  // For the few objects that the runtime cannot do without. Null only if the system has no memory.
  void* allocateBeyondLimit(Kind kind, size_t bytes);

  // Null if the list's run is used up.
  void* pop(size_t list) {
    Run& run = runs[list];
    const uintptr_t cell = run.cursor;
    if (cell >= run.limit) return nullptr;
    run.cursor = cell + cellBytesOf(list);
    // A collection may stop this thread anywhere, and does not scan the cells of a run.
    std::atomic_signal_fence(std::memory_order_seq_cst);
    return reinterpret_cast<void*>(cell);
  }

  // Gives up the rest of each page that this thread has begun, and returns the size in bytes.
  size_t abandonFreeLists();

  // Each object is rounded up to granules. Only the thread itself may ask.
  uint64_t bytesAllocated() const;

  std::array<Run, kFreeLists> runs;

  bool countsExactly = true;  // Without effect: bytesAllocated is always exact.

  // A stack of words beside the native one, scanned from `sideStackBase` up to `sideStackTop`.
  void* sideStackBase = nullptr;
  void* sideStackTop = nullptr;

  // If set, is told of each page that this thread is about to allocate in.
  void (*onNewPage)(Mutator& mutator, void* page) = nullptr;

 private:
  void* allocateSlowly(Kind kind, size_t bytes);
  void* takeMemory(Kind kind, size_t bytes, bool obeysLimit);
  void openNextRun(size_t list);

  std::unique_ptr<Supply> supply_;  // The rest of each free list.
  uint64_t bytesTaken_ = 0;
  bool registeredThread_ = false;  // False if an outer Mutator had registered the native thread.
};

// Keeps an object alive up to here, for code that has gone on with pointers into its middle.
inline void keepAlive(const void* object) { asm volatile("" : : "r"(object) : "memory"); }

// Collects the whole heap. Only a mutator may call this.
void collect();

struct Statistics {
  uint64_t collections = 0;
  uint64_t youngCollections = 0;  // Those of them that left the old objects alone.
  uint64_t pauseNanos = 0;
  size_t heapBytes = 0;
  size_t freeBytes = 0;
  size_t maxBytes = 0;
};

Statistics statistics();

// The collections so far. Cheap enough for a read barrier.
uint64_t collectionCount();

}  // namespace freezevm::gc
