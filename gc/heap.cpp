// A thread's allocation: going from one run to the next, and counting the bytes.
#include "gc/heap.h"

#include <cstring>

#include "gc/collector.h"
#include "gc/dead_stack.h"

namespace freezevm::gc {
namespace {

constexpr size_t kCacheLineBytes = 64;

// A collection may stop the thread after any such store, and must see them in order.
template <typename T>
void storeInOrder(T& place, T value) {
  std::atomic_signal_fence(std::memory_order_seq_cst);
  std::atomic_ref(place).store(value, std::memory_order_relaxed);
  std::atomic_signal_fence(std::memory_order_seq_cst);
}

// While this lives, a collection leaves the thread its supply and its runs.
class AtWork {
 public:
  explicit AtWork(Supply& supply) : supply_(supply), was_(supply.isAtWork) {
    storeInOrder(supply_.isAtWork, true);
  }
  ~AtWork() { storeInOrder(supply_.isAtWork, was_); }
  AtWork(const AtWork&) = delete;
  AtWork& operator=(const AtWork&) = delete;

 private:
  Supply& supply_;
  bool was_;
};

}  // namespace

Mutator::Mutator() : supply_(std::make_unique<Supply>()) {
  registeredThread_ = addMutator(*this, *supply_);
}

Mutator::~Mutator() { removeMutator(*this, registeredThread_); }

void* Mutator::allocateSlowly(Kind kind, size_t bytes) { return takeMemory(kind, bytes, true); }

void* Mutator::allocateBeyondLimit(Kind kind, size_t bytes) {
  void* cell = bytes <= kMaxSmallBytes ? pop(freeListOf(kind, bytes)) : nullptr;
  return cell ? cell : takeMemory(kind, bytes, false);
}

void* Mutator::takeMemory(Kind kind, size_t bytes, bool obeysLimit) {
  if (bytes <= kMediumCellBytes.back()) {
    const size_t list = listOf(kind, bytes);
    void* cell = bytes > kMaxSmallBytes ? pop(list) : nullptr;
    if (cell == nullptr) {
      const AtWork atWork(*supply_);
      supply_->wasUsed = true;
      Supply::Queue& queue = supply_->queues[list];
      if (queue.isEmpty()) refill(queue, list, obeysLimit);
      if (queue.isEmpty()) {
        clearDeadStack();  // Earlier refills have left the addresses of cells there.
        refillWithMoreRoom(queue, list, obeysLimit);
      }
      if (queue.isEmpty()) return nullptr;
      openNextRun(list);
      cell = pop(list);
    }
    bytesTaken_ -= cellBytesOf(list) - sizeClassOf(bytes) * kGranule;
    return cell;
  }
  bytes = sizeClassOf(bytes) * kGranule;
  void* memory = allocateLarge(kind, bytes, obeysLimit);
  if (!memory) return nullptr;
  bytesTaken_ += bytes;
  if (onNewPage) onNewPage(*this, pageOf(memory));
  return memory;
}

// The stretch is in the queue until it is the run, so a collection finds it at every step. The
// zeros are stores of this thread, which the allocation barrier of each object orders.
void Mutator::openNextRun(size_t list) {
  Supply::Queue& queue = supply_->queues[list];
  const auto [begin, end] = queue.stretches[queue.next];
  std::memset(begin, 0, end - begin);
  Run& run = runs[list];
  storeInOrder(run.cursor, Run::kClosed);
  storeInOrder(run.limit, reinterpret_cast<uintptr_t>(end) - 1);
  storeInOrder(run.cursor, reinterpret_cast<uintptr_t>(begin));
  storeInOrder(queue.next, queue.next + 1);
  bytesTaken_ += end - begin;
  if (onNewPage) onNewPage(*this, pageOf(begin));
  if (queue.isEmpty()) return;
  // The next stretch comes into the cache while the program fills this one.
  const Stretch& next = queue.stretches[queue.next];
  for (const char* line = next.begin; line < next.end; line += kCacheLineBytes) {
    __builtin_prefetch(line, 1, 2);
  }
}

size_t Mutator::abandonFreeLists() {
  const AtWork atWork(*supply_);
  size_t bytes = 0;
  for (size_t list = 0; list < kFreeLists; ++list) {
    const size_t left = runs[list].bytesLeft();
    storeInOrder(runs[list].cursor, Run::kClosed);
    storeInOrder(runs[list].limit, uintptr_t{0});
    bytesTaken_ -= left;
    bytes += left;
    Supply::Queue& queue = supply_->queues[list];
    while (queue.next > 0 && !queue.isEmpty()) {
      const Stretch& next = queue.stretches[queue.next];
      if (pageOf(next.begin) != pageOf(queue.stretches[queue.next - 1].begin)) break;
      bytes += next.end - next.begin;
      storeInOrder(queue.next, queue.next + 1);
    }
  }
  return bytes;
}

uint64_t Mutator::bytesAllocated() const {
  const AtWork atWork(*supply_);
  uint64_t bytes = bytesTaken_ - supply_->bytesTakenBack;
  for (const Run& run : runs) bytes -= run.bytesLeft();
  return bytes;
}

}  // namespace freezevm::gc
