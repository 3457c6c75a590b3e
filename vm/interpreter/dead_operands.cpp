// Clears the operand registers that the translator found dead at each frame's operation.
//
// The collector scans whole frames, and a popped operand stays in its register until another
// overwrites it. If it was the first node of a queue, it would keep every later node alive.
#include <algorithm>

#include "vm/interpreter/frame.h"
#include "vm/interpreter/threaded_code.h"
#include "vm/runtime.h"

namespace freezevm::vm {

void clearDeadOperands(Thread& thread) {
  for (Frame* frame = thread.frame; frame; frame = frame->caller) {
    if (!frame->code || !frame->at) continue;
    const bytecode::Code& code = *frame->code->method.code;
    const uint32_t live = frame->code->originOf(frame->at).liveOperands;
    Slot* operands = frame->registers() + code.maxLocals;
    for (uint32_t slot = 0; slot < std::min(code.maxStack + 1U, kTrackedOperands); ++slot) {
      if ((live >> slot & 1) == 0) operands[slot] = 0;
    }
  }
}

}  // namespace freezevm::vm
