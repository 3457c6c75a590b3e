// Blocking a thread until another wakes it, on a word of its java.lang.Thread.
//
// Objects never move, so the kernel can wait on one, and nothing is left to free when it dies.
#pragma once

#include <cstdint>
#include <functional>

#include "vm/object.h"

namespace freezevm::vm {

struct Thread;

constexpr int64_t kForever = -1;

// Blocks while `word` holds `expected`, for at most `nanos` or kForever. It may return early.
void futexWait(uint32_t& word, uint32_t expected, int64_t nanos);
void futexWakeOne(uint32_t& word);

// The ordinals of java.lang.Thread.State.
enum class Status : int32_t { New, Runnable, Blocked, Waiting, TimedWaiting, Terminated };

// A view of a java.lang.Thread.
class Parker {
 public:
  explicit Parker(Object* peer);

  // Blocks until `ready`, an interrupt, or the end of `nanos`. Whoever makes `ready` true then
  // calls `wake`.
  void await(Thread& thread, int64_t nanos, const std::function<bool()>& ready) const;
  void wake() const;

  void givePermit() const;
  bool takePermit() const;
  void setInterrupted() const;
  bool takeInterrupt() const;
  Status exchangeStatus(Status status) const;

 private:
  uint32_t& word_;  // The permit, and above it a count of wakings.
  std::atomic_ref<bool> interrupted_;
  std::atomic_ref<Status> status_;
};

// Thread.sleep. Throws InterruptedException and clears the flag, as Java does.
Result sleep(Thread& thread, int64_t nanos);

// LockSupport's. Returns when there is a permit, an interrupt or no time left.
Result park(Thread& thread, int64_t nanos);

// These take a java.lang.Thread, in any state.
void unpark(Object* peer);
void interrupt(Object* peer);

}  // namespace freezevm::vm
