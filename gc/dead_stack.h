// Wiping what finished calls have left on the native stack.
#pragma once

#include <cstring>

namespace freezevm::gc {

// The collector scans whole frames, so a stale pointer below the caller's frame would show through
// the unwritten words of the frames that come next.
[[gnu::noinline]] inline void clearDeadStack() {
  char dead[16 << 10];
  explicit_bzero(dead, sizeof dead);
}

}  // namespace freezevm::gc
