// A guard on code that runs for real, where the search cannot watch it.
#pragma once

#include <set>

#include "lab/check/graph/heap.h"

namespace freezevm::lab::check {

// The static fields that the user's code names, of all that the method may run by rapid type
// analysis. A class's initialiser does not count for its own fields.
std::set<const vm::Field*> staticsUsedBy(vm::Method& method);

}  // namespace freezevm::lab::check
