// The natives that start, block and wake threads.
#include <sched.h>

#include <algorithm>

#include "vm/execution/peer.h"
#include "vm/natives/binding.h"
#include "vm/threads/monitor.h"
#include "vm/threads/parking.h"

namespace freezevm::vm::natives {
namespace {

void yield() { sched_yield(); }
bool holdsLockOf(Thread& thread, Object& object) { return holdsLock(thread, &object); }

Result parkFor(Thread& thread, int64_t nanos) {
  return park(thread, nanos == 0 ? kForever : std::clamp<int64_t>(nanos, 0, INT64_MAX / 2));
}

void unparkThread(Object& peer) { unpark(&peer); }

constexpr Binding kThreadNatives[] = {
    {"java/lang/Object.waitFor", bind<monitorWait>},
    {"java/lang/Object.notify()V", bind<monitorNotify>},
    {"java/lang/Object.notifyAll()V", bind<monitorNotifyAll>},
    {"java/lang/Thread.currentThread()Ljava/lang/Thread;", bind<currentThread>},
    {"java/lang/Thread.launch", bind<startThread>},
    {"java/lang/Thread.sleepFor", bind<sleep>},
    {"java/lang/Thread.interrupt", bind<interrupt>},
    {"java/lang/Thread.yield()V", bind<yield>},
    {"java/lang/Thread.yield0()V", bind<yield>},
    {"java/lang/Thread.holdsLock(Ljava/lang/Object;)Z", bind<holdsLockOf>},
    {"freezevm/internal/Memory.park", bind<parkFor>},
    {"freezevm/internal/Memory.unpark", bind<unparkThread>},
};

}  // namespace

std::span<const Binding> threadNatives() { return kThreadNatives; }

}  // namespace freezevm::vm::natives
