// Reads the thread's time on the run queue from the kernel.
#include "lab/bench/turn_clock.h"

#include <fstream>

namespace freezevm::lab {

double TurnClock::secondsQueued() {
  double nanosRunning = 0;
  double nanosQueued = 0;
  std::ifstream("/proc/thread-self/schedstat") >> nanosRunning >> nanosQueued;
  return nanosQueued / 1e9;
}

double TurnClock::seconds() const {
  double queued = secondsQueued() - queuedAtStart_;
  return wall_.seconds() - queued;
}

}  // namespace freezevm::lab
