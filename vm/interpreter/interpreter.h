// The interpreter.
//
// A method is translated once, at its first call, into operations on registers (translate.h). Each
// operation is a small function that ends by jumping to the next (operation.h). Frames lie on a
// stack of their own (frame.h), so a call from Java to Java is a jump too.
#pragma once

#include "vm/class.h"

namespace freezevm::vm {

// Runs a verified method.
Result interpret(Thread& thread, Method& method, const Slot* arguments);

}  // namespace freezevm::vm
