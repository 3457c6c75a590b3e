// The time and memory that a search may use, and its reports of progress.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>

#include "lab/report/watcher.h"

namespace freezevm::lab::check {

// Ends the whole search, and says which limit it met.
struct LimitReached : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Budget {
 public:
  // `describe` says how far the search is: "armv8 had 7 executions".
  Budget(double seconds, const Watcher& watcher, std::function<std::string()> describe)
      : seconds_(seconds), watcher_(watcher), describe_(std::move(describe)) {}

  // Counts a small piece of work. May throw LimitReached.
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
  std::function<std::string()> describe_;
  Clock::time_point start_ = Clock::now();
  uint64_t steps_ = 0;
  double nextReport_ = kSecondsPerReport;
  int64_t firstResident_ = -1;
};

}  // namespace freezevm::lab::check
