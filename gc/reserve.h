// A little heap beyond the limit, so that a program can still report that it has run out.
#pragma once

#include <cstdint>

namespace freezevm::gc {

enum class Need : uint8_t {
  Handling,  // To make an OutOfMemoryError, and for the handler that catches it.
  Dying,     // To print an uncaught one. Handlers cannot use up this share.
};

// Raises the limit for small objects by a step, for good. All steps together come to 2 MiB.
void openReserve(Need need);

}  // namespace freezevm::gc
