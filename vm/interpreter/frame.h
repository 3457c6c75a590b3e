// The interpreter's stack, which is the thread's side stack to the collector.
#pragma once

#include <cstdint>

#include "vm/interpreter/operation.h"
#include "vm/threads/thread.h"

namespace freezevm::vm {

struct ThreadedCode;

// The registers follow it, and the callee's frame follows them.
struct Frame {
  ThreadedCode* code;
  // Set before anything that may call, throw or take a stack trace. Null while compiled code has
  // taken the method over.
  Operation* at;
  Frame* caller;
  Object* self;  // What a synchronized method has locked, or what a constructor will freeze.

  Slot* registers() { return reinterpret_cast<Slot*>(this + 1); }
  uint32_t offset() const;  // In the bytecode.
};

inline Frame* frameOf(Slot* registers) { return reinterpret_cast<Frame*>(registers) - 1; }

// Makes `frame` the innermost, and shows the collector the stack up to `end`.
inline void setInnermost(Thread& thread, Frame* frame, void* end) {
  thread.frame = frame;
  storePlain(thread.sideStackTop, end);
}

// One entry into the interpreter from native code.
struct Activation {
  Activation* outer;
  Frame* base;              // Stands for the native caller. Its one register takes the result.
  const void* nativeFrame;  // Places the activation among the compiled frames.
  const void* resumeFrame;  // That of `resume`, if this continues compiled code.
  Operation* next = nullptr;
  Object* exception = nullptr;
};

}  // namespace freezevm::vm
