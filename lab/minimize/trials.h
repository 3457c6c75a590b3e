// Tries plans on one test, in that test's process, and learns from those that fail.
//
// A *core* is a set of candidates of which every plan that passes has one. It is found by adding to
// a plan that fails all that leaves it failing: the core is the rest. That is so if no barrier can
// bring a new outcome about, which holds for the interpreter, where a barrier only adds order. In
// compiled code it also changes what the optimiser does, so a core from there is only a good guess.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "lab/check/checker.h"
#include "lab/minimize/candidates.h"

namespace freezevm::lab {

struct Core {
  Choice members;
  bool isCertain = false;
};

// Says which limit kept a plan from being judged.
struct Undecided : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Whether it has an outcome that is forbidden, or an execution that never ends.
bool fails(const TestReport& report);
// The outcome that best shows why.
std::string failureOf(const TestReport& report);

class Trials {
 public:
  // `own` are the test's candidates. `requireTime` throws Undecided when the search is to end.
  Trials(check::Checker& checker, check::Query query, const Candidates& candidates,
         const Choice& own, std::function<void()> requireTime);

  // Nothing if the plan passes. These two may throw Undecided.
  std::optional<Core> refute(const Choice& plan);
  bool passes(const Choice& plan);

  // What the last plan to fail gave.
  const std::string& lastFailure() const { return lastFailure_; }

 private:
  bool failsOn(const Choice& plan, vm::Engine engine);
  Choice coreOf(Choice failing, vm::Engine engine);
  void addWhileFailing(Choice& failing, std::span<const uint32_t> more, vm::Engine engine,
                       bool isKnownToPass);

  check::Checker& checker_;
  check::Query query_;
  const Candidates& candidates_;
  const Choice& own_;
  std::function<void()> requireTime_;
  std::string lastFailure_;
};

}  // namespace freezevm::lab
