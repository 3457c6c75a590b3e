// Asks the checker, the JIT and the benchmark harness about each configuration.
#include "lab/compare/experiment.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/compare/listings.h"
#include "lab/compare/needs.h"
#include "lab/compare/soundness.h"
#include "lab/minimize/minimize.h"
#include "lab/report/markup.h"
#include "lab/verdicts/judge.h"

namespace freezevm::lab::compare {
namespace {

constexpr double kTimeLimitsForMinimum = 2;

std::vector<std::string> forbiddenOutcomes(const TestReport& report) {
  std::vector<std::string> ids;
  for (const Outcome& outcome : report.outcomes) {
    if (!outcome.allowed) ids.push_back(outcome.id);
  }
  return ids;
}

void addWitnesses(Row& row, check::Model model, Judgement& judgement) {
  const TestReport& report = judgement.report;
  for (const Outcome& outcome : report.outcomes) {
    if (outcome.allowed) continue;
    const auto known = std::ranges::find_if(row.witnesses, [&](const Witness& witness) {
      return witness.test == report.name && witness.outcome.id == outcome.id;
    });
    if (known != row.witnesses.end()) {
      known->models.push_back(model);
    } else {
      row.witnesses.push_back(
          {report.name, outcome, {model}, std::move(judgement.explanations[outcome.id])});
    }
  }
}

class Conductor {
 public:
  Conductor(const Experiment& experiment, const UserClasses& classes, const Boot& boot,
            const Watcher& watcher)
      : experiment_(experiment),
        classes_(classes),
        watcher_(watcher),
        judging_{.boot = boot, .limits = experiment.limits, .sourceLines = experiment.sourceLines} {
  }

  Findings conduct() && {
    for (const BenchConfiguration& configuration : experiment_.configurations)
      findings_.rows.push_back({configuration});
    for (Row& row : findings_.rows) rows_.push_back(&row);
    if (experiment_.wantsMinimum && !experiment_.tests.empty()) findMinimum();
    checkTests();
    judgeSoundness(findings_.rows, experiment_.jobs, watcher_);
    listAll();
    if (experiment_.wantsWitnesses)
      findNeeds(experiment_, classes_, judging_, sites_, findings_.ownSites, rows_, watcher_);
    if (experiment_.runsBenchmarks && !experiment_.benchmarks.empty() && !watcher_.interrupted()) {
      findings_.costs = runBenchmarks(experiment_.benchmarks, experiment_.configurations,
                                      experiment_.bench, judging_.boot, watcher_);
    }
    findings_.interrupted = watcher_.interrupted();
    return std::move(findings_);
  }

 private:
  void findMinimum() {
    // The library's barriers are those of the default placement, whichever row comes first.
    const vm::Options defaults;
    vm::Options options = experiment_.configurations.front().options;
    options.freeze = defaults.freeze;
    options.plan = nullptr;
    options.dropped.clear();
    const auto onProgress = [&](std::string_view text) { watcher_.progress(printable(text)); };
    const Minimum found =
        minimize(experiment_.tests, classes_, {kMachines[kArm], experiment_.against, options},
                 {judging_, kTimeLimitsForMinimum * experiment_.limits.seconds},
                 {onProgress, watcher_.interrupt});
    MinimumRow& minimum = findings_.minimum.emplace(MinimumRow{
        .proved = found.proved, .planned = found.barriers.size(), .reason = found.reason});
    if (!found.found) return;
    options.plan = found.plan;
    rows_.push_back(
        &minimum.row.emplace(Row{{found.proved ? "minimum" : "fewest found", options}}));
  }

  // One process answers for all rows, so that the language's outcomes are found once.
  void checkTests() {
    std::vector<check::Query> queries;
    for (const Row* row : rows_) {
      for (const check::Model machine : kMachines)
        queries.push_back({machine, experiment_.against, row->configuration.options});
    }
    JudgeSettings settings = judging_;
    settings.afterwards = experiment_.afterChecking;
    if (experiment_.wantsWitnesses) settings.toExplain = forbiddenOutcomes;
    settings.jobs = experiment_.jobs;
    size_t reached = 0;
    judgeAll(experiment_.tests, classes_, queries, settings, watcher_,
             [&](std::vector<Judgement> judgements) {
               record(queries, std::move(judgements));
               ++reached;
             });
    // A test that was not reached must not let its rows pass.
    for (const LitmusTest& test : std::span(experiment_.tests).subspan(reached)) {
      Judgement skipped{TestReport(test)};
      skipped.report.reason = "interrupted";
      record(queries, std::vector(queries.size(), skipped));
    }
  }

  void record(std::span<const check::Query> queries, std::vector<Judgement> judgements) {
    for (size_t i = 0; i < judgements.size(); ++i) {
      Row& row = *rows_[i / kMachines.size()];
      if (experiment_.wantsWitnesses) addWitnesses(row, queries[i].model, judgements[i]);
      row.reports[i % kMachines.size()].push_back(std::move(judgements[i].report));
    }
  }

