// Finds the fewest barriers with which some tests pass, and the weakest among equals.
//
// This is the implicit hitting set method, as MaxSAT solvers use it. It takes the cheapest plan
// that has a member of every core (trials.h) so far, and tries it. If a test fails, that gives a
// new core. The first plan to pass is the cheapest of all if the cores are certain. If some are
// not, each smaller plan that the certain ones leave open is tried as well.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "lab/minimize/plan_file.h"
#include "lab/verdicts/judge.h"

namespace freezevm::lab {

struct MinimizeSettings {
  JudgeSettings judging;
  double seconds = 120;  // For the whole search.
};

struct NeededBarrier {
  PlanEntry entry;
  std::string test;  // One that fails without it, and how. Empty if that could not be shown.
  std::string outcome;
};

struct MinimizedTest {
  std::string name;
  // With the plan. Forbidden if no plan passes, and Incomplete or Unsupported if it was left out.
  Verdict verdict = Verdict::Ok;
  std::string reason;
  vm::Library library = vm::Library::Small;
  std::vector<std::string> notes;
};

struct Minimum {
  bool found = false;   // Every test passes with the plan.
  bool proved = false;  // And with no plan of fewer barriers.
  std::string reason;   // Why not, if it is not proved.
  std::vector<NeededBarrier> barriers;
  std::shared_ptr<const vm::Plan> plan;  // For the tests that are Ok. Null if there is none.
  std::vector<MinimizedTest> tests;
};

// The tests run in processes of their own. The query's options govern the class library's barriers.
Minimum minimize(std::span<const LitmusTest> tests, const UserClasses& classes,
                 const check::Query& query, const MinimizeSettings& settings,
                 const Watcher& watcher);

// 1 if no plan passes, else 3 if the minimum is not proved, else 0.
int exitCodeOf(const Minimum& minimum);

}  // namespace freezevm::lab
