// Which timed waits may time out. In a litmus test any may, at any moment. A program that waits a
// minute for its threads does not mean that, so there a long wait is taken to outlast them, until
// an execution hangs or a thread lets nearly as much time pass.
#pragma once

#include <algorithm>
#include <cstdint>

#include "lab/check/program/unsupported.h"

namespace freezevm::lab::check {

class Timeouts {
 public:
  explicit Timeouts(bool trustsLongWaits) : trustsLongWaits_(trustsLongWaits) {}

  // These three may throw Revised.
  bool mayExpire(int64_t nanos) {
    if (nanos >= kCentury) return false;
    if (!trustsLongWaits_ || nanos < kLong) return true;
    shortestTrusted_ = std::min(shortestTrusted_, nanos);
    noteClock(latestClock_);
    return false;
  }
  void noteClock(int64_t nanos) {
    latestClock_ = std::max(latestClock_, nanos);
    if (latestClock_ > shortestTrusted_ / 2) noteHang();
  }
  void noteHang() {
    if (!hasTrusted()) return;
    trustsLongWaits_ = false;
    throw Revised();
  }

  bool hasTrusted() const { return trustsLongWaits_ && shortestTrusted_ != INT64_MAX; }

 private:
  static constexpr int64_t kLong = 1'000'000'000;
  static constexpr int64_t kCentury = kLong * 3600 * 24 * 365 * 100;

  bool trustsLongWaits_;
  int64_t shortestTrusted_ = INT64_MAX;
  int64_t latestClock_ = 0;
};

}  // namespace freezevm::lab::check
