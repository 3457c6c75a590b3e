// Chooses the values that are in registers where paths meet.
#pragma once

#include <span>
#include <vector>

#include "jit/codegen/liveness.h"

namespace freezevm::jit {

// The best general values and the best float values to have in registers when a merge or a loop
// starts, most wanted first. `held` says which values of Liveness::liveIn arrive in a register
// along the likeliest edge.
//
// A merge keeps what that edge brings. A loop also loads what it will use, and gives up what it
// would otherwise have to put aside and fetch back on every turn.
std::vector<const Instr*> valuesToHold(const Block& block, const Liveness& liveness,
                                       const std::vector<bool>& held, const Machine& machine);

}  // namespace freezevm::jit
