// `freezevm minimize`: finds the fewest barriers with which the tests pass, and saves them as a
// plan.
#include "lab/minimize/minimize.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <iterator>
#include <memory>

#include "cli/boot.h"
#include "cli/check_options.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "cli/test_selection.h"
#include "lab/minimize/minimum_report.h"
#include "lab/report/markup.h"

namespace freezevm::cli {
namespace {

constexpr std::string_view kUnsavedPlan = "barriers.plan";

struct MinimizeOptions {
  TestSelection selection;
  lab::check::Query query;
  lab::MinimizeSettings search;
  std::string save;
};

std::string shellWord(std::string_view word) {
  const bool isPlain = !word.empty() && std::ranges::all_of(word, [](unsigned char each) {
    return std::isalnum(each) != 0 ||
           std::string_view("+,-./:=@_~").find(each) != std::string::npos;
  });
  if (isPlain) return std::string(word);
  std::string quoted = "'";
  for (const char each : word) quoted += each == '\'' ? "'\\''" : std::string{each};
  return quoted + '\'';
}

// The command line as `check` takes it: without what is minimize's own, or is given anew.
std::string argumentsForCheck(const std::vector<std::string>& arguments) {
  constexpr std::string_view kOwn[] = {"--save", "--budget", "--plan", "--test", "-t"};
  std::string text;
  for (size_t i = 0; i < arguments.size(); ++i) {
    const std::string& argument = arguments[i];
    const std::string name = argument.substr(0, argument.find('='));
    if (std::ranges::count(kOwn, name) != 0) {
      i += name == argument ? 1 : 0;
    } else if (argument != "--json") {
      text += ' ' + shellWord(argument);
    }
  }
  return text;
}

std::string explainingCommand(const MinimizeOptions& options, const Invocation& call,
                              const lab::NeededBarrier& barrier) {
  const std::string_view plan = options.save.empty() ? kUnsavedPlan : options.save;
  const std::string outcome = barrier.outcome.empty() ? "(nothing)" : barrier.outcome;
  return fmt::format("freezevm check --plan={} --drop-barrier={} --test={} --explain={}{}",
                     shellWord(plan), shellWord(barrier.entry.id()),
                     shellWord(fmt::format("^\\Q{}\\E$", barrier.test)),
                     shellWord(lab::printable(outcome)), argumentsForCheck(call.arguments));
}

void save(const MinimizeOptions& options, const Invocation& call, const lab::Minimum& minimum) {
  std::vector<lab::PlanEntry> entries;
  for (const lab::NeededBarrier& barrier : minimum.barriers) entries.push_back(barrier.entry);
  const std::string remarks[] = {
      fmt::format("A plan for {}, from `freezevm minimize`. It holds on {}, for its tests only.",
                  call.input.name, nameOf(options.query.model)),
      "Kinds: storestore, acquire, release and full are fences before the instruction;",
      "release-store and acquire-load make its access stronger."};
  replaceFile(options.save, lab::formatPlan(entries, remarks));
}

int minimize(MinimizeOptions options, const Invocation& call) {
  const Input& input = call.input;
  const std::vector<lab::LitmusTest> tests = requireTestsOf(input, options.selection.filter);
  if (options.selection.lists) return listTests(tests, call.json);
  if (call.options().plan) note("minimize tries every place, so it has no need of --plan");
  options.query.options = call.options();
  options.search.judging.boot = [&](const vm::Options& each) { return boot(input, each); };

  const lab::Minimum minimum = lab::minimize(
      tests, lab::UserClasses(input.classPath, input.classes), options.query, options.search,
      {[](std::string_view text) { showProgress(lab::printable(text)); }, &catchInterrupt()});
  clearProgress();

  const lab::MinimumStyle style = {
      .sourceLines = [&](std::string_view file, int line) { return input.sourceLine(file, line); },
      .commandFor = [&](auto& barrier) { return explainingCommand(options, call, barrier); },
      .colour = wantsColour()};
  if (call.json) {
    fmt::print("{}", toJson(minimum, options.query, style).text());
  } else {
    fmt::print("{}{}", formatBarriers(minimum, style),
               formatConclusion(minimum, options.query.model, style.colour));
    if (options.save.empty() && !minimum.barriers.empty()) {
      fmt::print("The commands above need the plan: run this again with --save={}\n", kUnsavedPlan);
    }
  }
  if (!options.save.empty() && minimum.found) {
    save(options, call, minimum);
  } else if (!options.save.empty()) {
    note("no plan is known to pass every test, so none is saved");
  }
  return exitCodeOf(minimum);
}

}  // namespace

Command minimizeCommand() {
  auto settings = std::make_shared<MinimizeOptions>();
  std::vector<Option> options = modelOptions(settings->query);
  std::ranges::move(selectionOptions(settings->selection), std::back_inserter(options));
  options.push_back(
      outputOption("--save", "FILE", "Write the barriers as a plan, for --plan", settings->save));
  std::ranges::move(limitOptions(settings->search.judging.limits), std::back_inserter(options));
  options.push_back(secondsOption(
      "--budget",
      fmt::format("For all the searches together. Default {}", settings->search.seconds),
      settings->search.seconds));
  return {.name = "minimize",
          .summary = "Find the fewest barriers with which the tests pass",
          .options = std::move(options),
          .examples = {{"freezevm minimize samples/compare/Segments.java --save segments.plan",
                        "Which barriers does this program need on Arm, and why?"},
                       {"freezevm minimize Tests.java --model=alpha", "And on Alpha?"}},
          .body = [settings](const Invocation& call) { return minimize(*settings, call); }};
}

}  // namespace freezevm::cli
