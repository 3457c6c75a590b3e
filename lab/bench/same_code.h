// Whether two configurations make the same machine code of a benchmark, as most placements do on
// x86-64. Then any difference in their times is chance, and no more need be measured.
#pragma once

#include <vector>

#include "vm/options.h"

namespace freezevm::vm {
struct Method;
struct Thread;
}  // namespace freezevm::vm

namespace freezevm::lab {

// Compiles the methods, and all that they call, under both options and from the profile that they
// have by now. False if any differ, or if a call could go to a method that cannot be named.
bool compileAlike(vm::Thread& thread, std::vector<vm::Method*> methods, const vm::Options& first,
                  const vm::Options& second);

}  // namespace freezevm::lab
