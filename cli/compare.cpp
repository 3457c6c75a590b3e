// `freezevm compare`: every placement on one input, as a table and as a page.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <memory>

#include "cli/boot.h"
#include "cli/check_options.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "cli/test_selection.h"
#include "jit/placements/placement.h"
#include "lab/compare/page.h"
#include "lab/compare/summary.h"
#include "vm/loading/library_choice.h"

namespace freezevm::cli {
namespace {

using lab::compare::Experiment;
using lab::compare::Findings;

// Lower than those of `check` and `bench`, because they are spent once for each placement.
constexpr double kSearchSeconds = 5;
constexpr double kBenchSeconds = 0.4;
constexpr size_t kBenchProcesses = 10;
constexpr double kBenchPatience = 2;

struct CompareSettings {
  NameFilter tests;
  NameFilter benchmarks;
  bool skipsBenchmarks = false;
  bool skipsMinimum = false;
  std::string page;
  Experiment experiment{.limits = {.seconds = kSearchSeconds}, .bench = {.processes = 0}};
};

std::string allPlacements() {
  std::string names;
  for (const jit::Placement& placement : jit::placements()) {
    names += fmt::format("{}{}", names.empty() ? "" : ",", placement.policy.name);
  }
  return names;
}

bool mentionsThreads(const Input& input) {
  constexpr std::array kSigns = {"java/lang/Thread", "java/util/Timer", "/concurrent/", "parallel"};
  return std::ranges::any_of(input.classes, [&](const std::string& name) {
    const auto bytes = input.classPath.find(name).value_or(vm::ClassPath::Bytes());
    const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
    return std::ranges::any_of(
        kSigns, [&](const char* sign) { return text.find(sign) != std::string_view::npos; });
  });
}

void selectSubjects(Experiment& experiment, const CompareSettings& settings, const Input& input,
                    const lab::UserClasses& classes) {
  experiment.tests = testsOf(input, settings.tests);
  if (settings.tests && experiment.tests.empty()) {
    throw UsageError(fmt::format("{} has no test whose name matches --test", input.name));
  }
  const bool isProgram = !experiment.tests.empty() && experiment.tests.front().isProgram;
  // With no test it is the benchmarks' code that is counted, whether or not they are run.
  if (!settings.skipsBenchmarks || experiment.tests.empty() || isProgram) {
    experiment.benchmarks = lab::findBenchmarks(classes, settings.benchmarks);
    if (settings.benchmarks && experiment.benchmarks.empty()) {
      throw UsageError(
          fmt::format("{} has no benchmark whose name matches --benchmark", input.name));
    }
  }
  // The `main` of a benchmark starts JMH, and one thread alone needs no barrier.
  if (isProgram && !settings.tests && (!experiment.benchmarks.empty() || !mentionsThreads(input))) {
    experiment.tests.clear();
  }
}

Experiment planExperiment(const CompareSettings& settings, const Invocation& call,
                          const lab::UserClasses& classes) {
  const Input& input = call.input;
  Experiment experiment = settings.experiment;
  experiment.input = input.name;
  selectSubjects(experiment, settings, input, classes);
  for (const Configuration& each : call.configurations) {
    experiment.configurations.push_back({each.label, each.options});
  }
  lab::BenchSettings& bench = experiment.bench;
  if (bench.processes == 0 && bench.seconds == 0) bench.patience = kBenchPatience;
  if (bench.processes == 0) bench.processes = kBenchProcesses;
  if (bench.seconds == 0) bench.seconds = kBenchSeconds;
  bench.timed = !lab::runsUnderEmulation();
  experiment.runsBenchmarks = !settings.skipsBenchmarks;
  experiment.wantsMinimum = !settings.skipsMinimum;
  experiment.wantsWitnesses = !settings.page.empty();
  experiment.classes = input.classes;
  chooseLibraries(experiment.benchmarks, input.classPath);
  if (experiment.tests.empty())
    experiment.library = vm::chooseLibrary(input.classPath, input.classes);
  experiment.sourceLines = std::bind_front(&Input::sourceLine, &input);
  if (call.stats) experiment.afterChecking = bench.afterCounting = printStatistics;
  return experiment;
}

int compare(const CompareSettings& settings, const Invocation& call) {
  const lab::UserClasses classes(call.input.classPath, call.input.classes);
  const Experiment experiment = planExperiment(settings, call, classes);
  const lab::Watcher watcher{showProgress, &catchInterrupt()};
  const auto bootInput = [&](const vm::Options& options) { return boot(call.input, options); };

  const Findings findings = conduct(experiment, classes, bootInput, watcher);
  // Half an experiment does not replace the page of a whole one.
  const auto wantsPage = [&] { return !settings.page.empty() && !watcher.interrupted(); };
  const std::string page = wantsPage() ? renderPage(experiment, findings, watcher) : "";
  clearProgress();
  fmt::print("{}", call.json ? toJson(experiment, findings).text()
                             : formatFindings(experiment, findings, wantsColour()));
  if (wantsPage()) replaceFile(settings.page, page);
  return kSuccess;
}

Option againstOption(std::optional<lab::check::Model>& target) {
  std::vector<std::pair<std::string, std::optional<lab::check::Model>>> choices;
  for (const lab::check::Model model : lab::check::kModels) {
    if (isLanguage(model)) choices.emplace_back(nameOf(model), model);
  }
  choices.emplace_back("none", std::nullopt);
  return choiceOption("--against", "Also forbid what this model does not allow. Default jmm",
                      choices, target);
}

}  // namespace

Command compareCommand() {
  auto settings = std::make_shared<CompareSettings>();
  Experiment& experiment = settings->experiment;
  return {
      .name = "compare",
      .summary = "Check, count and time every barrier placement on your code",
      .takesLists = true,
      .defaultPlacements = allPlacements(),
      .options = {outputOption("--html", "FILE",
                               "Also write a page with code, witnesses and a plot", settings->page),
                  filterOption("--test", "Only the tests whose names match", settings->tests),
                  againstOption(experiment.against),
                  secondsOption("--time-limit", "For each search of a test. Default 5",
                                experiment.limits.seconds),
                  countOption("--loop-bound", "Turns of a loop that a search follows. Default 20",
                              experiment.limits.loopBound),
                  jobsOption(experiment.jobs),
                  filterOption("--benchmark", "Only the benchmarks whose names match",
                               settings->benchmarks),
                  flagOption("--no-bench", "Time nothing", settings->skipsBenchmarks),
                  flagOption("--no-minimum", "Do not search for the fewest barriers",
                             settings->skipsMinimum),
                  secondsOption("--time",
                                "For each benchmark under each placement. Default 0.4 or more",
                                experiment.bench.seconds),
                  countOption("--processes", "How many share that time. Default 10 or more",
                              experiment.bench.processes, 2)},
      .examples = {{"freezevm compare samples/compare/Segments.java --html report.html",
                    "Where should the barrier go?"},
                   {"freezevm compare --freeze=runtimes samples/compare/Segments.java",
                    "Which production runtimes' rules are safe, and at what price?"},
                   {"freezevm compare --freeze=exit --reads=plain,fence-finals,acquire Test.java",
                    "What must a reader do on Alpha?"}},
      .body = [settings](const Invocation& call) { return compare(*settings, call); }};
}

}  // namespace freezevm::cli
