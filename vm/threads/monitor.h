// Monitors, kept in an object's lock word.
//
// The word is 0 when the object is free and Thread::lockId when it is held once and nobody queues
// for it. So entering is an acquiring CAS from 0 to the id, and exiting a releasing CAS back. When
// either CAS fails, compiled code calls the function here.
#pragma once

#include <cstdint>

#include "vm/object.h"

namespace freezevm::vm {

struct Thread;

// The object is not null. Entering throws nothing; the rest throw IllegalMonitorStateException.
Result monitorEnter(Thread& thread, Object* object);
Result monitorExit(Thread& thread, Object* object);

// Waits for `nanos`, or kForever. Throws InterruptedException and clears the flag, as Java does.
Result monitorWait(Thread& thread, Object* object, int64_t nanos);
Result monitorNotify(Thread& thread, Object* object);
Result monitorNotifyAll(Thread& thread, Object* object);

bool holdsLock(const Thread& thread, const Object* object);

}  // namespace freezevm::vm
