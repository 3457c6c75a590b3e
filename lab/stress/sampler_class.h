// Writes the class that fits one litmus test to the samplers of lab/api/freezevm/lab.
#pragma once

#include <cstdint>
#include <vector>

#include "lab/litmus/litmus_test.h"

namespace freezevm::lab {

// A subclass of BatchSampler or of TerminationSampler. Each actor gets a loop of its own, in
// which the JIT knows every type and can inline the actor:
//
//   void loop0(int from, int to) { for (; from < to; from++) states[from].actor(results[from]); }
//
// `states` is volatile, so that no load is hoisted out of the loop or shared between two samples.
std::vector<uint8_t> writeSamplerClass(const LitmusTest& test);

}  // namespace freezevm::lab
