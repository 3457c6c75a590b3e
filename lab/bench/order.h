// What a trial's process is told, and what it answers. The other side is
// lab/api/freezevm/lab/bench.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "vm/barriers.h"

namespace freezevm::lab {

struct Order {
  enum class Kind : int32_t {
    SetUpTrial,
    SetUpIteration,  // `amount` is 0 in the warm-up and 1 in the measurement.
    ShortRuns,       // `amount` runs of the loop of a few calls each, or as many as `nanos` allows.
    TimedRun,        // Calls the benchmark for `amount` nanoseconds untimed, and then for `nanos`.
    SingleShot,
    TearDownIteration,
    TearDownTrial,
    CountArmCode,  // Only on freezevm. The answer is an ArmCounts, in whole numbers.
    CompareCode,   // Only on freezevm. The answer is 1 if its rival has the same machine code.
  };

  Order(Kind kind, double seconds = 0, int64_t amount = 0, int64_t core = -1)
      : kind(static_cast<int64_t>(kind)),
        nanos(static_cast<int64_t>(seconds * 1e9)),
        amount(amount),
        core(core) {}

  int64_t kind;
  int64_t nanos;
  int64_t amount;
  int64_t core;  // The one to move to first, if not negative. HotSpot stays where it is.
};

// A thread's counters, as Meter.java reads them. HotSpot has all but the barriers.
struct Counters {
  int64_t queuedNanos = 0;  // Spent waiting for a core, in the kernel or in a hypervisor.
  int64_t pageFaults = 0;
  int64_t compilations = 0;  // Any number that grows while the JIT is at work.
  int64_t bytes = 0;
  vm::BarrierCounts barriers{};
  vm::AccessCounts accesses{};
};

inline constexpr size_t kCounterWords = sizeof(Counters) / sizeof(int64_t);

// What one thread did in one turn.
struct Tally {
  size_t member = 0;
  int64_t calls = 0;
  int64_t timedCalls = 0;
  int64_t timedNanos = 0;
  int64_t wallNanos = 0;
  Counters counters;             // By how much they grew.
  std::vector<int64_t> samples;  // Under Mode::SampleTime: the nanoseconds of single operations.
};

// The answer to an order to call the benchmark. Throws a std::runtime_error if it is garbled.
std::vector<Tally> readTallies(std::span<const int64_t> words);

}  // namespace freezevm::lab
