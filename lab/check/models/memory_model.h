// What the search asks of a memory model.
#pragma once

#include "lab/check/graph/execution.h"
#include "lab/check/models/model.h"

namespace freezevm::lab::check {

// Adds an event, with what the model orders before it.
EventId append(Model model, Execution& x, const Event& event);

// Whether an execution is consistent, given that it was before this access was added or resolved.
// Adding events never makes an inconsistent one consistent.
bool isConsistent(Model model, Execution& x, EventId access);

// Whether a store can be seen before an earlier load of its thread has a value.
bool mayOvertake(Model model, const Execution& x, EventId write, EventId read);

}  // namespace freezevm::lab::check
