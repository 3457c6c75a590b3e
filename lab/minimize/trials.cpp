#include "lab/minimize/trials.h"

#include <algorithm>
#include <iterator>

#include "lab/check/search/search.h"

namespace freezevm::lab {

bool fails(const TestReport& report) {
  return report.verdict() == Verdict::Forbidden || report.hangs;
}

std::string failureOf(const TestReport& report) {
  std::string found(check::kHang);
  for (const Outcome& outcome : report.outcomes) {
    if (outcome.allowed) continue;
    if (outcome.id != check::kGarbage) return outcome.id;
    found = outcome.id;
  }
  return found;
}

Trials::Trials(const LitmusTest& test, check::Query query, const Judgement& bare,
               const TrialContext& context)
    : test_(test), query_(std::move(query)), library_(bare.report.library), context_(context) {
  query_.decidesLanguage = false;
  query_.stopsAtForbidden = true;
  learnFrom(bare, bare.report.reason.empty());
}

std::optional<Core> Trials::refute(const Choice& plan) {
  const vm::Engine engine = query_.options.engine;
  if (engine != vm::Engine::Jit && hasFixedRules() && failsOn(plan, vm::Engine::Interpreter)) {
    return Core{coreOf(plan, vm::Engine::Interpreter), true};
  }
  if (passes(plan)) return std::nullopt;
  return Core{coreOf(plan, engine), false};
}

bool Trials::passes(const Choice& plan) { return !failsOn(plan, query_.options.engine); }

// What a machine allows, as the model to compare against, depends on the plan and the engine.
bool Trials::hasFixedRules() const { return !query_.against || isLanguage(*query_.against); }

void Trials::learnFrom(const Judgement& judgement, bool askedLanguageOfAll) {
  own_ = unionOf(own_, context_.candidates.addClasses(judgement.loaded));
  if (!hasFixedRules()) return;
  for (const Outcome& outcome : judgement.report.outcomes) {
    if (!outcome.excludedBy.empty()) {
      languageAllows_[outcome.id] = false;
    } else if (askedLanguageOfAll && outcome.allowed) {
      languageAllows_[outcome.id] = true;
    }
  }
}

TestReport Trials::run(const check::Query& query) {
  if (const std::string why = context_.whyToStop(); !why.empty()) throw Undecided(why);
  Judgement judgement = std::move(
      judgeOn(library_, test_, context_.classes, {&query, 1}, context_.judging, context_.watcher)
          .front());
  learnFrom(judgement, query.against && judgement.report.verdict() == Verdict::Ok);
  return std::move(judgement.report);
}

// The search of the language's outcomes is the dear one, and is needed only for a new outcome.
TestReport Trials::runSparingLanguage(const check::Query& query) {
  if (!query.against || !hasFixedRules()) return run(query);
  check::Query machineAlone = query;
  machineAlone.against.reset();
  TestReport report = run(machineAlone);
  bool knowsAll = report.reason.empty();
  for (Outcome& outcome : report.outcomes) {
    const auto known = languageAllows_.find(outcome.id);
    knowsAll &= known != languageAllows_.end();
    outcome.allowed &= known == languageAllows_.end() || known->second;
  }
  return knowsAll || fails(report) ? report : run(query);
}

bool Trials::failsOn(const Choice& plan, vm::Engine engine) {
  check::Query query = query_;
  query.options.engine = engine;
  query.options.plan = context_.candidates.planOf(plan);
  const TestReport report = runSparingLanguage(query);
  if (report.verdict() == Verdict::Ok) return false;
  if (!fails(report)) throw Undecided(report.reason);
  lastFailure_ = failureOf(report);
  return true;
}

// Full fences come first, since each that can be added settles the other three at its place.
Choice Trials::coreOf(Choice failing, vm::Engine engine) {
  using enum vm::Barrier;
  const auto rest = [&] {
    Choice left;
    std::ranges::set_difference(own_, context_.candidates.withImplied(failing),
                                std::back_inserter(left));
    return left;
  };
  for (const vm::Barrier kind : {Full, StoreStore, Acquire, Release, ReleaseStore, AcquireLoad}) {
    const Choice left = rest();
    Choice more;
    std::ranges::copy_if(left, std::back_inserter(more), [&](uint32_t number) {
      if (context_.candidates[number].kind != kind) return false;
      // Where a StoreStore mends the plan, so does a release.
      const uint32_t weakest = context_.candidates.withImplied({number}).front();
      return kind != Release || !std::ranges::binary_search(left, weakest);
    });
    addWhileFailing(failing, more, engine, false);
  }
  return rest();
}

// Most candidates are far from the fault, so they are tried by halves.
void Trials::addWhileFailing(Choice& failing, std::span<const uint32_t> more, vm::Engine engine,
                             bool isKnownToPass) {
  if (more.empty()) return;
  if (!isKnownToPass) {
    Choice larger = unionOf(failing, {more.begin(), more.end()});
    if (failsOn(larger, engine)) {
      failing = std::move(larger);
      return;
    }
  }
  if (more.size() == 1) return;
  const size_t half = more.size() / 2;
  const size_t before = failing.size();
  addWhileFailing(failing, more.first(half), engine, false);
  addWhileFailing(failing, more.subspan(half), engine, failing.size() == before + half);
}

}  // namespace freezevm::lab
