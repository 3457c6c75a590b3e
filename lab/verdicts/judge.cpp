#include "lab/verdicts/judge.h"

#include <fmt/core.h>

#include "lab/process/parallel.h"
#include "lab/process/wire.h"
#include "lab/report/markup.h"
#include "lab/verdicts/link_errors.h"
#include "vm/threads/thread.h"

namespace freezevm::lab {
namespace {

// A search minds its own time, and shows signs of life. This is for what does not: the set-up, and
// Java code that is run for real.
constexpr double kSecondsOfGrace = 2;

template <typename Wire>
void carry(Wire& wire, Judgement& judgement) {
  carry(wire, judgement.report);
  wire.each(judgement.explanations,
            [&](check::Explanation& why) { wire(why.reachable, why.text, why.dot); });
  wire(judgement.report.library, judgement.gaveUp, judgement.loaded, judgement.linkError);
}

Message answerQueries(vm::Thread& thread, const LitmusTest& test, const UserClasses& classes,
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
    judgement.loaded = loadedProgramClasses(thread.vm);
    judgement.linkError = linkErrorBehind(judgement.report, test, classes, thread.vm);
    carry(wire, judgement);
  }
  if (settings.afterwards) settings.afterwards(thread.vm);
  return std::move(wire.message);
}

std::vector<Judgement> judgeWith(LibraryChoice& choice, const LitmusTest& test,
                                 const UserClasses& classes, std::span<const check::Query> queries,
                                 const JudgeSettings& settings, const Watcher& watcher) {
  const auto attempt = [&](vm::Library library) {
    return judgeOn(library, test, classes, queries, settings, watcher);
  };
  std::vector<Judgement> judgements =
      choice.judge(test, queries.front().options.library, attempt, watcher);
  for (const Judgement& each : judgements) {
    if (!each.linkError.empty())
      throw InputError(fmt::format("{} does not link: {}", test.name, each.linkError));
  }
  return judgements;
}

}  // namespace

// The checker compiles for itself, and the set-up is too short to repay compiling all of it.
vm::Options optionsForSetUp(vm::Options judged) {
  if (judged.engine == vm::Engine::Jit) judged.engine = vm::Engine::Tiered;
  return judged;
}

std::vector<Judgement> judgeOn(vm::Library library, const LitmusTest& test,
                               const UserClasses& classes, std::span<const check::Query> asked,
                               const JudgeSettings& settings, const Watcher& watcher) {
  std::vector<check::Query> queries(asked.begin(), asked.end());
  for (check::Query& query : queries) {
    query.allowsContracts = query.options.library != vm::Library::Jdk;
    query.options.library = library;
    query.options.assertions |= test.isProgram;
  }
  const auto body = [&](vm::Thread& thread, const std::atomic<bool>& stop) {
    const auto onProgress = [&](std::string_view text) {
      showSignOfLife();
      watcher.progress(text);
    };
    return answerQueries(thread, test, classes, queries, settings, {onProgress, &stop});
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
    report.library = library;
    const Verdict verdict = report.verdict();
    judgement.gaveUp =
        verdict == Verdict::Unsupported || (verdict == Verdict::Incomplete && !report.hangs);
  }
  return judgements;
}

std::vector<Judgement> judge(const LitmusTest& test, const UserClasses& classes,
                             std::span<const check::Query> queries, const JudgeSettings& settings,
                             const Watcher& watcher) {
  LibraryChoice choice(classes);
  return judgeWith(choice, test, classes, queries, settings, watcher);
}

void judgeAll(std::span<const LitmusTest> tests, const UserClasses& classes,
              std::span<const check::Query> queries, const JudgeSettings& settings,
              const Watcher& watcher, const std::function<void(std::vector<Judgement>)>& deliver) {
  LibraryChoice choice(classes);
  const auto task = [&](size_t i, const Watcher& outer) {
    const auto onProgress = [&](std::string_view text) {
      outer.progress(
          fmt::format("[{}/{}] {}  {}", i + 1, tests.size(), printable(tests[i].name), text));
    };
    onProgress("");
    WireWriter wire;
    for (Judgement& judgement :
         judgeWith(choice, tests[i], classes, queries, settings, {onProgress, outer.interrupt})) {
      carry(wire, judgement);
    }
    return std::move(wire.message);
  };
  runInParallel(tests.size(), settings.jobs, watcher, task, [&](size_t i, const Message& answer) {
    std::vector<Judgement> judgements(queries.size(), Judgement{TestReport(tests[i])});
    WireReader wire(answer);
    for (Judgement& judgement : judgements) carry(wire, judgement);
    deliver(std::move(judgements));
  });
}

}  // namespace freezevm::lab
