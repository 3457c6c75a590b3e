// The methods of the class library that the checker does itself.
#pragma once

#include "vm/class.h"

namespace freezevm::lab::check {

struct Intrinsic;

// Null if the method's own code runs.
const Intrinsic* intrinsicFor(const vm::Method& method);

}  // namespace freezevm::lab::check
