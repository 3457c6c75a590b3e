// Code that does not verify or link is a fault of the input, and neither an outcome of the test nor
// a gap in the checker. Linking is lazy, as in Java, so it counts only once a search has met it.
#pragma once

#include <string>

#include "lab/litmus/test_report.h"

namespace freezevm::vm {
class Vm;
}

namespace freezevm::lab {

// If the test died of a linkage error or was unsupported, and the input's code that `machine` has
// loaded has such an error: the message that `run` gives, and the place. Otherwise empty.
std::string linkErrorBehind(const TestReport& report, const LitmusTest& test,
                            const UserClasses& classes, vm::Vm& machine);

// The internal names of the user's classes that it has loaded.
std::vector<std::string> loadedProgramClasses(vm::Vm& machine);

}  // namespace freezevm::lab