  // The code that a placement is judged by. A benchmark mostly repeats what a test does, and would
  // count it twice.
  void listAll() {
    for (size_t test = 0; test < experiment_.tests.size(); ++test) {
      const auto judgedOn = [&](const Row& row) { return row.reports[kArm][test].library; };
      const LitmusTest& subject = experiment_.tests[test];
      sites_.push_back(list(subject.name, methodsOf(subject, classes_), judgedOn));
    }
    if (!experiment_.tests.empty()) return;
    const auto askedOr = [](vm::Library chosen) {
      return [chosen](const Row& row) {
        const vm::Library asked = row.configuration.options.library;
        return asked == vm::Library::Auto ? chosen : asked;
      };
    };
    std::vector<MethodName> done;
    for (const Benchmark& benchmark : experiment_.benchmarks) {
      std::vector<MethodName> methods = methodsOf(benchmark);
      if (methods != done) list(benchmark.name, methods, askedOr(benchmark.library));
      done = std::move(methods);
    }
    if (!experiment_.benchmarks.empty()) return;
    list(experiment_.input, methodsOf(experiment_.classes, classes_), askedOr(experiment_.library),
         Keep::Few);
    if (!findings_.unlisted.empty()) throw InputError(findings_.unlisted.front().reason);
  }

  // Adds the listings to all the rows or to none, and gives the ids of their barriers.
  SiteIds list(const std::string& subject, const std::vector<MethodName>& methods,
               const std::function<vm::Library(const Row&)>& libraryOf, Keep keep = Keep::All) {
    if (watcher_.interrupted()) return {};
    watcher_.progress(fmt::format("compiling {}", printable(subject)));
    std::vector<vm::Options> options;
    options.reserve(rows_.size());
    for (const Row* row : rows_)
      options.emplace_back(row->configuration.options).library = libraryOf(*row);
    Compiled compiled = compileApart(methods, options, keep, judging_, watcher_);
    if (!compiled.failure.empty()) {
      if (!watcher_.interrupted()) findings_.unlisted.push_back({subject, compiled.failure});
      return {};
    }
    findings_.ownSites.insert(compiled.ownSites.begin(), compiled.ownSites.end());
    SiteIds ids;
    for (size_t row = 0; row < rows_.size(); ++row) {
      if (std::ranges::count(findings_.listedOn, options[row].library) == 0)
        findings_.listedOn.push_back(options[row].library);
      if (keep == Keep::Few) rows_[row]->unkept = compiled.unkept[row];
      for (size_t target = 0; target < kTargets.size(); ++target) {
        std::vector<jit::Listing>& listed = rows_[row]->listings[target];
        for (jit::Listing& listing : compiled.listings[row][target]) {
          for (const jit::Site& site : listing.sites) ids.insert(site.id);
          if (std::ranges::count(listed, listing.method, &jit::Listing::method) == 0)
            listed.push_back(std::move(listing));
        }
      }
    }
    return ids;
  }

  const Experiment& experiment_;
  const UserClasses& classes_;
  const Watcher& watcher_;
  JudgeSettings judging_;
  Findings findings_;
  std::vector<Row*> rows_;
  std::vector<SiteIds> sites_;  // For each test.
};

}  // namespace

std::optional<Verdict> Row::verdict(size_t machine) const {
  for (const Verdict verdict :
       {Verdict::Forbidden, Verdict::Unsupported, Verdict::Incomplete, Verdict::Ok}) {
    if (std::ranges::count(reports[machine], verdict, &TestReport::verdict) > 0) return verdict;
  }
  return std::nullopt;
}

bool Row::passesOnRealMachines() const {
  return verdict(kX86) == Verdict::Ok && verdict(kArm) == Verdict::Ok;
}

size_t Row::barriers(size_t target) const {
  size_t total = unkept.barriers[target];
  for (const jit::Listing& listing : listings[target]) total += listing.barriers;
  return total;
}

ArmCounts Row::armCounts() const {
  ArmCounts counts = unkept.onArm;
  for (const jit::Listing& listing : listings[kArm]) addArmCounts(counts, listing);
  return counts;
}

std::vector<const Row*> Findings::allRows() const {
  std::vector<const Row*> all;
  all.reserve(rows.size() + 1);
  for (const Row& row : rows) all.push_back(&row);
  if (minimum && minimum->row) all.push_back(&*minimum->row);
  return all;
}

size_t Findings::ownBarriersOnArm(const Row& row) const {
  size_t total = 0;
  for (const jit::Listing& listing : row.listings[kArm]) {
    total += std::ranges::count_if(listing.lines, [&](const jit::Line& line) {
      return line.kind == jit::Line::Kind::Instruction && line.site &&
             ownSites.contains(line.site->id);
    });
  }
  return total;
}

const BenchResult* Findings::cost(size_t row, const Benchmark& benchmark) const {
  for (const BenchResult& result : costs) {
    if (result.benchmark == &benchmark && row-- == 0) return &result;
  }
  return nullptr;
}

Findings conduct(const Experiment& experiment, const UserClasses& classes, const Boot& boot,
                 const Watcher& watcher) {
  return Conductor(experiment, classes, boot, watcher).conduct();
}

}  // namespace freezevm::lab::compare
