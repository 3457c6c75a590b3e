// Answers a query in three parts: what the model has, whether the other allows it, and what else
// that one allows.
#include "lab/check/checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "lab/check/exploration.h"
#include "lab/check/witness/drawing.h"
#include "lab/check/witness/narration.h"
#include "lab/report/markup.h"

namespace freezevm::lab::check {
namespace {

// Having found a witness, the search looks this much further for a simpler one.
constexpr size_t kExecutionsForChoice = 2000;

// Of the time limit, for all that the language allows. No verdict depends on that.
constexpr double kShareForLanguage = 1.0 / 40;

}  // namespace

class Checker::Session {
 public:
  Session(vm::Thread& thread, LitmusTest test, Limits limits, Watcher watcher)
      : test_(std::move(test)), limits_(limits), watcher_(std::move(watcher)) {
    try {
      harness_.emplace(thread, test_);
    } catch (const Unsupported& failure) {
      setUpFailure_ = failure.what();
    }
  }

  TestReport check(const Query& query) {
    TestReport report(test_);
    if (!harness_) {
      report.supported = false;
      report.reason = setUpFailure_;
      return report;
    }
    const Findings found = isLanguage(query.model) ? findInLanguage(query.model, nullptr, limits_)
                                                   : findOnMachine(query);
    report.supported = found.search.supported;
    report.reason = found.search.stoppedBy;
    report.hangs = report.reason.empty() && !found.search.hang.empty();
    if (report.hangs) {
      report.reason =
          fmt::format("some executions never end: {}; see --explain={}", found.search.hang, kHang);
    }
    const bool decides =
        query.decidesLanguage && query.against && isLanguage(*query.against) && found.isWhole();
    if (decides) report.onlyInLanguage = onlyIn(*query.against, found.outcomes);
    addOutcomes(report, query, found);
    report.notes = harness_->notes();
    if (!found.bound.empty()) report.notes.push_back(found.bound);
    return report;
  }

  Explanation explain(const Query& query, const std::string& outcome, const SourceLines& lines) {
    if (!harness_) return {.text = printable(setUpFailure_) + "\n"};
    Explanation explanation;
    std::vector<Witness> witnesses;
    std::vector<Model> models = {query.model};
    if (query.against && query.against != query.model) models.push_back(*query.against);
    for (Model model : models) {
      const Witness* other = witnesses.empty() ? nullptr : &witnesses.front();
      Evidence evidence = weigh(model, query.options, outcome, other);
      std::optional<Witness>& witness = evidence.witness;
      const bool allows = witness && witness->chain.empty();
      if (model == query.model) explanation.reachable = allows;
      if (!explanation.text.empty()) explanation.text += '\n';
      // A second way to the same outcome teaches nothing, unless it marks references.
      if (allows && !witnesses.empty() && explanation.reachable && !witness->hasFreeze) {
        explanation.text += fmt::format("{} allows it too.\n", nameOf(model));
      } else if (witness) {
        witness->title =
            fmt::format("{} {} \"{}\"", nameOf(model),
                        allows ? "allows" : "excludes, by the final-field rule,", outcome);
        explanation.text += narrate(*witness, lines) + evidence.regimes;
        witnesses.push_back(std::move(*witness));
      } else {
        explanation.text += printable(describeAbsence(model, outcome, evidence.search)) + '\n';
      }
    }
    if (!witnesses.empty()) explanation.dot = draw(witnesses);
    return explanation;
  }

 private:
  struct Findings {
    std::set<std::string> outcomes;
    SearchResult search;
    bool finished = false;  // Searching again would find no more.
    bool triedBriefly = false;
    std::map<std::string, Engines> engines;
    std::string bound;

    bool isWhole() const { return finished && search.stoppedBy.empty(); }
  };

  struct Evidence {
    std::optional<Witness> witness;
    std::string regimes;  // A line for each thread that speculates in it.
    SearchResult search;
  };

  static bool mayHave(Model model, std::string_view outcome) {
    return !isLanguage(model) || outcome != kGarbage;
  }

