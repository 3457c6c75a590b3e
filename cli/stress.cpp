// `freezevm stress`: runs litmus tests on real threads.
#include "lab/stress/stress.h"

#include <fmt/core.h>

#include <cstdio>
#include <memory>

#include "cli/boot.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "cli/test_selection.h"
#include "lab/report/markup.h"
#include "lab/verdicts/library_choice.h"

namespace freezevm::cli {
namespace {

struct StressOptions {
  TestSelection selection;
  lab::StressSettings stress;
};

void printReports(const std::vector<lab::TestReport>& reports) {
  lab::Json::Array tests;
  for (const lab::TestReport& report : reports) tests.push_back(toJson(report));
  fmt::print("{}", lab::Json::document().set("model", "hardware").set("tests", tests).text());
}

int stress(StressOptions settings, const Invocation& call) {
  std::vector<lab::LitmusTest> tests = requireTestsOf(call.input, settings.selection.filter);
  if (settings.selection.lists) return listTests(tests, call.json);
  const lab::UserClasses classes(call.input.classPath, call.input.classes);
  if (call.stats) settings.stress.afterwards = printStatistics;
  lab::Watcher watcher{.interrupt = &catchInterrupt()};
  auto bootInput = [&](const vm::Options& options) { return boot(call.input, options); };

  lab::LibraryChoice choice(classes);
  std::vector<lab::TestReport> reports;
  for (const lab::LitmusTest& test : tests) {
    if (watcher.interrupted()) break;
    if (!call.stats)
      showProgress(
          fmt::format("[{}/{}] {}", reports.size() + 1, tests.size(), lab::printable(test.name)));
    const auto attempt = [&](vm::Library library) {
      vm::Options options = call.options();
      options.library = library;
      const lab::TestReport report =
          lab::stress(test, options, settings.stress, bootInput, watcher);
      return std::vector<lab::Judgement>{{.report = report, .gaveUp = !report.supported}};
    };
    reports.push_back(choice.judge(test, call.options().library, attempt, watcher).front().report);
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
  std::vector<Option> options = selectionOptions(settings->selection);
  options.insert(
      options.end(),
      {modeOption("As in jcstress: a --time of 0.05, 0.2, 1, 10 or 60",
                  [settings](double seconds) { settings->stress.seconds = seconds; }),
       secondsOption("--time", "How long to sample each test (default 1)",
                     settings->stress.seconds),
       secondsOption("--timeout", "How long an actor may take before it counts as hung (default 5)",
                     settings->stress.timeoutSeconds)});
  return {.name = "stress",
          .summary = "Run litmus tests on real threads and count their outcomes",
          .runsOnHardware = true,
          .options = std::move(options),
          .examples = {{"freezevm stress Tests.java --time 5", "Sample each test for five seconds"},
                       {"freezevm stress Tests.java --freeze=none --schedule=eager",
                        "Make a missing freeze visible, even on x86"}},
          .body = [settings](const Invocation& call) { return stress(*settings, call); }};
}

}  // namespace freezevm::cli
