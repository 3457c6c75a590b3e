// How the interpreter issues a barrier: unless it is dropped, and counted and traced.
#pragma once

#include <atomic>
#include <optional>

#include "vm/interpreter/frame.h"
#include "vm/interpreter/threaded_code.h"
#include "vm/runtime.h"
#include "vm/sites.h"

namespace freezevm::vm {

// An operation that a thread is running.
struct Moment {
  const Operation* op;
  Frame& frame;
  Thread& thread;

  uint32_t offset() const { return frame.code->originOf(op).offset; }
  const MethodBarriers& barriers() const { return frame.code->barriers; }
};

void fenceAt(const Moment& now, Fence kind, Reason reason);
void freezeAt(const Moment& now, Object* objectOrNull, Reason reason);

// Whether the options add anything to the plain access of a value of this kind.
bool guardsLoad(const MethodBarriers& barriers, uint32_t offset, Kind kind, const Options& options);
bool guardsStore(const MethodBarriers& barriers, uint32_t offset, Kind kind);

// Whether that access is to acquire, or to release, now. If it is, it has been counted.
bool acquires(const Moment& now, bool isReference);
bool releases(const Moment& now, bool isReference);

template <typename T>
Slot loadGuarded(const Moment& now, T& place, bool isReference) {
  const Slot value =
      toSlot(acquires(now, isReference) ? std::atomic_ref(place).load(std::memory_order_acquire)
                                        : loadPlain(place));
  if (isReference) touchPage(now.thread, fromSlot<Object*>(value));
  return value;
}

template <typename T>
void storeGuarded(const Moment& now, T& place, T value, bool isReference) {
  if (releases(now, isReference)) {
    std::atomic_ref(place).store(value, std::memory_order_release);
  } else {
    storePlain(place, value);
  }
}

// Whether the call here is a fence or an explicit freeze that is dropped for some callers.
bool mayDropCall(const Options& options, Place call);

bool isDroppedAt(const Moment& now, Duty duty);

}  // namespace freezevm::vm
