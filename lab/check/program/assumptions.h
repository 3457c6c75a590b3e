// What the searches of one query take for granted about the program, until it shows otherwise.
//
// Most programs interrupt nobody, leave a Thread's monitor alone and never read the clock, and the
// words that would follow those things multiply the executions. So each is left out until the
// program is seen to do it, and then the query starts again.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "lab/check/graph/heap.h"

namespace freezevm::lab::check {

enum class Fact : uint8_t {
  // Of a Thread.
  IsInterrupted,
  IsLocked,       // Then start(), join() and its end use its monitor, as the library's code does.
  IsLeftRunning,  // The actor that starts it may end without having joined it.
  // Of an array that is accessed several elements at once. With neither, each is a location.
  IsViewedWhole,  // Some such access races or is atomic, so each is of one location.
  HasMixedSizes,  // But two sizes overlap, so it cannot be.
  // Of a class: what a thread does depends on the name of one of its fresh objects, as a hash does.
  NeedsNames,
  // Of an address in native memory: some access starts or ends there, so locations do.
  IsBoundary,
  // Of the program.
  CountsThreads,
  SharesClock,
  HasTaskThreads,  // They stand in for the common ForkJoinPool.
  HasLongWait,     // Then two threads that have let different times pass are not alike.
  FreezesForeignObjects,
};

inline constexpr int64_t kCentury =
    int64_t{1'000'000'000} * 3600 * 24 * 365 * 100;  // In nanoseconds.

class Assumptions {
 public:
  // False until it has been learnt. Learning what was denied throws Restart::Query.
  bool holds(Fact fact, const ObjectName& subject = {});
  void learn(Fact fact, const ObjectName& subject = {});
  // Learns all that the other has, and takes its notes.
  void adopt(const Assumptions& other);

  // A program that waits a minute for its threads does not mean that the wait may end at any
  // moment. So a long wait is taken to outlast them, until an execution hangs or the time that
  // all threads let pass adds up to half of it. These three may throw Restart::Query.
  bool mayExpire(int64_t nanos);
  void noteTimePassed(ThreadId thread, int64_t nanosInAll);
  void noteHang();
  void distrustLongWaits() { trustsLongWaits_ = false; }
  bool trustsLongWaits() const { return trustsLongWaits_; }
  // Whether it matters how much time a thread has let pass.
  bool countsTime() { return trustsLongWaits_ && holds(Fact::HasLongWait); }

  // A sentence on something that the verdict rests on.
  void note(std::string sentence) { notes_.insert(std::move(sentence)); }
  std::set<std::string> notes() const;

  // Whether the JDK's synchronizers may be taken for correct, and which have been. See
  // lab/check/search/interleavings.h.
  bool allowsContracts = false;
  std::set<std::string> contracts;

 private:
  bool hasTrusted() const { return trustsLongWaits_ && shortestTrusted_ != INT64_MAX; }

  std::map<std::pair<Fact, ObjectName>, bool> facts_;
  bool trustsLongWaits_ = true;
  int64_t shortestTrusted_ = INT64_MAX;
  std::map<ThreadId, int64_t> timePassed_;  // The most in any execution.
  int64_t timeInAll_ = 0;
  std::set<std::string> notes_;
};

}  // namespace freezevm::lab::check
