// A thread as Java sees it: its java.lang.Thread, which starts it and hears of its end.
#pragma once

#include <cstdint>

#include "vm/object.h"

namespace freezevm::vm {

struct Thread;

// Starts a thread that runs `peer.run()` and then `peer.exit(uncaught)`.
Result startThread(Thread& parent, Object* peer, bool daemon, int64_t stackBytes);

// Has the thread's peer report an uncaught exception, if any, and terminate.
void finishThread(Thread& thread, Object* uncaught);

}  // namespace freezevm::vm
