// All the searches that one model needs for a test, on one budget.
//
// A machine model is searched first with every thread in plain compiled code. Each other regime of
// each thread is then rehearsed against what that search saw. Those that do something new join the
// lineup and the search is made again, until none does. If some class may be initialised at either
// time, all of that is done twice.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "lab/check/search/search.h"

namespace freezevm::lab::check {

class Exploration {
 public:
  // Is shown finished executions, and returns whether more are wanted.
  using Visit = std::function<bool(const std::string& outcome, const World&, const State&)>;

  // A language model takes no notice of the options.
  Exploration(Inquiry& inquiry, Model model, const vm::Options& options, Budget& budget)
      : inquiry_(inquiry), model_(model), options_(options), budget_(budget) {}

  // `forget` is called if what has been shown may not be real after all. `suffices` is asked
  // between searches.
  SearchResult run(Aim aim, const Visit& visit, const std::function<void()>& forget,
                   const std::function<bool()>& suffices = {});

  // Those on which all threads can run to give the outcome. If it takes a mixture, those in it.
  Engines enginesOf(const std::string& outcome) const;
  const std::string& bound() const { return bound_; }  // See Regimes::describeBound.
  const Races& races() const { return races_; }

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
  bool goesOn() const { return wanted_ && !result_.stop && !(suffices_ && suffices_()); }

  Inquiry& inquiry_;
  Model model_;
  const vm::Options& options_;
  Budget& budget_;

  Aim aim_ = Aim::AllOutcomes;
  Visit visit_;
  std::function<bool()> suffices_;
  SearchResult result_;
  bool wanted_ = true;
  size_t searches_ = 0;
  std::map<std::string, std::set<Cast>> casts_;
  std::map<std::string, Credit> credits_;
  std::string bound_;
  Races races_;
};

}  // namespace freezevm::lab::check