  static void leaveOpen(TestReport& report, Model against, const std::string& outcome,
                        const SearchResult& search) {
    report.supported = search.supported;
    report.hangs = false;
    report.reason = fmt::format("cannot tell whether {} allows \"{}\": {}", nameOf(against),
                                outcome, search.stoppedBy);
  }

  // An actor that throws fails a jcstress test, so no catch-all entry makes that acceptable.
  void grade(Outcome& outcome) const {
    if (!outcome.id.starts_with(kUncaught) || !test_.expectationOf(outcome.id).id.empty()) return;
    outcome.expect = Expect::Forbidden;
    outcome.description = test_.isProgram ? "A thread throws." : "An actor throws.";
    outcome.allowed = false;
  }

  static std::string describeAbsence(Model model, const std::string& outcome,
                                     const SearchResult& search) {
    if (!search.stoppedBy.empty() && mayHave(model, outcome)) {
      return fmt::format("No execution under {} gave \"{}\", but the search did not end: {}.",
                         nameOf(model), outcome, search.stoppedBy);
    }
    return fmt::format("No execution under {} gives \"{}\"{}.", nameOf(model), outcome,
                       isLanguage(model) ? ", with or without the final-field rule" : "");
  }

  bool testForbids(const std::string& id) const {
    TestReport scratch(test_);
    Outcome& outcome = scratch.add(test_, id);
    grade(outcome);
    return !outcome.allowed;
  }

  // What the --against model has, as far as it takes to find all of `wanted`.
  Findings findAllowed(const Query& query, const std::set<std::string>& wanted) {
    if (isLanguage(*query.against)) return findInLanguage(*query.against, &wanted, limits_);
    Findings found;
    find(*query.against, query.options, &wanted, limits_, found);
    return found;
  }

  void addOutcomes(TestReport& report, const Query& query, const Findings& found) {
    const bool compares = query.against && query.against != query.model;
    const Findings allowed = compares ? findAllowed(query, found.outcomes) : found;
    for (const std::string& id : found.outcomes) {
      bool excluded = !allowed.outcomes.contains(id);
      if (excluded && !allowed.search.stoppedBy.empty() && mayHave(*query.against, id)) {
        excluded = false;
        if (report.reason.empty() || report.hangs) {
          leaveOpen(report, *query.against, id, allowed.search);
        }
      }
      Outcome& outcome = report.add(test_, id, excluded ? nameOf(*query.against) : "");
      if (found.engines.contains(id)) outcome.engines = namesOf(found.engines.at(id));
      grade(outcome);
    }
  }

  Findings findOnMachine(const Query& query) {
    const bool stopsByLanguage =
        query.stopsAtForbidden && query.against && isLanguage(*query.against);
    const Findings* allowed = stopsByLanguage ? &tryBriefly(*query.against) : nullptr;
    const auto fails = [&](const std::string& id) {
      if (id == kHang || testForbids(id)) return true;
      if (allowed == nullptr) return false;
      return id == kGarbage || (allowed->isWhole() && !allowed->outcomes.contains(id));
    };
    Findings found;
    bool stopped = false;
    Exploration exploration(*harness_, query.model, query.options, limits_, watcher_);
    found.search =
        exploration.run(Aim::AllOutcomes, [&](const std::string& id, const World&, const State&) {
          const bool isNew = id == kHang || found.outcomes.insert(id).second;
          stopped = isNew && query.stopsAtForbidden && fails(id);
          return !stopped;
        });
    found.finished = !stopped;
    for (const std::string& id : found.outcomes) found.engines[id] = exploration.enginesOf(id);
    found.bound = exploration.bound();
    return found;
  }

  const Findings& findInLanguage(Model model, const std::set<std::string>* wanted,
                                 const Limits& limits) {
    find(model, {}, wanted, limits, languages_[model]);
    return languages_[model];
  }

