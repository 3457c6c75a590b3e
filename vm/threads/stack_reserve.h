// Room beyond a thread's stack limits, for work that must not fail just because it began deep.
#pragma once

#include "vm/threads/thread.h"

namespace freezevm::vm {

// Moves both limits out while it lives. A thread has room for two at a time.
class StackReserve {
 public:
  explicit StackReserve(Thread& thread) : thread_(thread) {
    thread_.stackLimit -= kStackReserveBytes;
    thread_.frameLimit += kStackReserveBytes;
  }
  ~StackReserve() {
    thread_.stackLimit += kStackReserveBytes;
    thread_.frameLimit -= kStackReserveBytes;
  }
  StackReserve(const StackReserve&) = delete;
  StackReserve& operator=(const StackReserve&) = delete;

 private:
  Thread& thread_;
};

}  // namespace freezevm::vm
