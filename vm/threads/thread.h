// A Java thread: what both engines keep for it, and the native thread that it runs on.
#pragma once

#include <cstdint>
#include <ctime>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "gc/heap.h"
#include "gc/roots.h"
#include "vm/barriers.h"
#include "vm/fences.h"
#include "vm/object.h"

namespace freezevm::vm {

class Vm;
struct Activation;
struct Frame;
struct PageMap;

// A lock word has its owner's number from this bit up. See vm/threads/monitor.h.
constexpr int kOwnerShift = 10;

// Constructing one makes the calling native thread a Java thread until it is destroyed. It uses
// whatever stack that thread has; NativeThread provides one of the right size. A `stackBytes`
// of 0 means what the options say.
struct Thread : gc::Mutator {
  explicit Thread(Vm& vm, std::string name = "main", bool daemon = false, size_t stackBytes = 0);
  ~Thread();

  // Compiled code reads these, at the offsets in vm/execution/layout.h.
  uintptr_t stackLimit = 0;  // A stack pointer below this is a StackOverflowError.
  uint32_t lockId = 0;       // The lock word of an object that this thread has entered once.
  BarrierCounts barrierCounts{};
  AccessCounts accessCounts{};
  uint64_t* siteCounters = nullptr;  // Only with Options::siteCounts.

  Vm& vm;
  const std::string name;  // As it was at the start. Java keeps its own.
  const bool daemon;
  const uint32_t number;  // From 1, and unique among the live threads of the process.
  gc::Root peer;          // The java.lang.Thread, once there is one. See currentThread.
  clockid_t cpuClock{};

  uintptr_t stackBase = 0;           // The native stack ends here.
  Frame* frame = nullptr;            // The innermost interpreted frame.
  Activation* activation = nullptr;  // The innermost entry into the interpreter.
  char* frameLimit = nullptr;        // An interpreted frame beyond this is a StackOverflowError.
  std::vector<Object*> deepLocks;    // Each entry that a lock word had no room to count.
  bool makingStackOverflowError = false;
  bool makingOutOfMemoryError = false;
  std::unique_ptr<PageMap> pages;  // Only under --freeze=paged.

 private:
  std::shared_ptr<Vm> keepsVmAlive_;
  size_t javaStackBytes_;
};

// Runs a function on a new Java thread, which has a native stack of its own.
class NativeThread {
 public:
  NativeThread(Vm& vm, std::string name, std::function<void(Thread&)> body, bool daemon = false,
               size_t stackBytes = 0);
  NativeThread(NativeThread&& other) noexcept;
  ~NativeThread() { join(); }

  // False if the system refused the thread, or after join or detach.
  bool joinable() const { return handle_ != 0; }
  void join();
  void detach();

 private:
  uintptr_t handle_ = 0;
};

// How far past their limits the stacks may grow while a StackOverflowError is being made.
constexpr size_t kStackReserveBytes = size_t{256} << 10;

inline bool stackIsFull(const Thread& thread) {
  return reinterpret_cast<uintptr_t>(__builtin_frame_address(0)) < thread.stackLimit;
}

// Only its own thread writes a counter, but any may read it.
inline void addOne(uint64_t& count) { storePlain(count, count + 1); }

inline void countBarrier(Thread& thread, Barrier barrier, Cause cause) {
  addOne(thread.barrierCounts[static_cast<size_t>(cause)][static_cast<size_t>(barrier)]);
}

inline void countAccess(Thread& thread, Counted access) {
  addOne(thread.accessCounts[static_cast<size_t>(access)]);
}

void countNativeSite(Thread& thread, Barrier barrier, Cause cause);

// Issues a fence of the runtime's own code, and counts it.
inline void fence(Thread& thread, Fence kind, Cause cause) {
  issueFence(kind);
  countBarrier(thread, kind, cause);
  if (thread.siteCounters) countNativeSite(thread, kind, cause);
}

}  // namespace freezevm::vm
