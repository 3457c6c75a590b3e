// `freezevm prove`: validates the barriers of each method, for every caller and reader.
#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/boot.h"
#include "cli/check_options.h"
#include "cli/command.h"
#include "cli/prove_report.h"
#include "cli/prove_rule.h"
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

constexpr std::string_view kAssumedOfInput =
    "All other methods, the library's among them, are taken to be proved. A run may compile these "
    "differently, and `run --prove` judges that.";

struct ProveSettings {
  NameFilter method;
  std::string module;
  bool speculates = false;
  size_t jobs = 1;
  size_t size = 0;  // 0 if it is not given.
  std::string folder;
};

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
  // A placement that is unsound may still be right for some methods.
  const std::string dispute = tally.verdict() == lab::prove::Verdict::Refuted
                                  ? disputeOfClaim(options, tally.verdict())
                                  : "";
  if (call.json) {
    lab::Json document = proofDocument(tally, options, judged, dispute);
    fmt::print(
        "{}",
        document.set("assumes", kAssumedOfInput).set("library", nameOf(options.library)).text());
  } else {
    const auto source = [&](std::string_view file, int line) {
      return input.sourceLine(file, line);
    };
    fmt::print("{}{}Judged on armv8: {}.\n{}\n{}",
               formatFindings(tally, kMostFindingsShown, source, wantsColour()),
               formatCounts(tally, "method", wantsColour()), judged, kAssumedOfInput,
               dispute.empty() ? "" : dispute + "\n");
  }
  return exitCodeOfProof(tally.verdict());
}

int prove(const ProveSettings& settings, const Invocation& call) {
  if (!call.input.name.empty() || !settings.module.empty()) {
    if (settings.size != 0 || !settings.folder.empty()) {
      throw UsageError(
          "--size and --save are for judging a rule, so they take no INPUT or --module");
    }
    return proveInput(settings, call);
  }
  // As from a variable that a script has not set.
  if (std::ranges::count(call.arguments, "") > 0) throw UsageError("an argument is empty");
  if (settings.method) throw UsageError("--method needs INPUT or --module");
  return proveRule({settings.size, settings.jobs, settings.folder}, call);
}

}  // namespace

Command proveCommand() {
  auto settings = std::make_shared<ProveSettings>();
  return {
      .name = "prove",
      .summary = "Prove a placement right for every reader, or show what breaks it",
      .operands = Operands::InputOrNone,
      .options = {filterOption("--method", "Only the methods whose names match", settings->method),
                  textOption("--module", "NAME", "In place of INPUT, a module of the JDK",
                             settings->module),
                  flagOption("--speculate",
                             "Judge speculative code even in an input of over 100 classes",
                             settings->speculates),
                  countOption("--size", "With no INPUT: the most actions of a writer. Default 5",
                              settings->size),
                  textOption("--save", "FOLDER", "With no INPUT: write the counter-examples there",
                             settings->folder),
                  jobsOption(settings->jobs)},
      .examples = {{"freezevm prove --freeze=mine.toml --save tests",
                    "Is this rule sound? If not, write a test that shows it"},
                   {"freezevm prove --freeze=minimal library.jar",
                    "Are the barriers of each method enough?"},
                   {"freezevm prove --module java.base --method java.util.HashMap",
                    "The same for a part of the JDK"}},
      .body = [settings](const Invocation& call) { return prove(*settings, call); }};
}

}  // namespace freezevm::cli
