// Translates bytecode into the interpreter's operations, in one pass and without resolving classes.
//
//   iload_1; iload_2; iadd; istore_3    =>   r3 = r1 + r2
//   lload_0; lconst_1; lcmp; ifge L     =>   if r0 >= 1 jump L
//   aload_0; iload_1; invokevirtual m   =>   r4 = call m(r0, r1)
//
// Profiling and barriers are operations of their own, so code that needs none pays for none.
#pragma once

#include <memory>

#include "vm/interpreter/threaded_code.h"

namespace freezevm::vm {

// The method is verified.
std::unique_ptr<ThreadedCode> translate(Method& method, bool profiles);

}  // namespace freezevm::vm
