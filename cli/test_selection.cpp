#include "cli/test_selection.h"

#include <fmt/core.h>

#include <array>

#include "cli/command.h"
#include "cli/input/class_name.h"
#include "lab/report/json.h"
#include "lab/report/markup.h"

namespace freezevm::cli {

std::vector<lab::LitmusTest> testsOf(const Input& input, const NameFilter& filter) {
  const lab::UserClasses classes(input.classPath, input.classes);
  if (lab::hasLitmusTest(classes)) return lab::findLitmusTests(classes, filter);
  std::vector<lab::LitmusTest> programs;
  for (const std::string& main : mainClassesOf(input)) {
    const std::string name = lab::displayName(main);
    if (!filter || filter(name))
      programs.push_back({.name = name, .testClass = main, .isProgram = true});
  }
  return programs;
}

std::vector<lab::LitmusTest> requireTestsOf(const Input& input, const NameFilter& filter) {
  std::vector<lab::LitmusTest> tests = testsOf(input, filter);
  if (!tests.empty()) return tests;
  throw UsageError(fmt::format("{} has no @JCStressTest class and no `main`{}", input.name,
                               filter ? " whose name matches --test" : ""));
}

std::vector<Option> selectionOptions(TestSelection& selection) {
  const Option test =
      filterOption("--test", "Only the tests whose names match. Also -t", selection.filter);
  const Option list = flagOption("--list", "Only name the tests. Also -l", selection.lists);
  return {test, aliasOf(test, "-t"), list, aliasOf(list, "-l")};
}

Option modeOption(std::string help, const std::function<void(double seconds)>& choose) {
  static constexpr std::array kSeconds = {0.05, 0.2, 1.0, 10.0, 60.0};
  return choiceOption("-m", std::move(help), {"sanity", "quick", "default", "tough", "stress"},
                      [choose](size_t index) { choose(kSeconds[index]); });
}

int listTests(const std::vector<lab::LitmusTest>& tests, bool asJson) {
  lab::Json::Array entries;
  for (const lab::LitmusTest& test : tests) {
    entries.push_back(lab::Json::object().set("name", test.name));
    if (!asJson) fmt::print("{}\n", lab::printable(test.name));
  }
  if (asJson) fmt::print("{}", lab::Json::document().set("tests", entries).text());
  return kSuccess;
}

}  // namespace freezevm::cli
