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

Trials::Trials(check::Checker& checker, check::Query query, const Candidates& candidates,
               const Choice& own, std::function<void()> requireTime)
    : checker_(checker),
      query_(std::move(query)),
      candidates_(candidates),
      own_(own),
      requireTime_(std::move(requireTime)) {
  query_.decidesLanguage = false;
  query_.stopsAtForbidden = true;
}

std::optional<Core> Trials::refute(const Choice& plan) {
  const vm::Engine engine = query_.options.engine;
  // What a machine allows, as the model to compare against, depends on the plan and the engine.
  const bool hasFixedRules = !query_.against || isLanguage(*query_.against);
  if (engine != vm::Engine::Jit && hasFixedRules && failsOn(plan, vm::Engine::Interpreter)) {
    return Core{coreOf(plan, vm::Engine::Interpreter), true};
  }
  if (passes(plan)) return std::nullopt;
  return Core{coreOf(plan, engine), false};
}

bool Trials::passes(const Choice& plan) { return !failsOn(plan, query_.options.engine); }

bool Trials::failsOn(const Choice& plan, vm::Engine engine) {
  requireTime_();
  check::Query query = query_;
  query.options.engine = engine;
  query.options.plan = candidates_.planOf(plan);
  const TestReport report = checker_.check(query);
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
    std::ranges::set_difference(own_, candidates_.withImplied(failing), std::back_inserter(left));
    return left;
  };
  for (const vm::Barrier kind : {Full, StoreStore, Acquire, Release, ReleaseStore, AcquireLoad}) {
    const Choice left = rest();
    Choice more;
    std::ranges::copy_if(left, std::back_inserter(more), [&](uint32_t number) {
      if (candidates_[number].kind != kind) return false;
      // Where a StoreStore mends the plan, so does a release.
      const uint32_t weakest = candidates_.withImplied({number}).front();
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
