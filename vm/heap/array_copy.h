// Copying memory that other threads, and the collector, may be reading.
#pragma once

#include <cstddef>
#include <cstdint>

namespace freezevm::vm {

// The ranges may overlap. No word is torn.
void copyWords(uint64_t* to, const uint64_t* from, size_t count);

}  // namespace freezevm::vm
