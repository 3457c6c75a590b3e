// Writes the class that makes one benchmark's objects, runs its fixtures and times its loop.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "lab/bench/benchmark.h"
#include "lab/bench/schedule.h"

namespace freezevm::lab {

enum class Runtime : uint8_t { Freezevm, HotSpot };

inline constexpr std::string_view kSinkClass = "freezevm/internal/Sink";
inline constexpr std::string_view kHotSpotMainClass = "freezevm/lab/bench/HotSpot";

std::string loopClassName(const Benchmark& benchmark);
std::string loopMethodName(size_t member);

// A subclass of freezevm.lab.bench.Loop, in the benchmark's package. For each member it has
//
//   long run0() {
//     long calls = 0, start = System.nanoTime();
//     do Sink.consume(receiver.benchmark(state)); while (++calls < limit);
//     return System.nanoTime() - start;
//   }
//
// The runtimes differ only in how a @Param is set. The method `filler` is `fillerSize` stores long,
// and only serves to move the code that is compiled after it.
std::vector<uint8_t> writeLoopClass(const Benchmark& benchmark, const Schedule& schedule,
                                    Runtime runtime, int fillerSize = 0);

}  // namespace freezevm::lab
