// Gives a class file the StackMapTables that freezevm does without, and that `java` demands.
#pragma once

#include <cstdint>
#include <span>

#include "bytecode/bytes.h"
#include "bytecode/verifier.h"

namespace freezevm::bytecode {

// A method that has a table keeps it. Code that cannot be reached has no types to state, so it
// becomes `nop`s and an `athrow`. Throws a ClassError if a method fails to verify, or if values of
// two classes meet and `hierarchy`, which should be the JDK's, lacks one of them.
Bytes withStackMaps(std::span<const uint8_t> classFile, ClassHierarchy& hierarchy);

}  // namespace freezevm::bytecode
