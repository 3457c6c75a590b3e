// Keeping track of a Vm's threads.
#include "vm/threads/thread_list.h"

#include "vm/threads/pages.h"
#include "vm/threads/thread.h"

namespace freezevm::vm {
namespace {

void addCounts(Statistics& sum, const Thread& thread) {
  for (size_t cause = 0; cause < sum.barriers.size(); ++cause) {
    for (size_t kind = 0; kind < sum.barriers[cause].size(); ++kind) {
      sum.barriers[cause][kind] += loadPlain(thread.barrierCounts[cause][kind]);
    }
  }
  for (size_t i = 0; i < sum.accesses.size(); ++i) {
    sum.accesses[i] += loadPlain(thread.accessCounts[i]);
  }
  if (!thread.pages) return;
  using P = PageStatistics;
  for (auto count : {&P::faults, &P::barriers, &P::pagesClosed, &P::bytesUnused, &P::shootdowns}) {
    sum.pages.*count += loadPlain(thread.pages->counts.*count);
  }
}

}  // namespace

void ThreadList::add(Thread& thread) {
  const std::lock_guard guard(lock_);
  threads_.insert(&thread);
}

void ThreadList::remove(Thread& thread) {
  const std::lock_guard guard(lock_);
  threads_.erase(&thread);
  addCounts(ofEnded_, thread);
}

void ThreadList::expectNonDaemon() {
  const std::lock_guard guard(lock_);
  ++nonDaemons_;
}

void ThreadList::nonDaemonEnded() {
  const std::lock_guard guard(lock_);
  if (--nonDaemons_ == 0) allEnded_.notify_all();
}

void ThreadList::awaitNonDaemons() {
  std::unique_lock guard(lock_);
  allEnded_.wait(guard, [this] { return nonDaemons_ == 0; });
}

int64_t ThreadList::cpuNanosOf(const Object& peer, bool userOnly) {
  const std::lock_guard guard(lock_);
  for (const Thread* thread : threads_) {
    if (thread->peer.get() != &peer) continue;
    // In Linux, the low two bits of a thread's clock say what it counts, and 1 is user time.
    const clockid_t clock = userOnly ? (thread->cpuClock & ~3) | 1 : thread->cpuClock;
    timespec time{};
    if (clock_gettime(clock, &time) == 0) return time.tv_sec * 1'000'000'000 + time.tv_nsec;
  }
  return -1;
}

Statistics ThreadList::counts() {
  const std::lock_guard guard(lock_);
  Statistics sum = ofEnded_;
  for (const Thread* thread : threads_) addCounts(sum, *thread);
  return sum;
}

}  // namespace freezevm::vm
