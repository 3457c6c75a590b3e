// The protocol of --freeze=paged: opening, closing, faulting and shooting down.
#include "vm/threads/pages.h"

#include <linux/membarrier.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdlib>

#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// Entries of any type that start as zero, made a leaf at a time as they are first asked for.
template <typename Entry, int kIndexBits, int kLeafBits>
class SparseTable {
 public:
  Entry& operator[](uint64_t index) {
    std::atomic<Entry*>& slot = leaves_[index >> kLeafBits];
    Entry* leaf = slot.load(std::memory_order_acquire);
    if (!leaf) {
      auto* fresh = static_cast<Entry*>(std::calloc(size_t{1} << kLeafBits, sizeof(Entry)));
      if (slot.compare_exchange_strong(leaf, fresh))
        leaf = fresh;
      else
        std::free(fresh);
    }
    return leaf[index & ((uint64_t{1} << kLeafBits) - 1)];
  }

  // Null if its leaf has not been made. It calls nothing, which keeps a fast path free of saves.
  const Entry* find(uint64_t index) const {
    const Entry* leaf = leaves_[index >> kLeafBits].load(std::memory_order_acquire);
    return leaf ? leaf + (index & ((uint64_t{1} << kLeafBits) - 1)) : nullptr;
  }

 private:
  std::array<std::atomic<Entry*>, size_t{1} << (kIndexBits - kLeafBits)> leaves_{};
};

constexpr int kOwnerBits = 22;
constexpr uint64_t kOpen = (uint64_t{1} << (64 - kOwnerBits)) - 1;  // Later than any epoch.

// Who allocated in a page last, and in which of its epochs it closed the page.
struct Stamp {
  uint64_t owner : kOwnerBits;  // 0 for memory that is not the heap's.
  uint64_t epoch : 64 - kOwnerBits;
};

struct Page {
  std::atomic<Stamp> stamp;
  std::atomic<uint64_t> closedInCollection;
};

// It passes to the next thread with the same number, so epochs only grow.
struct Owner {
  std::atomic<uint64_t> closedEpoch;
  std::atomic<uint64_t> highestMapped;  // By any other thread.
  // The latest epoch that a reader wants closed, and the latest for which it has been interrupted.
  std::atomic<uint64_t> wantedEpoch;
  std::atomic<uint64_t> interruptedEpoch;
};

SparseTable<Page, 36, 18> pageTable;
SparseTable<Owner, kOwnerBits, 10> owners;
std::atomic<int> pagingThreads = 0;

Page& pageOf(const void* address) {
  return pageTable[reinterpret_cast<uintptr_t>(address) / gc::kPageBytes];
}

// A collection stops every thread, which is a barrier for all of them.
bool isShared(const Page& page, Stamp stamp) {
  return stamp.owner == 0 ||
         (stamp.epoch != kOpen &&
          page.closedInCollection.load(std::memory_order_relaxed) != gc::collectionCount());
}

void add(uint64_t& count, uint64_t amount) { storePlain(count, count + amount); }

void raiseTo(std::atomic<uint64_t>& word, uint64_t least) {
  uint64_t seen = word.load(std::memory_order_relaxed);
  while (!word.compare_exchange_weak(seen, std::max(seen, least))) {
  }
}

void openPage(gc::Mutator& mutator, void* address) {
  auto& thread = static_cast<Thread&>(mutator);
  const Stamp before = pageOf(address).stamp.exchange({thread.number, kOpen});
  if (before.owner != thread.number || before.epoch != kOpen) {
    thread.pages->openPages.push_back(address);
  }
}

void closeOpenPages(Thread& thread) {
  PageMap& map = *thread.pages;
  if (map.openPages.empty()) return;
  Owner& self = owners[thread.number];
  const uint64_t epoch = self.closedEpoch.load(std::memory_order_relaxed) + 1;
  for (void* address : map.openPages) {
    Page& page = pageOf(address);
    // A collection may have emptied the page, and another thread may have opened it since.
    Stamp open{thread.number, kOpen};
    page.closedInCollection.store(gc::collectionCount(), std::memory_order_relaxed);
    page.stamp.compare_exchange_strong(open, {thread.number, epoch});
  }
  self.closedEpoch.store(epoch, std::memory_order_release);  // Pairs with the load in `fault`.
  add(map.counts.pagesClosed, map.openPages.size());
  add(map.counts.bytesUnused, thread.abandonFreeLists());
  map.openPages.clear();
}

