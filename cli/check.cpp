// `freezevm check`: lists every outcome that a memory model allows a litmus test, and explains one.
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/boot.h"
#include "cli/check_options.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "cli/test_selection.h"
#include "lab/check/checker.h"
#include "lab/check/witness/drawing.h"
#include "lab/report/markup.h"
#include "lab/verdicts/judge.h"
#include "vm/vm.h"

namespace freezevm::cli {
namespace {

using lab::check::Model;

struct CheckSettings {
  TestSelection selection;
  lab::check::Query query;
  lab::check::Limits limits;
  std::optional<std::string> outcome;  // To explain.
  std::string graph;
  size_t jobs = 1;
};

// Results are printed as "0, 42", which a shell makes awkward to type.
std::string spelledAsIn(const lab::TestReport& report, const std::string& typed) {
  if (std::ranges::count(report.outcomes, typed, &lab::Outcome::id) > 0) return typed;
  if (typed == "(nothing)") return "";
  for (const lab::Outcome& outcome : report.outcomes) {
    if (lab::printable(outcome.id) == typed) return outcome.id;  // With \n for a new line.
  }
  std::string spaced;
  for (size_t i = 0; i < typed.size(); i++) {
    spaced += typed[i];
    if (typed[i] == ',' && typed[i + 1] != ' ') spaced += ' ';
  }
  return spaced;
}

// A forbidden outcome is worth more than an interesting one, and that more than any other.
int worthOf(const lab::Outcome& outcome) {
  if (!outcome.allowed) return 3;
  return outcome.expect == lab::Expect::AcceptableInteresting ? 2 : 1;
}

// Each test's process takes its own copy of a machine that has run nothing. So the classes that
// enclose the tests, which may be large, are parsed once for all.
lab::Boot sharedBoot(const std::vector<lab::LitmusTest>& tests, const Input& input,
                     vm::Options options) {
  std::shared_ptr<vm::Vm> ready;
  if (tests.size() > 1 && options.library != vm::Library::Jdk) {
    options.library = vm::Library::Small;
    options.assertions |= tests.front().isProgram;
    ready = boot(input, options);
    for (const lab::LitmusTest& test : tests) {
      const size_t nesting = test.testClass.find('$');
      if (nesting != std::string::npos) ready->load(test.testClass.substr(0, nesting));
    }
  }
  return [ready, &input](const vm::Options& wanted) {
    const bool fits = ready && wanted.library == vm::Library::Small &&
                      wanted.assertions == ready->options().assertions;
    return fits ? ready : boot(input, wanted);
  };
}

class CheckRun {
 public:
  CheckRun(const CheckSettings& settings, const Invocation& call)
      : settings_(settings), call_(call) {}

  void check(const std::vector<lab::LitmusTest>& tests) {
    const lab::UserClasses classes(call_.input.classPath, call_.input.classes);
    judgeAll(tests, classes, {&settings_.query, 1}, judgeSettings(tests),
             {showProgress, &catchInterrupt()}, [&](const std::vector<lab::Judgement>& judgements) {
               clearProgress();
               record(judgements.front());
             });
  }

  int finish() {
    if (call_.json) {
      const std::optional<Model>& against = settings_.query.against;
      lab::Json document = lab::Json::document();
      document.set("model", nameOf(settings_.query.model));
      document.set("against", against ? nameOf(*against) : "none");
      fmt::print("{}", document.set("tests", std::move(entries_)).text());
    } else {
      fmt::print("{}", formatSummary(reports_, wantsColour()));
    }
    if (!settings_.graph.empty() && !wasInterrupted()) writeGraph();
    return exitCodeOf(reports_);
  }

 private:
  lab::JudgeSettings judgeSettings(const std::vector<lab::LitmusTest>& tests) const {
    const Input& input = call_.input;
    return {.boot = sharedBoot(tests, input, lab::optionsForSetUp(call_.options())),
            .limits = settings_.limits,
            .toExplain = [this](const lab::TestReport& report) { return toExplain(report); },
            .sourceLines = [&](std::string_view file,
                               int line) { return input.sourceLine(file, line); },
            .afterwards = call_.stats ? printStatistics : nullptr,
            .jobs = settings_.jobs};
  }

