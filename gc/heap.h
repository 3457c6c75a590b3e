// The garbage-collected heap. It is conservative, never moves an object, and is one per process.
//
// An object lives while a root, a scanned object, or the stack or a register of a mutator holds
// the address of its first byte. C++ containers and machine code are not roots: see gc/roots.h.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <cstdint>

namespace freezevm::gc {

// Whether the collector looks for references in an object. Both kinds are handed out cleared.
enum class Kind : uint8_t { Scanned, Unscanned };

constexpr size_t kGranule = 16;
constexpr size_t kMaxSmallBytes = 512;  // Larger objects do not come from free lists.
constexpr size_t kSizeClasses = kMaxSmallBytes / kGranule + 1;
constexpr size_t kPageBytes = 4096;

constexpr size_t sizeClassOf(size_t bytes) { return (bytes + kGranule - 1) / kGranule; }

// The index in Mutator::freeLists for objects of at most kMaxSmallBytes.
constexpr size_t freeListOf(Kind kind, size_t bytes) {
  return static_cast<size_t>(kind) * kSizeClasses + sizeClassOf(bytes);
}

struct Settings {
  size_t maxBytes = 0;      // 0 is a quarter of physical memory.
  size_t collectEvery = 0;  // If not 0, collects whenever this many bytes have been allocated.
};

// The latest call holds for the whole process.
void configure(const Settings& settings);

// Makes the calling native thread one that may allocate and hold references, while this lives.
class Mutator {
 public:
  Mutator();
  ~Mutator();
  Mutator(const Mutator&) = delete;
  Mutator& operator=(const Mutator&) = delete;

  // Memory that is zero but for its first word, which the caller overwrites. Null if the heap is
  // full.
  void* allocate(Kind kind, size_t bytes) {
    void* cell = bytes <= kMaxSmallBytes ? pop(freeListOf(kind, bytes)) : nullptr;
    return cell ? cell : allocateSlowly(kind, bytes);
  }

  // The fast path, which compiled code repeats. Null if the list is empty.
  void* pop(size_t list) {
    void* cell = freeLists[list];
    if (cell) freeLists[list] = *static_cast<void**>(cell);
    // A collection may stop this thread anywhere and walk the list, so the cell leaves the list
    // before anything is stored in it.
    std::atomic_signal_fence(std::memory_order_seq_cst);
    return cell;
  }

  // Gives up every cell on the free lists, and returns their size in bytes.
  size_t abandonFreeLists();

  // Each object is rounded up to granules. Only the thread itself may ask.
  uint64_t bytesAllocated() const;

  // Makes bytesAllocated exact, for a nanosecond an object. Otherwise every refill of a free list
  // counts as a whole page, which is too much when survivors share it.
  bool countsExactly = false;

  // Cleared cells, linked through their first words.
  std::array<void*, 2 * kSizeClasses> freeLists{};

  // A stack of words beside the native one, scanned from `sideStackBase` up to `sideStackTop`.
  void* sideStackBase = nullptr;
  void* sideStackTop = nullptr;

  // If set, is told of each page that this thread is about to allocate in.
  void (*onNewPage)(Mutator& mutator, void* page) = nullptr;

 private:
  void* allocateSlowly(Kind kind, size_t bytes);
  void refill(Kind kind, size_t bytes);
  void announcePages(void* list);
  size_t bytesOnFreeLists() const;

  uint64_t bytesTaken_ = 0;
  bool registeredThread_ = false;  // False if an outer Mutator had registered the native thread.
};

// Only a mutator may call this.
void collect();

struct Statistics {
  uint64_t collections = 0;
  uint64_t pauseNanos = 0;
  size_t heapBytes = 0;
  size_t freeBytes = 0;
  size_t maxBytes = 0;
};

Statistics statistics();

// The collections so far. Cheap enough for a read barrier.
uint64_t collectionCount();

}  // namespace freezevm::gc
