// Fields that do not keep their referents alive. To the engines such a field is an ordinary one.
#pragma once

#include <cstdint>

namespace freezevm::gc {

// Makes the reference at `offset` in a scanned or permanent object weak, until it is found null. A
// collection that finds the referent dead stores null there and queues the holder, if that lives.
// A soft field is strong until the heap is nearly full. Only a mutator may call these.
void addWeak(void* holder, uint32_t offset, bool soft);

// Null if the queue is empty, which takes no lock. The queue keeps its holders alive.
void* takeClearedHolder();

// Blocks while the queue is empty.
void awaitClearedHolder();

}  // namespace freezevm::gc
