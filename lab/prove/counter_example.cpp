#include "lab/prove/counter_example.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "jit/engine.h"
#include "lab/api/api.h"
#include "lab/prove/classes.h"
#include "lab/prove/writer_source.h"
#include "lab/verdicts/judge.h"
#include "vm/execution/compiler.h"
#include "vm/vm.h"

namespace freezevm::lab::prove {
namespace {

constexpr size_t kMostTriesForSubject = 12;

struct Candidate {
  jit::Proof::Subject subject;
  CounterExample test;
};

// A writer that is refuted at a call may be so only for a callee that the test lacks, such as one
// that throws. So those come last.
int unlikelihoodOf(const RefutedWriter* each) {
  const bool calls =
      contains(*each->writer, Act::PassBox) || contains(*each->writer, Act::PassNode);
  return (calls ? 2 : 0) + (each->isWhole ? 0 : 1);
}

std::vector<Candidate> candidatesFor(const std::vector<RefutedWriter>& refuted) {
  std::vector<const RefutedWriter*> sorted;
  for (const RefutedWriter& each : refuted) sorted.push_back(&each);
  std::ranges::sort(
      sorted, {}, [](const RefutedWriter* each) { return std::pair(unlikelihoodOf(each), each); });
  std::vector<Candidate> candidates;
  for (const RefutedWriter* each : sorted) {
    const jit::Proof::Subject subject = each->subject;
    for (const bool flag : {true, false}) {
      if (!flag && !contains(*each->writer, Act::Branch)) continue;
      const size_t tries = std::ranges::count(candidates, subject, &Candidate::subject);
      if (tries == kMostTriesForSubject) continue;
      const std::optional<Reader> reader = findReader(*each->writer, subject, flag);
      if (!reader) continue;
      const std::string name = fmt::format("Counter{}", candidates.size() + 1);
      candidates.push_back({subject, {name, javaSourceOf(name, *each->writer, &*reader)}});
    }
  }
  return candidates;
}

class Confirmation {
 public:
  Confirmation(const std::vector<Candidate>& candidates, const vm::Options& options,
               const CompileJava& compile, const Watcher& watcher)
      : options_(options), watcher_(watcher) {
    std::map<std::string, std::string> sources;
    for (const Candidate& each : candidates) sources[each.test.name] = each.test.source;
    classPath_.addSource(apiClass);
    for (auto& [name, bytes] : compile(sources)) {
      names_.push_back(name);
      classPath_.addClass(name, std::move(bytes));
    }
  }

  std::optional<Finding> confirm(const Candidate& candidate) const {
    const std::string& name = candidate.test.name;
    std::vector<std::string> own = names_;
    std::erase_if(own,
                  [&](const auto& each) { return each != name && !each.starts_with(name + "$"); });
    const std::optional<std::string> outcome = forbiddenOutcome(UserClasses(classPath_, own));
    if (!outcome) return std::nullopt;

    // The test's own proof gives the path its lines. The actor's is the one that the reader
    // follows.
    vm::Options options = options_;
    options.library = vm::Library::Small;
    std::vector<Finding> findings =
        proveClasses(own, {boot(), options, Variants::All}, {}).findings;
    const auto aptness = [&](const Finding& each) {
      return std::tuple(each.proof.verdict, each.proof.subject == candidate.subject,
                        each.method == name + ".writer()V");
    };
    const auto best = std::ranges::max_element(findings, {}, aptness);
    if (best == findings.end() || best->proof.verdict != Verdict::Refuted) return std::nullopt;
    best->test = candidate.test;
    best->test.outcome = *outcome;
    return *best;
  }

 private:
  Boot boot() const {
    return [this](const vm::Options& options) {
      std::shared_ptr<vm::Vm> machine = vm::Vm::create(options, classPath_);
      machine->setCompiler(jit::makeCompiler());
      return machine;
    };
  }

  std::optional<std::string> forbiddenOutcome(const UserClasses& classes) const {
    const check::Query query{.options = options_, .decidesLanguage = false};
    const TestReport report = judge(findLitmusTests(classes).at(0), classes, {&query, 1},
                                    {.boot = boot()}, {.interrupt = watcher_.interrupt})
                                  .front()
                                  .report;
    const auto found = std::ranges::find_if(report.outcomes, [](const Outcome& each) {
      return !each.allowed && !each.excludedBy.empty();
    });
    return found == report.outcomes.end() ? std::nullopt : std::optional(found->id);
  }

  const vm::Options& options_;
  const Watcher& watcher_;
  vm::ClassPath classPath_;
  std::vector<std::string> names_;
};

}  // namespace

std::vector<Finding> findCounterExamples(const std::vector<RefutedWriter>& refuted,
                                         const vm::Options& options, const CompileJava& compile,
                                         const Watcher& watcher) {
  const std::vector<Candidate> candidates = candidatesFor(refuted);
  if (candidates.empty()) return {};
  const Confirmation confirmation(candidates, options, compile, watcher);
  std::vector<Finding> confirmed;
  std::set<jit::Proof::Subject> shown;
  for (const Candidate& candidate : candidates) {
    if (shown.contains(candidate.subject) || watcher.interrupted()) continue;
    watcher.progress("checking " + candidate.test.name);
    if (std::optional<Finding> finding = confirmation.confirm(candidate)) {
      confirmed.push_back(std::move(*finding));
      shown.insert(candidate.subject);
    }
  }
  return confirmed;
}

}  // namespace freezevm::lab::prove
