// Under a language model, most of what threads have done under a lock is soon dead. Two states have
// the same outcomes if their threads stand at the same points, and they agree in the live events.
// So the orders in which threads take a lock need not multiply.
//
//   T1: synchronized (m) { n++; }      Whichever went first, there remain a write of 2 and a
//   T2: synchronized (m) { n++; }      release of m, once each thread has taken m again.
//
// Only the accesses of monitors and the plain ones of numbers that are not final can die. No chain
// of the final-field rule leads through those, and `so` has no place for them.
//
// - A read is dead once its thread has had an effect, since it is then in no idle turn of a loop.
// - A monitor's write is dead once there is another: whoever takes the monitor sees the last.
// - A number's write is dead once hb hides it from every running thread, and so from those that
//   they start.
//
// That needs hb among the past events to be transitive and final, and their legality to be settled.
// A state is not compared if a fence, a promise, an excuse or a volatile write to come may upset
// it.
#pragma once

#include "lab/check/search/digest.h"
#include "lab/check/search/state.h"

namespace freezevm::lab::check {

// Whether a state like this one has been seen. It looks only when a monitor has just been released,
// and notes in the state that it has.
bool isRepeated(const World& world, State& state, DigestTable& seen);

}  // namespace freezevm::lab::check
