// The time and memory that a search may use, and its reports of progress.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>

#include "lab/check/program/stop.h"
#include "lab/report/watcher.h"

namespace freezevm::lab::check {

class Budget {
 public:
  Budget(double seconds, const Watcher& watcher) : seconds_(seconds), watcher_(watcher) {}

  // Says how far the search is: "armv8 had 7 executions".
  std::function<std::string()> describe;
  // If it is set, the search is of no more use once it says so.
  std::function<bool()> isPointless;

  double seconds() const { return seconds_; }
  // Counts a small piece of work. May throw a Stop.
  void step() {
    if (++steps_ % kStepsPerReading == 0) readClock();
  }
  uint64_t steps() const { return steps_; }
  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr uint64_t kStepsPerReading = 256;
  static constexpr double kSecondsPerReport = 0.2;

  void readClock();

  double seconds_;
  const Watcher& watcher_;
  Clock::time_point start_ = Clock::now();
  uint64_t steps_ = 0;
  double nextReport_ = kSecondsPerReport;
  int64_t firstResident_ = -1;
};

}  // namespace freezevm::lab::check
