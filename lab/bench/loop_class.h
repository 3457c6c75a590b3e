// Writes the class that makes one benchmark's objects, runs its fixtures and times its loop.
#pragma once

#include <cstdint>
#include <vector>

#include "lab/bench/benchmark.h"

namespace freezevm::lab {

// The class has setUpTrial, setUpIteration, tearDownIteration and tearDownTrial, and
//
//   long run(long calls) {
//     long start = System.nanoTime();
//     do Sink.consume(receiver.benchmark(state)); while ((calls -= one) > 0);
//     return System.nanoTime() - start;
//   }
//
// `one` is volatile, so that no load leaves the loop. Where there are fixtures for each
// invocation, `run` times each call alone. The method `filler` is `fillerSize` stores long, and
// only serves to move the code that is compiled after it.
std::vector<uint8_t> writeLoopClass(const Benchmark& benchmark, int fillerSize);

}  // namespace freezevm::lab
