// A thread's variants, such as its interpreted and its compiled code, are searched as one for as
// long as no other thread could tell them apart.
#pragma once

#include <vector>

#include "lab/check/search/state.h"

namespace freezevm::lab::check {

// Whether an outcome may depend on a cell of a fresh object.
bool showsFreshObjects(const World& world);

// Whether all of them stand at the same action.
bool agree(const World& world, const Actor& actor);

// In a test of many threads, only one at a time does what only speculative code would.
bool maySpeculate(const World& world, const State& state);

// Appends a state for each group that agrees. That of the first variant comes last.
void split(World& world, State state, ThreadId thread, std::vector<State>& next);

// Tells each that its pending action has become this event.
void noteEvent(Actor& actor, EventId event);

}  // namespace freezevm::lab::check
