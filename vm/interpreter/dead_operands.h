// Keeps registers that the interpreter no longer needs from holding objects alive.
//
// The collector scans whole frames, and a popped operand stays in its register until another
// overwrites it. If it was the first node of a queue, it would keep every later node alive.
#pragma once

namespace freezevm::vm {

struct Thread;

// The thread itself calls this, from the runtime: around collections, and before it blocks.
void clearDeadOperands(Thread& thread);

}  // namespace freezevm::vm
