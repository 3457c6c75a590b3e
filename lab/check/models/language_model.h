// Which executions Java allows, final fields apart. For those see lab/check/models/final_rule.h.
#pragma once

#include "lab/check/graph/execution.h"

namespace freezevm::lab::check::language {

// Fills in Event::before for a new event.
void order(Execution& x, EventId event);

// Whether an execution is consistent, given that it was before this access was added or resolved.
// If that makes more happen before older events, it updates them.
bool admits(Execution& x, EventId access);

// sw: the events that a read or an acquire fence synchronises with.
EventSet synchronizesWith(const Execution& x, EventId event);

// The writes that would hide `write`, which may be kInitial, from a read that they happen before.
EventSet superseding(const Execution& x, EventId write, const Location& location);

// Whether a write can be seen before an earlier read of its thread has a value.
bool mayOvertake(const Execution& x, EventId write, EventId read);

bool readsFinalField(const Event& event);

}  // namespace freezevm::lab::check::language
