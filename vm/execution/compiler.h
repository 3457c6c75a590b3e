// The one interface between the runtime and the JIT, and the way back from a failed guess.
#pragma once

#include <cstdint>
#include <vector>

#include "vm/execution/stack_trace.h"
#include "vm/object.h"

namespace freezevm::vm {

// The runtime compiles one method at a time, but may call the rest from any thread at any time.
class Compiler {
 public:
  virtual ~Compiler() = default;

  // What Method::entry holds while a method has no code: a stub that calls vm::invoke. It is asked
  // of every loaded method, from the first compilation on, so it must be cheap.
  virtual const void* initialEntry(Method& method) = 0;

  // The code of a verified method, ready for any core to run, or null to leave it interpreted.
  // `version` goes into the code's resume points.
  virtual const void* compile(Thread& thread, Method& method, uint32_t version) = 0;

  // Likewise, code that enters at a loop header where the operand stack is empty.
  virtual const void* compileLoop(Thread& thread, Method& method, uint32_t offset,
                                  uint32_t version) = 0;

  virtual Result call(Thread& thread, Method& method, const void* code, const Slot* arguments) = 0;

  // `locals` holds max_locals slots, then the locked object of a synchronized method. The code runs
  // the method to its end, its unlock and freeze included.
  virtual Result callLoop(Thread& thread, const void* code, const Slot* locals) = 0;

  // If this is a return address in compiled code, appends its frames, innermost first.
  virtual void appendFrames(const void* returnAddress, std::vector<StackFrame>& frames) = 0;
};

struct ResumeFrame {
  Method* method;
  uint32_t offset;
  uint32_t stackDepth;  // In slots.
};

struct ResumePoint {
  Method* root;
  uint32_t version;                 // As given to compile or compileLoop.
  std::vector<ResumeFrame> frames;  // Outermost first.
  bool wipesCaller = false;  // The values lie at the bottom of a frame that nothing reads again.
};

// Leaves compiled code whose guess has failed, and interprets its frames to the end of the root.
//
// For each frame, `values` holds max_locals locals, the operand stack, and the locked object of a
// synchronized method (one slot, always there). The innermost frame executes again the branch,
// switch or invoke at its offset. The others stand at an invoke whose arguments are popped.
// Stack traces leave out the compiled frame that calls this.
Result resume(Thread& thread, const ResumePoint* point, const Slot* values);

}  // namespace freezevm::vm
