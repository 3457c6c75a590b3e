// Answers a query in four parts: what the model has, which of that interleavings give, whether the
// other model allows the rest, and what else that one allows.
#include "lab/check/checker.h"

#include <fmt/format.h>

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

// Of the time limit, for each search on which no verdict depends.
constexpr double kBriefShare = 1.0 / 40;

}  // namespace

class Checker::Session {
 public:
  Session(vm::Thread& thread, LitmusTest test, Limits limits, Watcher watcher)
      : test_(std::move(test)), limits_(std::move(limits)), watcher_(std::move(watcher)) {
    try {
      inquiry_.emplace(Inquiry{harness_.emplace(thread, test_), limits_});
    } catch (Stop& failure) {
      setUpFailure_ = std::move(failure);
    }
  }

  TestReport check(const Query& query) {
    TestReport report(test_);
    if (!inquiry_) {
      stopBy(report, setUpFailure_);
      return report;
    }
    Assumptions& assumptions = inquiry_->assumptions = {};
    assumptions.allowsContracts = query.allowsContracts;
    inquiry_->counts = {};
    const Findings found = findAll(query);
    stopBy(report, found.search.stop);
    report.hangs = report.reason.empty() && !found.search.hang.empty();
    if (report.hangs) {
      report.reason =
          fmt::format("some executions never end: {}; see --explain={}", found.search.hang, kHang);
    } else if (found.isWhole() && found.outcomes.empty()) {
      report.reason =
          "the search found neither an outcome nor a hang, which is a fault of freezevm";
    }
    assumptions.allowsContracts = !assumptions.contracts.empty();
    addNotes(report, found);

    const Findings& interleaved = findSequential(query, found);
    addOutcomes(report, query, found, interleaved);
    addRaces(report, interleaved.races);
    report.asksLanguage =
        query.decidesLanguage && query.against && isLanguage(*query.against) && found.isWhole();
    if (report.asksLanguage) report.onlyInLanguage = onlyIn(*query.against, found.outcomes);
    if (limits_.showCounts) limits_.showCounts(inquiry_->counts);
    return report;
  }

  Explanation explain(const Query& query, const std::string& outcome, const SourceLines& lines) {
    if (!inquiry_) return {.text = printable(setUpFailure_.reason) + "\n"};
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
    Races races;

    bool isWhole() const { return finished && !search.stop; }
  };

  struct Evidence {
    std::optional<Witness> witness;
    std::string regimes;  // A line for each thread that speculates in it.
    SearchResult search;
  };

  static bool mayHave(Model model, std::string_view outcome) {
    return !isLanguage(model) || outcome != kGarbage;
  }

  static void stopBy(TestReport& report, const Stop& stop) {
    report.cutoff = stop.cutoff;
    report.supported = stop.cutoff != Cutoff::Unsupported;
    report.hangs = false;
    report.reason = stop.reason;
  }

  void addNotes(TestReport& report, const Findings& found) {
    const Assumptions& assumptions = inquiry_->assumptions;
    report.notes = harness_->initializers().notes();
    std::set<std::string> sentences = assumptions.notes();
    sentences.merge(harness_->realRuns().notes());
    std::ranges::copy(sentences, std::back_inserter(report.notes));
    if (!found.bound.empty()) report.notes.push_back(found.bound);
    if (assumptions.contracts.empty()) return;
    report.standIns.assign(assumptions.contracts.begin(), assumptions.contracts.end());
    report.notes.push_back(fmt::format(
        "The races within {} were only interleaved: the JDK's code was trusted to keep its "
        "contract on weaker memory. --library=jdk judges that too.",
        fmt::join(report.standIns, ", ")));
  }

