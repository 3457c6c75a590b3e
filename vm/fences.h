// The host's instructions for each fence, as the JIT also emits them.
#pragma once

#include <atomic>

#include "vm/barriers.h"

namespace freezevm::vm {

// Whether the fence only restrains the compiler.
constexpr bool costsNothing([[maybe_unused]] Fence kind) {
#if defined(__x86_64__)
  return kind != Fence::Full;
#else
  return false;
#endif
}

inline void issueFence(Fence kind) {
#if defined(__aarch64__)
  if (kind == Fence::StoreStore || kind == Fence::Release) asm volatile("dmb ishst" ::: "memory");
  if (kind == Fence::Acquire || kind == Fence::Release) asm volatile("dmb ishld" ::: "memory");
  if (kind == Fence::Full) asm volatile("dmb ish" ::: "memory");
#else
  if (costsNothing(kind)) {
    std::atomic_signal_fence(std::memory_order_seq_cst);
  } else {
    std::atomic_thread_fence(std::memory_order_seq_cst);
  }
#endif
}

}  // namespace freezevm::vm
