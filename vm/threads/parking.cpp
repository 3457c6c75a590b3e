// Sleeping, parking and interruption, on futexes.
#include "vm/threads/parking.h"

#include <linux/futex.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <chrono>

#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

constexpr uint32_t kPermit = 1;
constexpr uint32_t kOneWaking = 2;
constexpr int64_t kNanosPerSecond = 1'000'000'000;

// A subclass of Thread may have fields of the same names.
template <typename T>
T& threadField(Object* peer, std::string_view name) {
  const Class* klass = peer->klass();
  while (klass->super->super) klass = klass->super;
  return peer->at<T>(klass->declaredField(name)->offset);
}

}  // namespace

void futexWait(uint32_t& word, uint32_t expected, int64_t nanos) {
  const timespec timeout{nanos / kNanosPerSecond, nanos % kNanosPerSecond};
  syscall(SYS_futex, &word, FUTEX_WAIT_PRIVATE, expected, nanos == kForever ? nullptr : &timeout);
}

void futexWakeOne(uint32_t& word) { syscall(SYS_futex, &word, FUTEX_WAKE_PRIVATE, 1); }

Parker::Parker(Object* peer)
    : word_(threadField<uint32_t>(peer, "parkWord")),
      interrupted_(threadField<bool>(peer, "interrupted")),
      status_(threadField<Status>(peer, "status")) {}

void Parker::await(Thread& thread, int64_t nanos, const std::function<bool()>& ready) const {
  using Clock = std::chrono::steady_clock;
  clearDeadOperands(thread);
  const Clock::time_point start = Clock::now();
  const Status before = exchangeStatus(nanos == kForever ? Status::Waiting : Status::TimedWaiting);
  for (;;) {
    // A waking after this load changes the word, so the wait below cannot miss it.
    const uint32_t seen = std::atomic_ref(word_).load();
    if (ready() || interrupted_) break;
    const int64_t elapsed = std::chrono::nanoseconds(Clock::now() - start).count();
    if (nanos != kForever && elapsed >= nanos) break;
    futexWait(word_, seen, nanos == kForever ? kForever : nanos - elapsed);
  }
  exchangeStatus(before);
}

void Parker::wake() const {
  std::atomic_ref(word_).fetch_add(kOneWaking);
  futexWakeOne(word_);
}

void Parker::givePermit() const {
  if ((std::atomic_ref(word_).fetch_or(kPermit) & kPermit) == 0) futexWakeOne(word_);
}

bool Parker::takePermit() const { return std::atomic_ref(word_).fetch_and(~kPermit) & kPermit; }

void Parker::setInterrupted() const { interrupted_ = true; }

bool Parker::takeInterrupt() const { return interrupted_.exchange(false); }

Status Parker::exchangeStatus(Status status) const { return status_.exchange(status); }

Result sleep(Thread& thread, int64_t nanos) {
  const Result peer = currentThread(thread);
  if (peer.exception) return peer;
  const Parker parker(peer.as<Object*>());
  parker.await(thread, nanos, [] { return false; });
  if (!parker.takeInterrupt()) return {};
  return throwNew(thread, "java/lang/InterruptedException", "sleep interrupted");
}

Result park(Thread& thread, int64_t nanos) {
  const Result peer = currentThread(thread);
  if (peer.exception) return peer;
  const Parker parker(peer.as<Object*>());
  parker.await(thread, nanos, [&] { return parker.takePermit(); });
  return {};
}

void unpark(Object* peer) { Parker(peer).givePermit(); }

void interrupt(Object* peer) {
  const Parker parker(peer);
  parker.setInterrupted();
  parker.wake();
}

}  // namespace freezevm::vm
