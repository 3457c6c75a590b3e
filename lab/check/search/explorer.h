// Enumerates the executions of a test, a slice of time at once.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "lab/check/search/live_events.h"
#include "lab/check/search/search.h"
#include "lab/check/search/stepper.h"

namespace freezevm::lab::check {

// Says whether a slice of a search is over.
using Pause = std::function<bool()>;

// Its functions may throw a Stop, or Restart::Query.
class Explorer {
 public:
  Explorer(World& world, Budget& budget, const Visitor& visit, SearchResult& result,
           bool appliesFinalRule)
      : world_(world),
        budget_(budget),
        visit_(visit),
        result_(result),
        stepper_(world, appliesFinalRule, budget) {}

  // Returns whether it has now been through all executions.
  bool explore(const Pause& pause);

  // Follows random paths, to come early upon what explore() would reach late.
  void probe(const Pause& pause);

  // Reports the outcomes of a state whose actors have all ended, once the arbiter has run.
  void finish(State state);

  // For a witness, which shows even those that could see nothing else.
  void keepAllReads() { stepper_.omitsReads = false; }

  uint64_t executions() const { return executions_; }
  // A guess at how much of the walk is done, from 0 to 1.
  double fractionDone() const { return fractionDone_; }

 private:
  State firstState();
  void followRandomPath();
  void setThorough(bool isThorough);
  void startAgain();

  bool leadsNowhere(const State& state);
  bool waitsInVain(const State& state) const;
  bool spinsForever(const State& state, ThreadId thread);
  std::optional<ThreadId> whoseTurn(const State& state);
  ThreadSet contenders(const State& state) const;
  void expand(State state, std::vector<State>& next);
  void conclude(State state, std::vector<State>& next);
  bool reportExceptions(const State& state);
  bool reportHang(const State& state);
  void reportResults(const State& state);
  void report(const std::string& outcome, const State& state);

  World& world_;
  Budget& budget_;
  const Visitor& visit_;
  SearchResult& result_;
  Stepper stepper_;

  std::vector<State> pending_;
  std::vector<double> shares_;  // Of each pending state, if siblings' subtrees were of one size.
  double fractionDone_ = 0;
  DigestTable seen_;        // By their live events.
  bool isThorough_ = true;  // Most random paths leave out promises and excuses, which seldom pay.
  uint64_t passSteps_ = 0;
  uint64_t executions_ = 0;
  std::minstd_rand dice_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): a search is repeatable.
};

}  // namespace freezevm::lab::check
