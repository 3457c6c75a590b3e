// Load buffering. When every thread waits at a read, the execution can go on only if some store
// overtakes the read before it:
//
//   r1 = x; y = 1;   ||   r2 = y; x = r2;
//
// So each thread runs ahead alone, on a guess for its read, and offers the stores that it gets to.
// Another thread may read an offer, which then is a promise: the execution counts only if the real
// run makes that store too. A value cannot come out of thin air, because it was offered before
// anything had read it.
//
// A machine offers only stores that do not depend on the guess. A compiler may remove a dependency,
// so a language model also offers those that come out the same for another value of the read.
#pragma once

#include <vector>

#include "lab/check/search/stepper.h"

namespace freezevm::lab::check {

// Whether some thread has promised more values than it has stores left.
bool promisesTooMuch(const State& state, const std::vector<Promise>& promises);

// Appends a state for each offer that a waiting thread can take.
void breakWaitingCycle(Model model, Stepper& stepper, const State& state, std::vector<State>& next);

}  // namespace freezevm::lab::check
