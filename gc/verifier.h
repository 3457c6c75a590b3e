// Checks of the heap, made whenever Settings::collectEvery is set. Each collection then fills the
// dead cells with a pattern that is no valid address, so a lost root shows at its first use.
// A young collection also checks the cards: see YoungMarker::verifyCards.
#pragma once

#include "gc/heap.h"
#include "gc/page_pool.h"

namespace freezevm::gc {

void poison(Stretch stretch);

// Each of these names the fault and aborts if it finds one.

// Nothing has written to the cells since they died, or handed them out.
void verifyPoisoned(Stretch stretch);

// After marking, with the world stopped: a run's cells are clear, and what a marked object refers
// to is marked and was never freed.
void verifyCleared(const Run& run);
void verifyMarks();

// Neither takes a lock, so they can end a stopped world.
[[noreturn]] void failForLackOfMemory();
[[noreturn]] void failVerification(const char* fault, const void* address);

}  // namespace freezevm::gc
