// Which classes of the library a test's actors may run, found from the class files alone.
#pragma once

#include <string>
#include <vector>

#include "lab/litmus/litmus_test.h"

namespace freezevm::lab {

// Sorted, as Java names them. It errs towards naming a class. It leaves out what only the set-up
// runs, and what is the virtual machine's own under either library: monitors, threads, VarHandles,
// copying, printing, and making an exception.
std::vector<std::string> libraryClassesUsedBy(const LitmusTest& test, const UserClasses& classes);

}  // namespace freezevm::lab
