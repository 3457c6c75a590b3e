#include "cli/prove_rule.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <filesystem>

#include "cli/files.h"
#include "cli/input/javac.h"
#include "cli/prove_report.h"
#include "cli/terminal.h"
#include "lab/prove/method.h"
#include "lab/prove/rule.h"
#include "lab/report/markup.h"
#include "lab/report/table.h"

namespace freezevm::cli {
namespace {

ClassFiles compileTests(const std::map<std::string, std::string>& texts) {
  Compilation compilation;
  for (const auto& [name, text] : texts) {
    compilation.sources.push_back({name + ".java", Language::Java, text, outlineOfJava(text)});
  }
  return compileJava(compilation);
}

void makeFolderForTests(const std::string& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw UsageError(fmt::format("--save: cannot make {}: {}", folder, error.message()));
  requireWritable(std::filesystem::path(folder) / "Counter1.java");
}

std::string makeTemporaryFolderForTests() {
  std::string folder = std::filesystem::temp_directory_path() / "freezevm-XXXXXX";
  if (mkdtemp(folder.data()) != nullptr) return folder;
  throw UsageError(
      fmt::format("cannot make {}: {}; give --save FOLDER", folder, std::strerror(errno)));
}

void saveTests(std::vector<lab::prove::Finding>& findings, std::string folder) {
  for (lab::prove::Finding& finding : findings) {
    lab::prove::CounterExample& test = finding.test;
    if (test.name.empty()) continue;
    if (folder.empty()) folder = makeTemporaryFolderForTests();
    test.file = std::filesystem::path(folder) / (test.name + ".java");
    replaceFile(test.file, test.source);
  }
}

std::string asShellWord(const std::string& word) {
  const auto isSafe = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::strchr("-_./=:,@+", c) != nullptr;
  };
  if (!word.empty() && std::ranges::all_of(word, isSafe)) return word;
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

// `check` is given all the options but those that only `prove` has.
std::string commandToExplain(const Invocation& call, const lab::prove::CounterExample& test) {
  std::string command = "freezevm check";
  for (size_t i = 0; i < call.arguments.size(); ++i) {
    const std::string& argument = call.arguments[i];
    const std::string name = argument.substr(0, argument.find('='));
    if (name == "--save" || name == "--size" || name == "--jobs") {
      if (name == argument) ++i;
    } else if (name != "--speculate" && name != "--json") {
      command += " " + asShellWord(argument);
    }
  }
  return fmt::format("{} {} --explain={}", command, asShellWord(test.file),
                     asShellWord(test.outcome));
}

void printRuleFinding(const lab::prove::Finding& finding, const Invocation& call) {
  const lab::prove::CounterExample& test = finding.test;
  if (test.name.empty()) {
    fmt::print("{}", formatFinding(finding, {}, wantsColour()));
    if (finding.proof.verdict == lab::prove::Verdict::Refuted) {
      fmt::print("  No test was confirmed. A larger --size may give one.\n");
    }
    fmt::print("\n");
    return;
  }
  Input input;
  input.sources[test.name + ".java"] = test.source;
  const auto source = [&](std::string_view file, int line) { return input.sourceLine(file, line); };
  fmt::print(
      "{}\n{}\n  check confirms it: armv8 gives \"{}\", which the language forbids. To see "
      "how:\n\n    {}\n\n",
      test.source, formatFinding(finding, source, wantsColour()), test.outcome,
      lab::printable(commandToExplain(call, test)));
}

}  // namespace

int proveRule(const RuleRequest& request, const Invocation& call) {
  if (call.planFile) throw UsageError("a plan is for one program's code, so --plan needs INPUT");
  if (request.size > lab::prove::kLargestWriterSize) {
    throw UsageError(fmt::format("--size: at most {}; each action makes over ten times the writers",
                                 lab::prove::kLargestWriterSize));
  }
  if (!request.folder.empty()) makeFolderForTests(request.folder);
  const vm::Options& options = call.options();
  const size_t size = request.size != 0 ? request.size : lab::prove::kDefaultWriterSize;
  lab::prove::RuleReport report = lab::prove::proveRule({options, size, request.jobs, compileTests},
                                                        {showProgress, &catchInterrupt()});
  clearProgress();
  lab::prove::Tally& tally = report.tally;
  saveTests(tally.findings, request.folder);

  const lab::prove::Verdict verdict = tally.verdict();
  const std::string judged = describeVariants(options, lab::prove::Variants::All);
  // A rule may be unsound only for a larger writer, or on another engine.
  const bool isWhole =
      size >= lab::prove::kDefaultWriterSize && options.engine == vm::Engine::Tiered;
  const bool mayDispute = isWhole || verdict == lab::prove::Verdict::Refuted;
  const std::string dispute = mayDispute ? disputeOfClaim(options, verdict) : "";
  if (call.json) {
    lab::Json document = proofDocument(tally, options, judged, dispute);
    fmt::print("{}", document.set("size", report.size).set("writers", report.writers).text());
    return exitCodeOfProof(verdict);
  }
  for (const lab::prove::Finding& finding : tally.findings) printRuleFinding(finding, call);
  fmt::print("{}: {}\n", lab::printable(options.freeze.name), nameOf(verdict));
  if (report.writers == 0) {
    fmt::print("{}\n", tally.gap);
  } else {
    fmt::print("{} writer{} of up to {} action{}, in {}Judged on armv8: {}.\n",
               lab::withThousands(report.writers), report.writers == 1 ? "" : "s", report.size,
               report.size == 1 ? "" : "s", formatCounts(tally, "method", wantsColour()), judged);
  }
  if (verdict == lab::prove::Verdict::Proved) {
    fmt::print("That is evidence up to this size, and no proof of the rule for larger programs.\n");
    if (size < lab::prove::kDefaultWriterSize) {
      fmt::print("Some rules that pass at this size are refuted at the default one.\n");
    }
  }
  if (!dispute.empty()) fmt::print("{}\n", dispute);
  return exitCodeOfProof(verdict);
}

}  // namespace freezevm::cli
