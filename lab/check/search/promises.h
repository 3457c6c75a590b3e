// Load buffering. When every thread waits at a read, the execution can go on only if some store
// overtakes the read before it:
//
//   r1 = x; y = 1;   ||   r2 = y; x = r2;
//
// The method is the certified promises of Promising-Arm (Pulte and others, PLDI 2019), made only on
// demand. Each thread runs ahead alone, on a guess for its read, and offers the stores that it gets
// to. Another thread may read an offer, which then is a promise: the execution counts only if the
// real run makes that store too. A value cannot come out of thin air, because it was offered before
// anything had read it.
//
// On a machine this is complete. Take a consistent execution that extends the state. Preserved
// program order and reads-from have no cycle in it, so among the writes that the waiting reads see,
// one is first: neither it nor any unmade write that it needs is ordered after a waiting read. By
// induction along that order each of them is offered. Its thread runs ahead with every choice that
// the model allows, so it can give each read that the store depends on the write or the offer that
// it has in the execution. Any other read can take the last existing write that is no later than
// its own in coherence order, which orders no more than that one did.
//
// A compiler may remove a dependency, so a language model also offers the stores that come out the
// same for another value of the read. docs/search.md says where that departs from JLS 17.4.8.
#pragma once

#include <vector>

#include "lab/check/search/stepper.h"

namespace freezevm::lab::check {

// Whether some thread has promised more values than it has stores left.
bool promisesTooMuch(const State& state, const std::vector<Promise>& promises);

// False if a thread, while it waits, can have no write to offer that another's read would take.
bool mayOffer(Model model, const State& state, ThreadId thread, const Action& read);

// Appends a state for each offer that a waiting thread can take.
void breakWaitingCycle(Model model, Stepper& stepper, const State& state, std::vector<State>& next);

}  // namespace freezevm::lab::check
