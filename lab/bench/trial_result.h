// What one process measured. All times are nanoseconds for one operation on one thread.
#pragma once

#include <vector>

#include "lab/bench/operation_counts.h"

namespace freezevm::lab {

struct IterationResult {
  double nanos = 0;
  std::vector<double> byMember;              // Not a number for one that has no thread.
  std::vector<std::vector<double>> samples;  // Under Mode::SampleTime: for each member.
};

struct TrialResult {
  double nanos = 0;  // Over all the iterations.
  std::vector<IterationResult> iterations;
  OperationCounts counts;  // Its barriers only under Options::countBarriers.
};

}  // namespace freezevm::lab