  // Adds to `found`. Stops as soon as it has all of `wanted`, if that is given.
  void find(Model model, const vm::Options& options, const std::set<std::string>* wanted,
            const Limits& limits, Findings& found) {
    const auto suffices = [&] {
      return wanted != nullptr && std::ranges::all_of(*wanted, [&](const std::string& id) {
               return found.outcomes.contains(id) || !mayHave(model, id);
             });
    };
    if (found.finished || suffices()) return;
    found.search =
        Exploration(*harness_, model, options, limits, watcher_)
            .run(wanted != nullptr ? Aim::SomeOutcomes : Aim::AllOutcomes,
                 [&](const std::string& id, const World&, const State&) {
                   return id == kHang || !found.outcomes.insert(id).second || !suffices();
                 });
    found.finished = !suffices();
  }

  // All that a language model allows, if a short search can tell.
  const Findings& tryBriefly(Model model) {
    Findings& allowed = languages_[model];
    if (!allowed.finished && !std::exchange(allowed.triedBriefly, true)) {
      Limits brief = limits_;
      brief.seconds *= kShareForLanguage;
      find(model, {}, nullptr, brief, allowed);
      allowed.finished = allowed.search.stoppedBy.empty();
    }
    return allowed;
  }

  // The outcomes that the test forbids and the model allows, besides those `shown`. Nothing if a
  // short search finds none and does not end.
  std::optional<std::vector<std::string>> onlyIn(Model model, const std::set<std::string>& shown) {
    const Findings& allowed = tryBriefly(model);
    std::vector<std::string> others;
    for (const std::string& id : allowed.outcomes) {
      if (!shown.contains(id) && testForbids(id)) others.push_back(id);
    }
    return allowed.isWhole() || !others.empty() ? std::optional(others) : std::nullopt;
  }

  // A witness of the outcome, or else of what only the final-field rule excludes. It names
  // objects as the `other` does.
  Evidence weigh(Model model, const vm::Options& options, const std::string& outcome,
                 const Witness* other) {
    if (!mayHave(model, outcome)) return {};
    Evidence evidence = findWitness(model, options, outcome, Aim::Witness, other);
    if (evidence.witness || !isLanguage(model) || !evidence.search.stoppedBy.empty())
      return evidence;
    return findWitness(model, options, outcome, Aim::WitnessWithoutFinalRule, other);
  }

  static std::string describeRegimes(const World& world, const State& state) {
    std::string lines;
    for (ThreadId thread : state.threads()) {
      const Regime& regime = state.actor(thread).variants.front().executor.regime();
      if (regime.speculation == nullptr) continue;
      const std::string& name = world.harness.participants()[thread].name;
      lines += printable(fmt::format("  {} runs {}.", name, regime.describe())) + '\n';
    }
    return lines.empty() ? lines : '\n' + lines;
  }

  Evidence findWitness(Model model, const vm::Options& options, const std::string& outcome, Aim aim,
                       const Witness* other) {
    Evidence best;
    size_t left = kExecutionsForChoice;
    const auto visit = [&](const std::string& id, const World& world, const State& state) {
      if (id == outcome) {
        Witness witness = makeWitness(world, state, other);
        if (!best.witness || witness.complexity < best.witness->complexity) {
          best = {std::move(witness), describeRegimes(world, state)};
        }
      }
      return !best.witness || --left > 0;
    };
    SearchResult result =
        Exploration(*harness_, model, options, limits_, watcher_).run(aim, visit, [&] {
          return best.witness.has_value();
        });
    best.search = std::move(result);
    return best;
  }

  LitmusTest test_;
  Limits limits_;
  Watcher watcher_;
  std::optional<Harness> harness_;
  std::string setUpFailure_;
  std::map<Model, Findings> languages_;
};

Checker::Checker(vm::Thread& thread, const LitmusTest& test, Limits limits, Watcher watcher)
    : session_(std::make_unique<Session>(thread, test, limits, std::move(watcher))) {}

Checker::~Checker() = default;

TestReport Checker::check(const Query& query) { return session_->check(query); }

Explanation Checker::explain(const Query& query, const std::string& outcome,
                             const SourceLines& sourceLines) {
  return session_->explain(query, outcome, sourceLines);
}

}  // namespace freezevm::lab::check
