// Answers a query with one or two searches: what the model has, and whether the other allows it.
#include "lab/check/checker.h"

#include <fmt/core.h>

#include <set>

#include "lab/check/search/search.h"
#include "lab/check/witness/drawing.h"
#include "lab/check/witness/narration.h"
#include "lab/report/markup.h"

namespace freezevm::lab::check {
namespace {

// Having found a witness, the search looks this much further for a simpler one.
constexpr size_t kExecutionsForChoice = 2000;

}  // namespace

class Checker::Session {
 public:
  Session(vm::Thread& thread, LitmusTest test, Limits limits, Watcher watcher)
      : test_(std::move(test)),
        limits_(limits),
        watcher_(std::move(watcher)),
        literal_(thread, std::nullopt) {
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
    Code compiled(harness_->thread(), query.options);
    const Findings found = find(query.model, compiled, nullptr);
    const bool compares = query.against && query.against != query.model;
    const Findings allowed = compares ? find(*query.against, compiled, &found.outcomes) : found;

    report.supported = found.search.supported;
    report.reason = found.search.stoppedBy;
    if (report.reason.empty() && !found.search.hang.empty()) {
      report.reason =
          fmt::format("some executions never end: {}; see --explain={}", found.search.hang, kHang);
    }
    for (const std::string& id : found.outcomes) {
      bool excluded = !allowed.outcomes.contains(id);
      if (excluded && !allowed.search.stoppedBy.empty() && mayHave(*query.against, id)) {
        excluded = false;
        if (report.reason.empty()) leaveOpen(report, *query.against, id, allowed.search);
      }
      grade(report.add(test_, id, excluded ? nameOf(*query.against) : ""));
    }
    return report;
  }

  Explanation explain(const Query& query, const std::string& outcome, const SourceLines& lines) {
    if (!harness_) return {.text = printable(setUpFailure_) + "\n"};
    Code compiled(harness_->thread(), query.options);
    Explanation explanation;
    std::vector<Witness> witnesses;
    std::vector<Model> models = {query.model};
    if (query.against && query.against != query.model) models.push_back(*query.against);
    for (Model model : models) {
      Evidence evidence = weigh(model, compiled, outcome);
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
        explanation.text += narrate(*witness, lines);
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
  };

  struct Evidence {
    std::optional<Witness> witness;
    SearchResult search;
  };

  static bool mayHave(Model model, std::string_view outcome) {
    return !isLanguage(model) || outcome != kGarbage;
  }

  static void leaveOpen(TestReport& report, Model against, const std::string& outcome,
                        const SearchResult& search) {
    report.supported = search.supported;
    report.reason = fmt::format("cannot tell whether {} allows \"{}\": {}", nameOf(against),
                                outcome, search.stoppedBy);
  }

  // An actor that throws fails a jcstress test, so no catch-all entry makes that acceptable.
  void grade(Outcome& outcome) const {
    if (!outcome.id.starts_with(kUncaught) || !test_.expectationOf(outcome.id).id.empty()) return;
    outcome.expect = Expect::Forbidden;
    outcome.description = "An actor throws.";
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

  World worldFor(Model model, Code& compiled) {
    return {.model = model,
            .loopBound = limits_.loopBound,
            .harness = *harness_,
            .code = isLanguage(model) ? literal_ : compiled,
            .reduces = limits_.reduces};
  }

  // Stops as soon as it has all of `wanted`, if that is given.
  Findings find(Model model, Code& compiled, const std::set<std::string>* wanted) {
    Findings machines;
    Findings& found = isLanguage(model) ? languages_[model] : machines;
    const auto suffices = [&] {
      return wanted != nullptr && std::ranges::all_of(*wanted, [&](const std::string& id) {
               return found.outcomes.contains(id) || !mayHave(model, id);
             });
    };
    if (found.finished || suffices()) return found;
    World world = worldFor(model, compiled);
    found.search =
        search(world, limits_.seconds, watcher_, [&](const std::string& id, const State&) {
          return id == kHang || !found.outcomes.insert(id).second || !suffices();
        });
    found.finished = !suffices();
    return found;
  }

  // A witness of the outcome, or else of what only the final-field rule excludes.
  Evidence weigh(Model model, Code& compiled, const std::string& outcome) {
    if (!mayHave(model, outcome)) return {};
    Evidence evidence = findWitness(model, compiled, outcome, true);
    if (evidence.witness || !isLanguage(model) || !evidence.search.stoppedBy.empty())
      return evidence;
    return findWitness(model, compiled, outcome, false);
  }

  Evidence findWitness(Model model, Code& compiled, const std::string& outcome, bool appliesRule) {
    World world = worldFor(model, compiled);
    std::optional<Witness> best;
    size_t left = kExecutionsForChoice;
    const auto visit = [&](const std::string& id, const State& state) {
      if (id == outcome) {
        Witness witness = makeWitness(world, state);
        if (!best || witness.complexity < best->complexity) best = std::move(witness);
      }
      return !best || --left > 0;
    };
    SearchResult result = search(world, limits_.seconds, watcher_, visit, appliesRule);
    return {std::move(best), std::move(result)};
  }

  LitmusTest test_;
  Limits limits_;
  Watcher watcher_;
  Code literal_;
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
