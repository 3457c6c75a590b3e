// A thread's variants, such as its interpreted and its compiled code, are searched as one for as
// long as no other thread could tell them apart.
#pragma once

#include <vector>

#include "lab/check/search/histories.h"

namespace freezevm::lab::check {

// Whether an outcome may depend on a cell of a fresh object.
bool showsFreshObjects(const World& world);

// Sets Variant::group.
void formGroups(const World& world, Actor& actor);

// In a test of many threads, only one at a time does what only speculative code would.
bool maySpeculate(const World& world, const State& state);

// Appends a state for each group. That of the first variant comes last.
void split(World& world, Histories& histories, const State& state, ThreadId thread,
           std::vector<State>& next);

}  // namespace freezevm::lab::check
