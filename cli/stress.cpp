// `freezevm stress`: runs litmus tests on real threads.
#include "lab/stress/stress.h"

#include <fmt/core.h>

#include <cstdio>
#include <memory>

#include "cli/boot.h"
#include "cli/command.h"
#include "cli/terminal.h"

namespace freezevm::cli {
namespace {

struct StressOptions {
  NameFilter filter;
  lab::StressSettings stress;
};

std::vector<lab::LitmusTest> selectTests(const Input& input, const NameFilter& filter) {
  auto tests = lab::findLitmusTests({input.classPath, input.classes}, filter);
  if (tests.empty()) {
    throw UsageError(fmt::format("{} has no @JCStressTest class{}", input.name,
                                 filter ? " whose name matches --test" : ""));
  }
  return tests;
}

void printReports(const std::vector<lab::TestReport>& reports) {
  lab::Json::Array tests;
  for (const lab::TestReport& report : reports) tests.push_back(toJson(report));
  fmt::print("{}", lab::Json::document().set("model", "hardware").set("tests", tests).text());
}

int stress(StressOptions settings, const Invocation& call) {
  std::vector<lab::LitmusTest> tests = selectTests(call.input, settings.filter);
  if (call.stats) settings.stress.afterwards = printStatistics;
  lab::Watcher watcher{.interrupt = &catchInterrupt()};
  auto bootInput = [&](const vm::Options& options) { return boot(call.input, options); };

  std::vector<lab::TestReport> reports;
  for (const lab::LitmusTest& test : tests) {
    if (watcher.interrupted()) break;
    if (!call.stats)
      showProgress(fmt::format("[{}/{}] {}", reports.size() + 1, tests.size(), test.name));
    reports.push_back(lab::stress(test, call.options(), settings.stress, bootInput, watcher));
    clearProgress();
    if (!call.json) fmt::print("{}\n", formatReport(reports.back(), wantsColour()));
  }
  if (call.json) {
    printReports(reports);
  } else {
    fmt::print("{}", formatSummary(reports, wantsColour()));
  }
  return exitCodeOf(reports);
}

}  // namespace

Command stressCommand() {
  auto settings = std::make_shared<StressOptions>();
  return {
      .name = "stress",
      .summary = "Run litmus tests on real threads and count their outcomes",
      .runsOnHardware = true,
      .options = {filterOption("--test", "Only the tests whose names match", settings->filter),
                  secondsOption("--time", "How long to sample each test (default 1)",
                                settings->stress.seconds),
                  secondsOption("--timeout",
                                "How long an actor may take before it counts as hung (default 5)",
                                settings->stress.timeoutSeconds)},
      .examples = {{"freezevm stress Tests.java --time 5", "Sample each test for five seconds"},
                   {"freezevm stress Tests.java --freeze=none --schedule=eager",
                    "Make a missing freeze visible, even on x86"}},
      .body = [settings](const Invocation& call) { return stress(*settings, call); }};
}

}  // namespace freezevm::cli
