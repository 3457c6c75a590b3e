// Copying memory that other threads, and the collector, may be reading.
//
// The checker follows this order. Each element is loaded and stored once, whole, before the next.
// A clone goes by rising offset. Neighbours may share one wider access, which shows nothing new.
#pragma once

#include <cstddef>
#include <cstdint>

namespace freezevm::vm {

// Whether System.arraycopy starts with the last element, and not with the first.
constexpr bool copiesDownwards(bool sameArray, int64_t fromIndex, int64_t toIndex) {
  return sameArray && fromIndex < toIndex;
}

// From the first word up.
void copyWords(uint64_t* to, const uint64_t* from, size_t count);

}  // namespace freezevm::vm
