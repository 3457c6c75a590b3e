// A thread's variants, such as its interpreted and its compiled code, are searched as one for as
// long as no other thread could tell them apart.
#pragma once

#include <vector>

#include "lab/check/search/histories.h"

namespace freezevm::lab::check {

// Sets Variant::group.
void formGroups(const World& world, Actor& actor);

// Appends a state for each group. That of the first variant comes last.
void split(World& world, Histories& histories, const State& state, ThreadId thread,
           std::vector<State>& next);

}  // namespace freezevm::lab::check
