// Copying memory that other threads, and the collector, may be reading.
//
// The checker follows this order. Each element is loaded and stored once, whole, before the next.
// A clone goes by rising offset. Neighbours may share one wider access, which shows nothing new.
#pragma once

#include <cstddef>
#include <cstdint>

#include "vm/object.h"

namespace freezevm::vm {

struct Thread;

// Whether System.arraycopy starts with the last element, and not with the first.
constexpr bool copiesDownwards(bool sameArray, int64_t fromIndex, int64_t toIndex) {
  return sameArray && fromIndex < toIndex;
}

// As arrayCopy in vm/runtime.h, for two arrays of one primitive class, or null. `Element` is the
// unsigned integer of that size.
template <typename Element>
Result copyPrimitives(Thread& thread, Object* from, int32_t fromIndex, Object* to, int32_t toIndex,
                      int32_t count);

// From the first word up.
void copyWords(uint64_t* to, const uint64_t* from, size_t count);

}  // namespace freezevm::vm
