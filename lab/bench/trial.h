// One process's run of one benchmark: set-up, warm-up, measurement and tear-down.
#pragma once

#include <cstdint>

#include "lab/bench/benchmark.h"
#include "lab/bench/operation_counts.h"

namespace freezevm::vm {
struct Thread;
}

namespace freezevm::lab {

struct Iterations {
  int count = 1;
  double seconds = 0;  // Of each. An iteration makes at least one call.
};

struct TrialPlan {
  Iterations warmup;
  Iterations measurement;
  uint32_t layoutSeed = 0;  // Decides how far code and data are shifted.

  double seconds() const {
    return warmup.count * warmup.seconds + measurement.count * measurement.seconds;
  }
};

struct TrialResult {
  double nanosPerOperation = 0;
  OperationCounts counts;  // Its barriers only under Options::countBarriers.
};

// Throws a JavaError.
TrialResult runTrial(vm::Thread& thread, const Benchmark& benchmark, const TrialPlan& plan);

}  // namespace freezevm::lab
