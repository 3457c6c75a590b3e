// Elapsed time, less the time that this thread has spent waiting for a core.
#pragma once

#include "lab/process/stopwatch.h"

namespace freezevm::lab {

// Unlike processor time this includes sleeping and blocking, which are a benchmark's own costs.
// Unlike wall time it leaves out the turns of other programs. Where the kernel keeps no
// scheduler statistics, it is wall time. A reading takes some microseconds.
class TurnClock {
 public:
  double seconds() const;
  double wallSeconds() const { return wall_.seconds(); }

 private:
  static double secondsQueued();

  // In this order, so that no wait is subtracted that the stopwatch has not seen.
  Stopwatch wall_;
  double queuedAtStart_ = secondsQueued();
};

}  // namespace freezevm::lab
