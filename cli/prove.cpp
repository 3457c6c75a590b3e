// `freezevm prove`: validates the barriers of each method, for every caller and reader.
#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <thread>

#include "cli/boot.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "lab/prove/classes.h"
#include "vm/loading/jdk.h"
#include "vm/loading/library_choice.h"

namespace freezevm::cli {
namespace {

using lab::prove::Tally;
using lab::prove::Variants;

constexpr size_t kMostFindingsShown = 20;
constexpr size_t kMostClassesToSpeculateIn = 100;  // Unless the user asks for it.

struct ProveSettings {
  NameFilter method;
  std::string module;
  bool speculates = false;
  size_t jobs = std::max(1U, std::thread::hardware_concurrency());
};

int exitCodeFor(lab::prove::Verdict verdict) {
  if (verdict == lab::prove::Verdict::Proved) return kSuccess;
  return verdict == lab::prove::Verdict::Refuted ? kFailure : kIncomplete;
}

std::vector<std::string> classesToProve(const ProveSettings& settings, const Invocation& call) {
  if (settings.module.empty()) return call.input.classes;
  if (!call.input.name.empty()) throw UsageError("prove takes INPUT or --module, and not both");
  if (call.options().library == vm::Library::Small) {
    throw UsageError("--module names a module of the JDK, so it needs --library=jdk");
  }
  if (!vm::findJdk()) throw UsageError(vm::explainNoJdk());
  return lab::prove::classesOfModule(settings.module);
}

int proveInput(const ProveSettings& settings, const Invocation& call) {
  const Input& input = call.input;
  const std::vector<std::string> names = classesToProve(settings, call);
  vm::Options options = call.options();
  if (options.library == vm::Library::Auto) {
    options.library =
        settings.module.empty() ? vm::chooseLibrary(input.classPath, names) : vm::Library::Jdk;
  }
  const bool isThorough = settings.speculates || names.size() <= kMostClassesToSpeculateIn;
  const Variants variants = isThorough ? Variants::All : Variants::Plain;
  const Tally tally =
      lab::prove::proveClasses(names,
                               {[&](const vm::Options& wanted) { return boot(input, wanted); },
                                options, variants, settings.method, settings.jobs},
                               {showProgress, &catchInterrupt()});
  clearProgress();
  if (tally.total() == 0 && tally.gap.empty()) {
    const std::string& name = settings.module.empty() ? input.name : settings.module;
    throw UsageError(settings.method
                         ? fmt::format("no method of {} with code matches --method", name)
                         : fmt::format("{} has no method with code", name));
  }

  const std::string judged = describeVariants(options, variants);
  if (call.json) {
    lab::Json document = toJson(tally).set("freeze", options.freeze.name);
    fmt::print("{}", document.set("library", nameOf(options.library)).set("judged", judged).text());
  } else {
    const auto source = [&](std::string_view file, int line) {
      return input.sourceLine(file, line);
    };
    fmt::print("{}{}Judged on armv8: {}.\n",
               formatFindings(tally, kMostFindingsShown, source, wantsColour()),
               formatCounts(tally, "method", wantsColour()), judged);
  }
  return exitCodeFor(tally.verdict());
}

}  // namespace

Command proveCommand() {
  auto settings = std::make_shared<ProveSettings>();
  return {
      .name = "prove",
      .summary = "Prove barriers right for every reader, or show what breaks them",
      .operands = Operands::InputOrNone,
      .options = {filterOption("--method", "Only the methods whose names match", settings->method),
                  textOption("--module", "NAME", "In place of INPUT, a module of the JDK",
                             settings->module),
                  flagOption("--speculate", "Judge speculative code even in a large input",
                             settings->speculates),
                  countOption("--jobs", "Processes at once. Default the cores", settings->jobs)},
      .examples = {{"freezevm prove --freeze=minimal library.jar",
                    "Are the barriers of each method enough?"}},
      .body = [settings](const Invocation& call) { return proveInput(*settings, call); }};
}

}  // namespace freezevm::cli
