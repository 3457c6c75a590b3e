// `freezevm compare`: every placement on one input, as a table and as a page.
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/boot.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "jit/placements/placement.h"
#include "lab/compare/page.h"
#include "lab/compare/summary.h"
#include "vm/vm.h"

namespace freezevm::cli {
namespace {

using lab::compare::Experiment;
using lab::compare::Findings;

// Lower than those of `check` and `bench`, because they are spent once for each placement.
constexpr double kSearchSeconds = 5;
constexpr double kBenchSeconds = 0.5;
constexpr size_t kBenchProcesses = 5;

struct CompareSettings {
  NameFilter tests;
  NameFilter benchmarks;
  bool skipsBenchmarks = false;
  std::string page;
  Experiment experiment{.limits = {.seconds = kSearchSeconds},
                        .bench = {.processes = kBenchProcesses, .seconds = kBenchSeconds}};
};

std::string allPlacements() {
  std::string names;
  for (const jit::Placement& placement : jit::placements()) {
    names += fmt::format("{}{}", names.empty() ? "" : ",", placement.policy.name);
  }
  return names;
}

Experiment planExperiment(const CompareSettings& settings, const Invocation& call) {
  const Input& input = call.input;
  const lab::UserClasses classes(input.classPath, input.classes);
  Experiment experiment = settings.experiment;
  experiment.input = input.name;
  experiment.tests = lab::findLitmusTests(classes, settings.tests);
  if (settings.tests && experiment.tests.empty()) {
    throw UsageError(fmt::format("{} has no test whose name matches --test", input.name));
  }
  if (!settings.skipsBenchmarks) {
    experiment.benchmarks = lab::findBenchmarks(classes, settings.benchmarks);
    if (settings.benchmarks && experiment.benchmarks.empty()) {
      throw UsageError(
          fmt::format("{} has no benchmark whose name matches --benchmark", input.name));
    }
  }
  for (const auto& [label, options] : call.configurations) {
    experiment.configurations.push_back({label, options});
  }
  experiment.bench.timed = !lab::runsUnderEmulation();
  experiment.wantsWitnesses = !settings.page.empty();
  experiment.classes = input.classes;
  experiment.sourceLines = std::bind_front(&Input::sourceLine, &input);
  return experiment;
}

int compare(const CompareSettings& settings, const Invocation& call) {
  const Experiment experiment = planExperiment(settings, call);
  const lab::Watcher watcher{showProgress, &catchInterrupt()};
  const auto bootInput = [&](const vm::Options& options) { return boot(call.input, options); };
  const std::shared_ptr<vm::Vm> machine = bootInput(call.options());
  // What a static initialiser prints is no part of the report.
  machine->write = [](int, std::string_view bytes) { fmt::print(stderr, "{}", bytes); };

  const Findings findings = conduct(experiment, *machine, bootInput, watcher);
  const std::string page = settings.page.empty() ? "" : renderPage(experiment, findings, watcher);
  clearProgress();
  fmt::print("{}", call.json ? toJson(experiment, findings).text()
                             : formatFindings(experiment, findings, wantsColour()));
  if (call.stats) printStatistics(*machine);
  // Half an experiment does not replace the page of a whole one.
  if (!settings.page.empty() && !watcher.interrupted()) replaceFile(settings.page, page);
  return kSuccess;
}

Option againstOption(std::optional<lab::check::Model>& target) {
  std::vector<std::pair<std::string, std::optional<lab::check::Model>>> choices;
  for (const lab::check::Model model : lab::check::kModels) {
    if (isLanguage(model)) choices.emplace_back(nameOf(model), model);
  }
  choices.emplace_back("none", std::nullopt);
  return choiceOption("--against", "Also forbid what this model does not allow. Default jmm",
                      std::move(choices), target);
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
                  filterOption("--benchmark", "Only the benchmarks whose names match",
                               settings->benchmarks),
                  flagOption("--no-bench", "Time nothing", settings->skipsBenchmarks),
                  secondsOption("--time", "For each benchmark under each placement. Default 0.5",
                                experiment.bench.seconds)},
      .examples = {{"freezevm compare samples/compare/Segments.java --html report.html",
                    "Where should the barrier go?"},
                   {"freezevm compare --freeze=exit --reads=plain,fence-finals,acquire Test.java",
                    "What must a reader do on Alpha?"}},
      .body = [settings](const Invocation& call) { return compare(*settings, call); }};
}

}  // namespace freezevm::cli
