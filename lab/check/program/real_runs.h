// Watches the Java code that runs outside the search: the set-up, early initialisers and natives.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gc/roots.h"
#include "vm/class.h"

namespace freezevm::lab::check {

inline constexpr std::string_view kProcessorsNote =
    "The number of processors is this machine's. An outcome that needs another is missing.";

enum class Clock : uint8_t { Nanos, Millis };

// While it lives it stands between the calling thread and the natives that start a thread, read a
// clock, give an identity hash or count processors. The library's seeds are the same in every run.
class RealRuns {
 public:
  explicit RealRuns(vm::Thread& thread);
  RealRuns(const RealRuns&) = delete;
  RealRuns& operator=(const RealRuns&) = delete;
  ~RealRuns();

  // Comes after each run, which may have changed the initial memory. Throws a Stop if it has left
  // a thread running, which the search would know nothing of.
  void finish(bool ranUsersCode = false);
  // After one of the user's that leaves the heap as it was.
  void keepNotes() { notes_.merge(pendingNotes_); }
  size_t count() const { return count_; }

  // A sentence for each matter of chance that the user's code has had one value of.
  std::set<std::string> notes() const;
  // Whether the user's code has read a clock, or made a generator that does.
  bool mayHaveSeeded() const;
  // Where the search's clock starts: no earlier than what that code has seen.
  int64_t firstReading(Clock clock) const { return firstReadings_[static_cast<size_t>(clock)]; }

 private:
  static constexpr std::array<int64_t, 2> kOrigins = {1'000'000'000'000, 1'700'000'000'000};

  // What stands in for the natives. Another thread than the watched one may call them too.
  template <Clock kClock>
  static vm::Result readClock(vm::Thread& thread, const vm::Slot* arguments);
  static vm::Result readInstant(vm::Thread& thread, const vm::Slot* arguments);
  static vm::Result launch(vm::Thread& thread, const vm::Slot* arguments);
  static vm::Result hash(vm::Thread& thread, const vm::Slot* arguments);
  static vm::Result countProcessors(vm::Thread& thread, const vm::Slot* arguments);
  static vm::Result needsInitializing(vm::Thread& thread, const vm::Slot* arguments);

  void watch(std::string_view name, vm::Native standIn);

  vm::Vm& vm_;
  RealRuns* outer_;
  std::vector<std::pair<vm::Method*, vm::Native>> watched_;  // With what each was bound to.
  std::deque<gc::Root> started_;
  std::array<std::optional<int64_t>, 2> readings_;  // In the current run.
  std::array<int64_t, 2> firstReadings_ = kOrigins;
  std::set<std::string_view> pendingNotes_;  // Of the current run.
  std::set<std::string_view> notes_;
  size_t count_ = 0;
};

// Of a real Thread: whether it was ever started, and whether it has ended.
bool wasStarted(vm::Object& thread);
bool hasTerminated(vm::Object& thread);

}  // namespace freezevm::lab::check
