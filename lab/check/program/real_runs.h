// Watches the Java code that runs outside the search: the set-up, early initialisers and natives.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>

#include "gc/roots.h"
#include "vm/class.h"

namespace freezevm::lab::check {

enum class Clock : uint8_t { Nanos, Millis };

// While it lives it stands between the calling thread and the natives that start a thread or read
// a clock.
class RealRuns {
 public:
  explicit RealRuns(vm::Thread& thread);
  RealRuns(const RealRuns&) = delete;
  RealRuns& operator=(const RealRuns&) = delete;
  ~RealRuns();

  // Comes after each run, which may have changed the initial memory. Throws a Stop if it has left
  // a thread running, which the search would know nothing of.
  void finish(bool ranUsersCode = false);
  size_t count() const { return count_; }

  // Whether the user's code has read a clock, as one that seeds a generator does.
  bool hasReadClock() const { return hasReadClock_; }
  // Where the search's clock starts: no earlier than what that code has seen.
  int64_t firstReading(Clock clock) const { return firstReadings_[static_cast<size_t>(clock)]; }

 private:
  template <size_t kIndex>
  static vm::Result intercept(vm::Thread& thread, const vm::Slot* arguments);

  RealRuns* outer_;
  std::array<vm::Method*, 3> methods_{};  // The two clocks, and Thread.launch.
  std::deque<gc::Root> started_;
  std::array<std::optional<int64_t>, 2> readings_;  // In the current run.
  std::array<int64_t, 2> firstReadings_ = {1'000'000'000'000, 1'700'000'000'000};
  bool hasReadClock_ = false;
  size_t count_ = 0;
};

// Of a real Thread: whether it was ever started, and whether it has ended.
bool wasStarted(vm::Object& thread);
bool hasTerminated(vm::Object& thread);

}  // namespace freezevm::lab::check