  static void addRaces(TestReport& report, const Races& races) {
    for (const auto& [field, sites] : races) {
      std::set<int> lines;
      for (const Site& site : sites) {
        if (site.method != nullptr) lines.insert(site.method->lineAt(site.offset));
      }
      lines.erase(-1);
      report.races.push_back({displayText(field->qualifiedName()), {lines.begin(), lines.end()}});
    }
    std::ranges::sort(report.races, {}, &Race::field);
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
    if (search.stop && mayHave(model, outcome)) {
      return fmt::format("No execution under {} gave \"{}\", but the search did not end: {}.",
                         nameOf(model), outcome, search.stop.reason);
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

  void addOutcomes(TestReport& report, const Query& query, const Findings& found,
                   const Findings& interleaved) {
    const bool compares = query.against && query.against != query.model;
    Findings onMachine;
    Findings& allowed =
        compares && isLanguage(*query.against) ? inLanguage(query.against) : onMachine;
    if (compares) find(*query.against, query.options, &found.outcomes, limits_.seconds, allowed);
    for (const std::string& id : found.outcomes) {
      bool excluded = compares && !allowed.outcomes.contains(id);
      if (excluded && allowed.search.stop && mayHave(*query.against, id)) {
        excluded = false;
        if (report.reason.empty() || report.hangs) {
          stopBy(report, {allowed.search.stop.cutoff,
                          fmt::format("cannot tell whether {} allows \"{}\": {}",
                                      nameOf(*query.against), id, allowed.search.stop.reason)});
        }
      }
      Outcome& outcome = report.add(test_, id, excluded ? nameOf(*query.against) : "");
      if (found.engines.contains(id)) outcome.engines = namesOf(found.engines.at(id));
      if (interleaved.outcomes.contains(id)) {
        outcome.sequential = true;
      } else if (interleaved.isWhole() || id == kGarbage) {
        outcome.sequential = false;
      }
      grade(outcome);
    }
  }

  Findings findAll(const Query& query) {
    const bool stopsByLanguage = query.stopsAtForbidden && query.against &&
                                 isLanguage(*query.against) && !isLanguage(query.model);
    const Assumptions untouched = inquiry_->assumptions;
    const Findings* allowed = stopsByLanguage ? &tryBriefly(*query.against) : nullptr;
    const bool isComparable = inquiry_->assumptions.trustsLongWaits();
    inquiry_->assumptions = untouched;
    const auto fails = [&](const std::string& id) {
      if (id == kEndless || testForbids(id)) return true;
      if (allowed == nullptr || isComparable != inquiry_->assumptions.trustsLongWaits())
        return false;
      return id == kGarbage || (allowed->isWhole() && !allowed->outcomes.contains(id));
    };
    Findings found;
    bool stopped = false;
    const auto visit = [&](const std::string& id, const World&, const State&) {
      const bool isNew = id == kEndless || found.outcomes.insert(id).second;
      stopped = isNew && query.stopsAtForbidden && fails(id);
      return !stopped;
    };
    Budget budget(limits_.seconds, watcher_);
    Exploration exploration(*inquiry_, query.model, query.options, budget);
    found.search = exploration.run(Aim::AllOutcomes, visit, [&] { found.outcomes.clear(); });
    found.finished = !stopped;
    found.bound = exploration.bound();
    found.races = exploration.races();
    if (isLanguage(query.model)) {
      if (found.isWhole()) inLanguage(query.model) = found;
      return found;
    }
    for (const std::string& id : found.outcomes) found.engines[id] = exploration.enginesOf(id);
    return found;
  }

  // What is known of a language model, on the assumptions that decide its outcomes. Without a
  // model, of the bytecode's interleavings.
  Findings& inLanguage(std::optional<Model> model) {
    const Assumptions& assumptions = inquiry_->assumptions;
    return languages_[{model, assumptions.trustsLongWaits(), assumptions.allowsContracts}];
  }

  // Every language model allows these, so the search is brief only if that is no help.
  const Findings& findSequential(const Query& query, const Findings& found) {
    Findings& known = inLanguage(std::nullopt);
    if (isLanguage(query.model) && found.search.isSequential) return known = found;
    const bool helps = found.search.isSequential && query.against && isLanguage(*query.against);
    if (known.finished || (!query.decidesLanguage && !helps)) return known;

    size_t missing = std::ranges::count_if(
        found.outcomes, [&](const std::string& id) { return !known.outcomes.contains(id); });
    const double brief = kBriefShare * limits_.seconds;
    Budget budget(helps ? limits_.seconds / 2 : brief, watcher_);
    budget.isPointless = [&] { return missing == 0 && budget.elapsed() > brief; };
    const auto visit = [&](const std::string& id, const World&, const State&) {
      if (id != kEndless && known.outcomes.insert(id).second) missing -= found.outcomes.count(id);
      return true;
    };
    const auto forget = [&] {
      known.outcomes.clear();
      missing = found.outcomes.size();
    };
    Exploration exploration(*inquiry_, Model::Jmm, query.options, budget);
    known.search = exploration.run(Aim::Sequential, visit, forget);
    known.finished = !known.search.stop;
    known.races = exploration.races();
    for (Model model : {Model::Jmm, Model::JmmDataflow, Model::JmmUnescaped}) {
      if (query.against != model) continue;
      Findings& allowed = inLanguage(model);
      allowed.outcomes.insert(known.outcomes.begin(), known.outcomes.end());
      if (known.search.isSequential) allowed = known;
    }
    return known;
  }

  // Adds to `found`. Stops as soon as it has all of `wanted`, if that is given.
  void find(Model model, const vm::Options& options, const std::set<std::string>* wanted,
            double seconds, Findings& found) {
    std::set<std::string> missing;
    const std::set<std::string> before = found.outcomes;
    const auto forget = [&] {
      found.outcomes = before;
      if (wanted == nullptr) return;
      missing = *wanted;
      std::erase_if(missing,
                    [&](const auto& id) { return before.contains(id) || !mayHave(model, id); });
    };
    const auto suffices = [&] { return wanted != nullptr && missing.empty(); };
    forget();
    if (found.finished || suffices()) return;
    const auto visit = [&](const std::string& id, const World&, const State&) {
      if (id != kEndless && found.outcomes.insert(id).second) missing.erase(id);
      return !suffices();
    };
    Budget budget(seconds, watcher_);
    found.search =
        Exploration(*inquiry_, model, options, budget)
            .run(wanted != nullptr ? Aim::SomeOutcomes : Aim::AllOutcomes, visit, forget);
    found.finished = !suffices();
  }

  // All that a language model allows, if a short search can tell.
  const Findings& tryBriefly(Model model) {
    Findings& allowed = inLanguage(model);
    if (!allowed.finished && !std::exchange(allowed.triedBriefly, true)) {
      find(model, {}, nullptr, kBriefShare * limits_.seconds, allowed);
      allowed.finished = !allowed.search.stop;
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
    if (evidence.witness || !isLanguage(model) || evidence.search.stop) return evidence;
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
      if (id == outcome || (id == kEndless && outcome == kHang)) {
        Witness witness = makeWitness(world, state, other);
        if (!best.witness || witness.complexity < best.witness->complexity) {
          best = {std::move(witness), describeRegimes(world, state)};
        }
      }
      return !best.witness || --left > 0;
    };
    Budget budget(limits_.seconds, watcher_);
    SearchResult result =
        Exploration(*inquiry_, model, options, budget)
            .run(aim, visit, [&] { best = {}; }, [&] { return best.witness.has_value(); });
    best.search = std::move(result);
    return best;
  }

  LitmusTest test_;
  Limits limits_;
  Watcher watcher_;
  std::optional<Harness> harness_;
  std::optional<Inquiry> inquiry_;
  Stop setUpFailure_;
  std::map<std::tuple<std::optional<Model>, bool, bool>, Findings> languages_;
};

Checker::Checker(vm::Thread& thread, const LitmusTest& test, Limits limits, Watcher watcher)
    : session_(std::make_unique<Session>(thread, test, std::move(limits), std::move(watcher))) {}

Checker::~Checker() = default;

TestReport Checker::check(const Query& query) { return session_->check(query); }

Explanation Checker::explain(const Query& query, const std::string& outcome,
                             const SourceLines& sourceLines) {
  return session_->explain(query, outcome, sourceLines);
}

}  // namespace freezevm::lab::check
