// An instruction of the interpreter, and how control passes from one to the next.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>

#include "vm/object.h"

namespace freezevm::vm {

struct Operation;
struct Thread;

// `r` is the frame's registers: its locals, then a register for each slot of the operand stack.
using Handler = void (*)(Operation* op, Slot* r, Thread& thread);

// The handlers say what the operands mean. A result always goes to register `a`, and a jump always
// goes `c` bytes from the operation.
struct Operation {
  Handler handler = nullptr;
  uint32_t a = 0;
  uint32_t b = 0;
  uint32_t c = 0;
  uint32_t d = 0;
  union {
    Slot value = 0;
    void* pointer;
    std::array<uint16_t, 4> arguments;
  };

  // An operation may be quickened while other threads run it. This acquires the operands that go
  // with the new handler, and pairs with the release in `quicken`.
  Handler currentHandler() { return std::atomic_ref(handler).load(std::memory_order_acquire); }

  Operation* jump(uint32_t bytes) {
    return reinterpret_cast<Operation*>(reinterpret_cast<char*>(this) +
                                        static_cast<int32_t>(bytes));
  }
};

// A handler ends with one call of one of these three.

// Returns to the interpreter's loop, which goes on at `op` in the thread's innermost frame. This is
// for a handler that has locals in memory, which keep the compiler from making a tail call.
void continueAt(Operation* op, Thread& thread);

// Returns to the interpreter's loop, which looks for a handler of an exception thrown at `op`.
void raise(Operation* op, Thread& thread, Object* exception);

// Jumps straight to `op`. A build that may not turn the call into a jump goes round the loop.
#if defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(undefined_behavior_sanitizer)
#define FREEZEVM_SANITIZED
#endif
#endif
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) && \
    !defined(FREEZEVM_SANITIZED)
[[gnu::always_inline]] inline void run(Operation* op, Slot* r, Thread& thread) {
  op->currentHandler()(op, r, thread);
}
#else
inline void run(Operation* op, Slot*, Thread& thread) { continueAt(op, thread); }
#endif

}  // namespace freezevm::vm
