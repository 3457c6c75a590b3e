// Lets a higher layer hear of each collection.
#pragma once

#include <cstddef>
#include <cstdint>

namespace freezevm::gc {

struct Collection {
  bool isYoung = false;
  size_t allocatedBytes = 0;  // Since the one before.
  int64_t pauseNanos = 0;
};

// The observer is called once the world runs again, but under the heap's lock, so it must not use
// the heap. The latest call holds for the whole process.
void observeCollections(void (*observer)(const Collection&));

}  // namespace freezevm::gc
