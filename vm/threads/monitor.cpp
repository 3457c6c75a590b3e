// Monitors. A lock word holds the owner's number, a count of nested entries, and a bit that says
// that threads may be blocked on the word. Those who `wait` queue in a table beside the heap.
#include "vm/threads/monitor.h"

#include <algorithm>
#include <array>
#include <mutex>

#include "vm/runtime.h"
#include "vm/threads/parking.h"
#include "vm/threads/thread.h"

namespace freezevm::vm {
namespace {

constexpr uint32_t kContended = 1;
constexpr uint32_t kOneEntry = 2;
constexpr uint32_t kEntriesMask = (1U << kOwnerShift) - kOneEntry;
constexpr uint32_t kOwnerMask = ~0U << kOwnerShift;
constexpr int kSpins = 100;

std::atomic_ref<uint32_t> lockWord(const Object* object) {
  return std::atomic_ref(const_cast<Object*>(object)->lockWord);
}

// Acquires what the last owner wrote: pairs with `release`, and with compiled code's exit.
bool tryAcquire(Object* object, uint32_t word) {
  uint32_t free = 0;
  return lockWord(object).compare_exchange_strong(free, word, std::memory_order_acquire);
}

void release(Object* object) {
  if (lockWord(object).exchange(0, std::memory_order_release) & kContended) {
    futexWakeOne(object->lockWord);
  }
}

// A thread that has blocked cannot tell whether others still do, so it keeps the bit set.
void block(const Thread& thread, Object* object) {
  while (!tryAcquire(object, thread.lockId | kContended)) {
    uint32_t word = lockWord(object).load(std::memory_order_relaxed);
    if (word != 0 && lockWord(object).compare_exchange_weak(word, word | kContended)) {
      futexWait(object->lockWord, word | kContended, kForever);
    }
  }
}

void acquire(Thread& thread, Object* object) {
  for (int spin = 0; spin < kSpins; ++spin) {
    const bool free = lockWord(object).load(std::memory_order_relaxed) == 0;
    if (free && tryAcquire(object, thread.lockId)) return;
  }
  auto* peer = thread.peer.get<Object>();
  if (!peer) return block(thread, object);
  const Parker parker(peer);
  const Status before = parker.exchangeStatus(Status::Blocked);
  block(thread, object);
  parker.exchangeStatus(before);
}

// Lives on the waiting thread's stack.
struct Waiter {
  Object* object;
  Parker parker;
  std::atomic<bool> notified = false;
  Waiter* next = nullptr;
};

// The waiters of all the objects that hash to it, oldest first.
class WaitQueue {
 public:
  void add(Waiter& waiter) {
    const std::lock_guard guard(lock_);
    Waiter** link = &first_;
    while (*link) link = &(*link)->next;
    *link = &waiter;
  }

  // False if a notification took the waiter out first.
  bool remove(Waiter& waiter) {
    const std::lock_guard guard(lock_);
    if (waiter.notified) return false;
    Waiter** link = &first_;
    while (*link != &waiter) link = &(*link)->next;
    *link = waiter.next;
    return true;
  }

  // A waiter takes the lock before it leaves, so it outlives this use of it.
  void notify(const Object* object, size_t most) {
    const std::lock_guard guard(lock_);
    for (Waiter** link = &first_; *link && most > 0;) {
      Waiter& waiter = **link;
      if (waiter.object != object) {
        link = &waiter.next;
        continue;
      }
      *link = waiter.next;
      waiter.notified = true;
      waiter.parker.wake();
      --most;
    }
  }

 private:
  std::mutex lock_;
  Waiter* first_ = nullptr;
};

WaitQueue& queueOf(const Object* object) {
  static std::array<WaitQueue, 256> queues;
  return queues[identityHash(object) % queues.size()];
}

Result throwNotOwner(Thread& thread) {
  return throwNew(thread, "java/lang/IllegalMonitorStateException", "current thread is not owner");
}

Result notify(Thread& thread, Object* object, size_t most) {
  if (!holdsLock(thread, object)) return throwNotOwner(thread);
  queueOf(object).notify(object, most);
  return {};
}

// Takes back one of the entries that did not fit in the lock word, if there are any.
bool exitDeepLock(Thread& thread, const Object* object) {
  const auto entry = std::find(thread.deepLocks.rbegin(), thread.deepLocks.rend(), object);
  if (entry == thread.deepLocks.rend()) return false;
  thread.deepLocks.erase(std::next(entry).base());
  return true;
}

}  // namespace

bool holdsLock(const Thread& thread, const Object* object) {
  return (lockWord(object).load(std::memory_order_relaxed) & kOwnerMask) == thread.lockId;
}

Result monitorEnter(Thread& thread, Object* object) {
  const uint32_t word = lockWord(object).load(std::memory_order_relaxed);
  if ((word & kOwnerMask) != thread.lockId) {
    acquire(thread, object);
  } else if ((word & kEntriesMask) == kEntriesMask) {
    thread.deepLocks.push_back(object);
  } else {
    lockWord(object).fetch_add(kOneEntry, std::memory_order_relaxed);
  }
  return {};
}

Result monitorExit(Thread& thread, Object* object) {
  const uint32_t word = lockWord(object).load(std::memory_order_relaxed);
  if ((word & kOwnerMask) != thread.lockId) return throwNotOwner(thread);
  const uint32_t entries = word & kEntriesMask;
  if (entries == 0) {
    release(object);
  } else if (entries != kEntriesMask || !exitDeepLock(thread, object)) {
    lockWord(object).fetch_sub(kOneEntry, std::memory_order_relaxed);
  }
  return {};
}

Result monitorWait(Thread& thread, Object* object, int64_t nanos) {
  if (!holdsLock(thread, object)) return throwNotOwner(thread);
  const Result peer = currentThread(thread);
  if (peer.exception) return peer;
  Waiter waiter{object, Parker(peer.as<Object*>())};
  const uint32_t entries = lockWord(object).load(std::memory_order_relaxed) & kEntriesMask;

  queueOf(object).add(waiter);
  release(object);
  waiter.parker.await(thread, nanos, [&] { return waiter.notified.load(); });
  const bool notified = !queueOf(object).remove(waiter);
  acquire(thread, object);
  lockWord(object).fetch_add(entries, std::memory_order_relaxed);

  // A thread that was notified returns normally, so that an interrupt loses no notification.
  if (notified || !waiter.parker.takeInterrupt()) return {};
  return throwNew(thread, "java/lang/InterruptedException");
}

Result monitorNotify(Thread& thread, Object* object) { return notify(thread, object, 1); }

Result monitorNotifyAll(Thread& thread, Object* object) { return notify(thread, object, SIZE_MAX); }

}  // namespace freezevm::vm
