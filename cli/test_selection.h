// Which litmus tests an input has, and the options that choose among them.
#pragma once

#include <vector>

#include "cli/input/input.h"
#include "cli/option.h"
#include "lab/litmus/litmus_test.h"

namespace freezevm::cli {

// The input's jcstress tests that pass the filter. If it has none at all, its `main` is one test.
// Empty if nothing is left.
std::vector<lab::LitmusTest> testsOf(const Input& input, const NameFilter& filter);

// The same, but throws a UsageError for none.
std::vector<lab::LitmusTest> requireTestsOf(const Input& input, const NameFilter& filter);

struct TestSelection {
  NameFilter filter;
  bool lists = false;
};

// --test and --list, under jcstress's names too.
std::vector<Option> selectionOptions(TestSelection& selection);

// jcstress's -m. `choose` gets the seconds for which the mode samples a test.
Option modeOption(std::string help, const std::function<void(double seconds)>& choose);

// Prints what --list asks for, and gives the exit code.
int listTests(const std::vector<lab::LitmusTest>& tests, bool asJson);

}  // namespace freezevm::cli
