// The one statement of which operations a pass may move past which.
#pragma once

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Whether two references can be to the same object.
bool mayBeSameObject(const Instr* a, const Instr* b);

// Whether `later`, a plain load or store, may run before `earlier`. Operands and the branches that
// guard `later` are the caller's concern.
bool mayReorder(const Instr& earlier, const Instr& later);

// Whether the instruction may promise another thread the stores before it: the program's own
// synchronisation, a freeze, or code that is out of sight. An allocation barrier promises nothing.
bool mayRelease(const Instr& instr);

// Whether a load may be done once for all iterations of a loop.
bool isUnchangedBy(const Loop& loop, const Instr& load);

// Whether the instruction gives the same value for the same operands, wherever it stands.
bool isRepeatable(const Instr& instr);

// Whether the instruction has to run even if nothing uses its value.
bool hasEffect(const Instr& instr);

// A load or store, in plain mode, of a field or an element.
bool isPlainAccess(const Instr& instr);

// A load of a final instance field.
bool isFinalLoad(const Instr& instr);

inline bool isAllocation(const Instr& instr) {
  return instr.is(Op::New) || instr.is(Op::NewArray) || instr.is(Op::Clone);
}

}  // namespace freezevm::jit
