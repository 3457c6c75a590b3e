// Which executions a processor can have: sc, x86-tso, armv8 and alpha.
#pragma once

#include <vector>

#include "lab/check/graph/execution.h"
#include "lab/check/models/model.h"

namespace freezevm::lab::check::machine {

// Fills in Event::before and Event::ancestry for a new event.
void order(Model model, Execution& x, EventId event);

// Whether an execution is consistent, given that it was before this access was added or resolved.
bool admits(const Execution& x, EventId access);

// A quick test: whether a read with this ancestry is too late to see the write, or kInitial, in
// whatever order the writes are.
bool isSurelyHidden(const Execution& x, EventId write, const Location& location,
                    const EventSet& ancestry);

// For an access that is not admitted: the locations, not yet `permuted`, for which another order of
// the writes might admit it. Empty if no order of theirs would.
std::vector<const Location*> ordersAgainst(const Execution& x, EventId access);

// ob: the accesses that every processor sees before this one.
EventSet orderedBefore(const Execution& x, EventId event);

// Whether a store can be seen before an earlier load of its thread has a value.
bool mayOvertake(const Execution& x, EventId write, EventId read);

}  // namespace freezevm::lab::check::machine
