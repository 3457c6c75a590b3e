// Runs a plain program again and again, and counts what it prints.
#pragma once

#include "lab/stress/stress.h"

namespace freezevm::lab {

// Each run has a process of its own, since a program expects fresh statics. Assertions are on.
TestReport stressProgram(const LitmusTest& program, vm::Options options,
                         const StressSettings& settings, const Boot& boot, const Watcher& watcher);

}  // namespace freezevm::lab
