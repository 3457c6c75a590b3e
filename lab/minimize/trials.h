// Tries plans on one test, and finds cores from those that fail. Each trial has a process of its
// own. All that passes from one to the next is which outcomes the language allows, and that does
// not depend on a plan.
//
// A *core* is a set of candidates of which every plan that passes has one. It is found by adding to
// a plan that fails all that leaves it failing: the core is the rest. That is so if no barrier can
// bring a new outcome about, which holds for the interpreter, where a barrier only adds order. In
// compiled code it also changes what the optimiser does, so a core from there is only a good guess.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "lab/minimize/candidates.h"
#include "lab/verdicts/judge.h"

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

// What the trials of all tests have in common.
struct TrialContext {
  const UserClasses& classes;
  const JudgeSettings& judging;
  Candidates& candidates;
  Watcher watcher;
  std::function<std::string()> whyToStop;  // Empty while the search may go on.
};

class Trials {
 public:
  // `bare` is the verdict with no barrier. It settles which library the test runs on.
  Trials(const LitmusTest& test, check::Query query, const Judgement& bare,
         const TrialContext& context);

  // The candidates in the classes that any trial so far has loaded. A barrier elsewhere could not
  // have changed one, so a core stays a core as this grows.
  const Choice& own() const { return own_; }

  // Nothing if the plan passes. These two may throw Undecided.
  std::optional<Core> refute(const Choice& plan);
  bool passes(const Choice& plan);

  // What the last plan to fail gave.
  const std::string& lastFailure() const { return lastFailure_; }

 private:
  bool hasFixedRules() const;
  void learnFrom(const Judgement& judgement, bool askedLanguageOfAll);
  TestReport run(const check::Query& query);
  TestReport runSparingLanguage(const check::Query& query);
  bool failsOn(const Choice& plan, vm::Engine engine);
  Choice coreOf(Choice failing, vm::Engine engine);
  void addWhileFailing(Choice& failing, std::span<const uint32_t> more, vm::Engine engine,
                       bool isKnownToPass);

  const LitmusTest& test_;
  check::Query query_;
  vm::Library library_;
  const TrialContext& context_;
  Choice own_;
  std::map<std::string, bool> languageAllows_;  // By outcome.
  std::string lastFailure_;
};

}  // namespace freezevm::lab
