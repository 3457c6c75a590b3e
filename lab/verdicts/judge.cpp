#include "lab/verdicts/judge.h"

#include <fmt/core.h>

#include "lab/process/wire.h"
#include "vm/threads/thread.h"

namespace freezevm::lab {
namespace {

// A search minds its own time, and shows signs of life. This is for what does not: the set-up, and
// Java code that is run for real.
constexpr double kSecondsOfGrace = 2;

template <typename Wire>
void carry(Wire& wire, Judgement& judgement) {
  TestReport& report = judgement.report;
  wire(report.reason, report.supported, report.hangs, report.onlyInLanguage, report.notes);
  wire.each(report.outcomes, [&](Outcome& outcome) {
    wire(outcome.id, outcome.expect, outcome.description, outcome.allowed, outcome.excludedBy,
         outcome.engines);
  });
  wire.each(judgement.explanations,
            [&](check::Explanation& why) { wire(why.reachable, why.text, why.dot); });
}

Message answerQueries(vm::Thread& thread, const LitmusTest& test,
                      std::span<const check::Query> queries, const JudgeSettings& settings,
                      const Watcher& watcher) {
  WireWriter wire;
  check::Checker checker(thread, test, settings.limits, watcher);
  for (const check::Query& query : queries) {
    showSignOfLife();
    Judgement judgement{checker.check(query)};
    if (settings.toExplain) {
      for (const std::string& id : settings.toExplain(judgement.report)) {
        showSignOfLife();
        judgement.explanations[id] = checker.explain(query, id, settings.sourceLines);
      }
    }
    carry(wire, judgement);
  }
  if (settings.afterwards) settings.afterwards(thread.vm);
  return std::move(wire.message);
}

std::vector<Judgement> judgeOn(vm::Library library, const LitmusTest& test,
                               std::vector<check::Query> queries, const JudgeSettings& settings,
                               const Watcher& watcher) {
  for (check::Query& query : queries) {
    query.options.library = library;
    query.options.assertions |= test.isProgram;
  }
  const auto body = [&](vm::Thread& thread, const std::atomic<bool>& stop) {
    const auto onProgress = [&](std::string_view text) {
      showSignOfLife();
      watcher.progress(text);
    };
    return answerQueries(thread, test, queries, settings, {onProgress, &stop});
  };
  ChildResult child = runIsolated(settings.boot, optionsForSetUp(queries.front().options), body,
                                  settings.limits.seconds + kSecondsOfGrace, watcher);
  if (child.timedOut) {
    child.failure = fmt::format(
        "its set-up, or other code that runs for real, did not end within {} s; raise --time-limit",
        settings.limits.seconds);
  }
  std::vector<Judgement> judgements(queries.size(), Judgement{TestReport(test)});
  WireReader wire{child.answer};
  for (Judgement& judgement : judgements) {
    TestReport& report = judgement.report;
    report.reason = child.failure;
    if (child.failure.empty()) carry(wire, judgement);
    const Verdict verdict = report.verdict();
    judgement.gaveUp =
        verdict == Verdict::Unsupported || (verdict == Verdict::Incomplete && !report.hangs);
  }
  return judgements;
}

}  // namespace

// The checker compiles for itself, and the set-up is too short to repay compiling all of it.
vm::Options optionsForSetUp(vm::Options judged) {
  if (judged.engine == vm::Engine::Jit) judged.engine = vm::Engine::Tiered;
  return judged;
}

std::vector<Judgement> judge(const LitmusTest& test, const UserClasses& classes,
                             std::span<const check::Query> queries, const JudgeSettings& settings,
                             const Watcher& watcher) {
  const auto attempt = [&](vm::Library library) {
    return judgeOn(library, test, {queries.begin(), queries.end()}, settings, watcher);
  };
  return onRightLibrary(test, classes, queries.front().options.library, attempt, watcher);
}

}  // namespace freezevm::lab
