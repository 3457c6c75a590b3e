// All the searches that one model needs for a test.
//
// A machine model is searched first with every thread in plain compiled code. Each other regime of
// each thread is then rehearsed against what that search saw. Those that do something new join the
// lineup and the search is made again, until none does. If some class may be initialised at either
// time, all of that is done twice.
#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "lab/check/checker.h"
#include "lab/check/search/search.h"

namespace freezevm::lab::check {

enum class Aim : uint8_t {
  AllOutcomes,
  SomeOutcomes,  // The visitor expects to stop early.
  Witness,
  WitnessWithoutFinalRule,
};

class Exploration {
 public:
  // Is shown finished executions, and returns whether more are wanted.
  using Visit = std::function<bool(const std::string& outcome, const World&, const State&)>;

  Exploration(Harness& harness, Model model, const vm::Options& options, const Limits& limits,
              const Watcher& watcher);

  // `suffices` is asked between searches.
  SearchResult run(Aim aim, const Visit& visit, const std::function<bool()>& suffices = {});

  // Those on which all threads can run to give the outcome. If it takes a mixture, those in it.
  Engines enginesOf(const std::string& outcome) const;
  const std::string& bound() const { return bound_; }  // See Regimes::describeBound.

 private:
  // For one execution, a bit for each thread that can give it on that engine.
  struct Cast {
    uint32_t all = 0;
    uint32_t interp = 0;
    uint32_t jit = 0;
    uint32_t speculative = 0;

    auto operator<=>(const Cast&) const = default;
  };
  struct Credit {
    Engines alone = 0;
    Engines mixed = 0;
  };

  void explore(Code& code);
  bool searchRounds(Code& code, Regimes& regimes, Lineup& lineup);
  bool searchOnce(World& world);
  bool addNewcomers(World& world, ThreadId thread, Lineup& lineup, bool takesAll);
  void credit(Regimes& regimes, const Lineup& lineup, bool settled);
  bool goesOn() const {
    return wanted_ && result_.stoppedBy.empty() && !(suffices_ && suffices_());
  }
  double elapsed() const;
  void poll();
  void look();  // At the clock and the watcher. May halt.
  std::string describeTimeout() const;

  Harness& harness_;
  Model model_;
  const vm::Options& options_;
  const Limits& limits_;
  const Watcher& watcher_;

  Aim aim_ = Aim::AllOutcomes;
  Visit visit_;
  std::function<bool()> suffices_;
  SearchResult result_;
  bool wanted_ = true;
  size_t searches_ = 0;
  std::chrono::steady_clock::time_point start_;
  uint32_t polls_ = 0;
  double nextReport_ = 0;
  std::map<std::string, std::set<Cast>> casts_;
  std::map<std::string, Credit> credits_;
  std::string bound_;
};

}  // namespace freezevm::lab::check
