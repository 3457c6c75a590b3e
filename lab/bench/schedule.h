// How many processes run a benchmark, and the iterations of each.
#pragma once

#include <cstddef>

namespace freezevm::lab {

struct Iterations {
  int count = 1;
  double seconds = 0;  // Of each. An iteration makes at least one call.
  int batchSize = 1;
};

struct Schedule {
  size_t processes = 1;
  Iterations warmup;
  Iterations measurement;

  // Of one process.
  double seconds() const {
    return warmup.count * warmup.seconds + measurement.count * measurement.seconds;
  }
};

}  // namespace freezevm::lab
