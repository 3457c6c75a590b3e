// Checks a test in a process of its own, so that a crash, an exit or a hang costs that test alone,
// and no test meets the classes that another has initialised.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "lab/process/isolation.h"
#include "lab/verdicts/library_choice.h"

namespace freezevm::lab {

struct JudgeSettings {
  Boot boot;
  check::Limits limits;
  // The outcomes of a report that are to be explained. May be empty. It runs in the test's process,
  // as do the two below.
  std::function<std::vector<std::string>(const TestReport&)> toExplain;
  check::SourceLines sourceLines;
  std::function<void(vm::Vm&)> afterwards;
  size_t jobs = 1;  // Tests at once.
};

// Those of the virtual machine in which a test is judged.
vm::Options optionsForSetUp(vm::Options judged);

// One judgement for each query, of which there is at least one. The first one's options start the
// virtual machine, and say which library is wanted. Throws an InputError if the test has come upon
// code of the input that does not verify or link.
std::vector<Judgement> judge(const LitmusTest& test, const UserClasses& classes,
                             std::span<const check::Query> queries, const JudgeSettings& settings,
                             const Watcher& watcher);

// The same for each test, side by side, and delivered in order. After Ctrl-C no more are begun.
void judgeAll(std::span<const LitmusTest> tests, const UserClasses& classes,
              std::span<const check::Query> queries, const JudgeSettings& settings,
              const Watcher& watcher, const std::function<void(std::vector<Judgement>)>& deliver);

// One attempt, on a library that `judge` has chosen before.
std::vector<Judgement> judgeOn(vm::Library library, const LitmusTest& test,
                               const UserClasses& classes, std::span<const check::Query> asked,
                               const JudgeSettings& settings, const Watcher& watcher);

}  // namespace freezevm::lab