  // Without --explain, --graph draws the outcome worth most.
  std::vector<std::string> toExplain(const lab::TestReport& report) const {
    if (settings_.outcome) return {spelledAsIn(report, *settings_.outcome)};
    if (settings_.graph.empty() || report.outcomes.empty()) return {};
    const lab::Outcome& best = *std::ranges::max_element(report.outcomes, {}, worthOf);
    if (worthOf(best) <= drawingWorth_) return {};
    return {best.id};
  }

  void record(const lab::Judgement& judgement) {
    const lab::TestReport& report = reports_.emplace_back(judgement.report);
    std::string text;
    for (const auto& [id, explanation] : judgement.explanations) {
      if (settings_.outcome) text = explanation.text;
      const auto found = std::ranges::find(report.outcomes, id, &lab::Outcome::id);
      const int worth = found == report.outcomes.end() ? 0 : worthOf(*found);
      if (explanation.dot.empty() || worth <= drawingWorth_) continue;
      drawing_ = explanation.dot;
      drawingWorth_ = worth;
    }
    print(report, text);
  }

  void print(const lab::TestReport& report, const std::string& explanation) {
    if (call_.json) {
      entries_.push_back(toJson(report));
      if (!explanation.empty()) entries_.back().set("explanation", explanation);
    } else {
      fmt::print("{}\n{}{}", formatReport(report, wantsColour()), explanation,
                 explanation.empty() ? "" : "\n");
    }
  }

  void writeGraph() const {
    if (drawing_.empty()) throw UsageError("--graph: there is no such execution to draw");
    const auto picture = lab::check::pictureFor(settings_.graph);
    replaceFile(settings_.graph, picture ? lab::check::render(drawing_, *picture) : drawing_);
  }

  const CheckSettings& settings_;
  const Invocation& call_;
  std::vector<lab::TestReport> reports_;
  lab::Json::Array entries_;
  std::string drawing_;
  int drawingWorth_ = -1;
};

void printCounts(const lab::check::Counts& counts) {
  const auto line = [](std::string_view name, uint64_t count) {
    fmt::print(stderr, "{:<24}{:>14}\n", name, lab::withThousands(count));
  };
  line("executions", counts.executions);
  line("states", counts.states);
  line("restarts", counts.restarts);
  for (size_t i = 0; i < counts.uses.size(); i++)
    line(lab::check::kReductionNames[i], counts.uses[i]);
}

int check(CheckSettings settings, const Invocation& call) {
  const std::vector<lab::LitmusTest> tests = requireTestsOf(call.input, settings.selection.filter);
  if (settings.selection.lists) return listTests(tests, call.json);
  settings.query.options = call.options();
  if (call.stats) settings.limits.showCounts = printCounts;
  CheckRun run(settings, call);
  run.check(tests);
  return run.finish();
}

}  // namespace

Command checkCommand() {
  auto settings = std::make_shared<CheckSettings>();
  std::vector<Option> options = modelOptions(settings->query);
  std::ranges::move(selectionOptions(settings->selection), std::back_inserter(options));
  options.insert(
      options.end(),
      {{"--explain", "OUTCOME",
        "Show an execution with this outcome, or the chain that excludes it",
        [settings](const std::string& outcome) { settings->outcome = outcome; }},
       modeOption("", [](double) { note("-m has no effect: check is exhaustive"); }),
       outputOption("--graph", "FILE",
                    "Draw that execution, or else the worst one: as .svg, .png or .pdf, else DOT",
                    settings->graph)});
  std::ranges::move(limitOptions(settings->limits), std::back_inserter(options));
  options.push_back(jobsOption(settings->jobs));
  return {.name = "check",
          .summary = "List every outcome that a memory model allows a litmus test",
          .options = std::move(options),
          .examples = {{"freezevm check samples/litmus/Publication.java --freeze=none",
                        "What can go wrong on Arm without the freeze barrier?"},
                       {"freezevm check Tests.java --test Classic --explain=0 --graph zero.svg",
                        "How can a reader see 0, or why can it not?"},
                       {"freezevm check Tests.java --model=jmm", "What does the language allow?"}},
          .body = [settings](const Invocation& call) { return check(*settings, call); }};
}

}  // namespace freezevm::cli