// Whether another thread could read the object without faulting.
bool mayBeMapped(const Thread& thread, const Object* object) {
  if (pagingThreads == 1) return false;
  if (!object) return true;
  const Page& page = pageOf(object);
  const Stamp stamp = page.stamp.load(std::memory_order_relaxed);
  if (stamp.owner != thread.number || isShared(page, stamp)) return true;
  if (stamp.epoch == kOpen) return false;
  // An update, not a load: a reader that maps the page later acquires our stores from it.
  return owners[thread.number].highestMapped.fetch_add(0) >= stamp.epoch;
}

// Has every other thread execute a barrier, as the interrupt of a real shootdown would.
void shootDown(Thread& thread) {
  static const bool available =
      syscall(SYS_membarrier, MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED, 0, 0) == 0;
  if (!available || syscall(SYS_membarrier, MEMBARRIER_CMD_PRIVATE_EXPEDITED, 0, 0) != 0) {
    gc::collect();
  }
  add(thread.pages->counts.shootdowns, 1);
}

// Whether a freeze may be put off. A reader's interrupt is the barrier between the freeze's stores
// and this look: one that comes later orders those stores, and after an earlier one it says no.
bool canWait(const Thread& thread, const Object* frozen) {
  std::atomic_signal_fence(std::memory_order_seq_cst);
  const Page* page = pageTable.find(reinterpret_cast<uintptr_t>(frozen) / gc::kPageBytes);
  const Owner* self = owners.find(thread.number);
  if (!page || !self) return false;
  const Stamp stamp = page->stamp.load(std::memory_order_relaxed);
  return stamp.owner == thread.number && stamp.epoch == kOpen &&
         self->wantedEpoch.load(std::memory_order_relaxed) <=
             self->closedEpoch.load(std::memory_order_relaxed);
}

// Stands in for the barriers that the owner of an open page has put off.
void catchUpWith(Thread& thread, Owner& owner) {
  issueFence(Fence::Acquire);  // The epoch is no older than the reference that faulted.
  const uint64_t open = owner.closedEpoch.load(std::memory_order_relaxed) + 1;
  if (owner.interruptedEpoch.load(std::memory_order_relaxed) < open) {
    raiseTo(owner.wantedEpoch, open);
    shootDown(thread);
    raiseTo(owner.interruptedEpoch, open);
  }
  issueFence(Fence::Full);  // Whichever reader interrupted the owner.
}

[[gnu::noinline]] Result closeNow(Thread& thread, const Object* frozen) {
  fence(thread, thread.vm.options().freezeFence(), Cause::Freeze);  // Pairs with that in `fault`.
  if (!thread.pages) return {};
  add(thread.pages->counts.barriers, 1);
  if (mayBeMapped(thread, frozen)) shootDown(thread);
  closeOpenPages(thread);
  return {};
}

// A page that is still open stays unmapped, and faults again. Waiting for it to close could
// deadlock, since its owner may never freeze.
void fault(Thread& thread, Stamp stamp) {
  PageMap& map = *thread.pages;
  const uint32_t ownerNumber = stamp.owner;
  Owner& owner = owners[ownerNumber];
  if (map.lazy && stamp.epoch == kOpen) catchUpWith(thread, owner);
  const uint64_t closed = owner.closedEpoch.load(std::memory_order_relaxed);
  if (closed > map.mappedEpochs[ownerNumber]) {
    raiseTo(owner.highestMapped, closed);
    map.mappedEpochs[ownerNumber] = closed;
  }
  fence(thread, Fence::Acquire, Cause::Reader);  // Pairs with the barrier in closeNow.
  add(map.counts.faults, 1);
  add(map.counts.barriers, 1);
}

}  // namespace

void startPaging(Thread& thread) {
  thread.pages = std::make_unique<PageMap>();
  thread.pages->lazy = thread.vm.options().freeze.closesLazily;
  thread.onNewPage = openPage;
  owners[thread.number];  // Makes the entry that canWait looks for.
  ++pagingThreads;
}

void stopPaging(Thread& thread) {
  closeOpenPages(thread);
  --pagingThreads;
}

Result closePage(Thread& thread, Object* frozen) {
  if (thread.pages && thread.pages->lazy && canWait(thread, frozen)) return {};
  return closeNow(thread, frozen);
}

Result touchPage(Thread& thread, Object* loadedOrNull) {
  if (!loadedOrNull || !thread.pages) return {};
  const Page& page = pageOf(loadedOrNull);
  const Stamp stamp = page.stamp.load(std::memory_order_relaxed);
  if (stamp.owner == thread.number || isShared(page, stamp)) return {};
  std::vector<uint64_t>& mapped = thread.pages->mappedEpochs;
  if (stamp.owner >= mapped.size()) mapped.resize(stamp.owner + 1);
  if (stamp.epoch > mapped[stamp.owner]) fault(thread, stamp);
  return {};
}

}  // namespace freezevm::vm
