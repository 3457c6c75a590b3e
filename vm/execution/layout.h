// Where compiled code finds the runtime's own fields. vm/object.h has the offsets within objects.
#pragma once

#include <cstddef>

#include "vm/class.h"
#include "vm/threads/thread.h"

namespace freezevm::vm {

// Both compilers support offsetof on any class that has no virtual base.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Winvalid-offsetof"

constexpr int32_t kThreadStackLimit = offsetof(Thread, stackLimit);
constexpr int32_t kThreadLockId = offsetof(Thread, lockId);

// The gc::Run for objects of this many bytes, at most gc::kMaxSmallBytes, and its two words.
constexpr int32_t runOffset(gc::Kind kind, size_t bytes) {
  return offsetof(Thread, runs) + sizeof(gc::Run) * gc::freeListOf(kind, bytes);
}
constexpr int32_t kRunCursor = offsetof(gc::Run, cursor);
constexpr int32_t kRunLimit = offsetof(gc::Run, limit);

constexpr int32_t barrierCountOffset(Cause cause, Barrier barrier) {
  return offsetof(Thread, barrierCounts) +
         sizeof(BarrierCounts::value_type) * static_cast<size_t>(cause) +
         sizeof(uint64_t) * static_cast<size_t>(barrier);
}

constexpr int32_t accessCountOffset(Counted access) {
  return offsetof(Thread, accessCounts) + sizeof(uint64_t) * static_cast<size_t>(access);
}
constexpr int32_t kThreadSiteCounters = offsetof(Thread, siteCounters);

constexpr int32_t kClassCheckOffset = offsetof(Class, checkOffset);  // 32 bits.
constexpr int32_t kClassState = offsetof(Class, state);              // 8 bits.
constexpr int32_t kClassElement = offsetof(Class, element);
constexpr int32_t kClassMirror = offsetof(Class, mirror);
constexpr int32_t kClassItable = offsetof(Class, itable);
constexpr int32_t kClassVtable = sizeof(Class);
constexpr int32_t kItableDeclared = offsetof(ItableEntry, declared);
constexpr int32_t kItableTarget = offsetof(ItableEntry, target);
constexpr int32_t kMethodEntry = offsetof(Method, entry);

#pragma GCC diagnostic pop

}  // namespace freezevm::vm
