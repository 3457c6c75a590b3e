// Turns an access beyond the end of a mapped file, which somebody has cut short, into an
// InternalError, as HotSpot does.
//
// Compiled code cannot throw from any instruction. So the handler of SIGBUS moves the page aside
// and lets the access finish on a blank one. The thread throws when its next native call returns,
// which for an access of a buffer is at once (vm/callsites/unsafe_access.cpp), and the page is then
// put back.
#pragma once

#include <atomic>

#include "vm/object.h"

namespace freezevm::vm {

struct Thread;

// How many threads have a fault to throw. Java code reads it.
extern std::atomic<int32_t> pendingMappedFaults;

// Called before a file is mapped.
void catchMappedFaults();

// Gives `result`, unless this thread has a fault to throw.
Result throwAnyMappedFault(Thread& thread, Result result);

}  // namespace freezevm::vm
