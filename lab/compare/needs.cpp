// A barrier is needed if some forbidden outcome appears without it that was not there with it.
#include "lab/compare/needs.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <iterator>

#include "lab/process/stopwatch.h"
#include "lab/report/markup.h"

namespace freezevm::lab::compare {
namespace {

constexpr double kTimeLimitsForNeeds = 4;
// A process cannot be told that the time is up between its queries.
constexpr size_t kDropsInOneProcess = 6;

const Outcome* firstNewFault(const TestReport& with, const TestReport& without) {
  for (const Outcome& outcome : without.outcomes) {
    if (!outcome.allowed && std::ranges::count(with.outcomes, outcome.id, &Outcome::id) == 0)
      return &outcome;
  }
  return nullptr;
}

class NeedFinder {
 public:
  NeedFinder(const Experiment& experiment, const UserClasses& classes,
             const JudgeSettings& settings, const Watcher& watcher)
      : experiment_(experiment), classes_(classes), settings_(settings), watcher_(watcher) {}

  void find(Row& row, size_t target, std::span<const SiteIds> sites,
            const std::function<bool(const std::string&)>& isWanted) {
    SiteIds open;
    for (const jit::Listing& listing : row.listings[target]) {
      for (const jit::Site& site : listing.sites) {
        if (isWanted(site.id)) open.insert(site.id);
      }
    }
    SiteIds doubtful;
    for (size_t test = 0; test < sites.size(); ++test) {
      std::vector<std::string> ids;
      std::ranges::set_intersection(open, sites[test], std::back_inserter(ids));
      for (size_t first = 0; first < ids.size(); first += kDropsInOneProcess) {
        const auto some =
            std::span(ids).subspan(first, std::min(kDropsInOneProcess, ids.size() - first));
        tryWithout(row, target, test, some, doubtful);
      }
      std::erase_if(open, [&](const std::string& id) { return row.needs[target].contains(id); });
    }
    for (const std::string& id : open) {
      if (!doubtful.contains(id)) row.needs[target][id] = std::nullopt;
    }
  }

 private:
  void tryWithout(Row& row, size_t target, size_t test, std::span<const std::string> ids,
                  SiteIds& doubtful) {
    const TestReport& with = row.reports[target][test];
    const bool isLate = clock_.seconds() > kTimeLimitsForNeeds * settings_.limits.seconds;
    if (isLate || watcher_.interrupted() || !with.reason.empty()) {
      doubtful.insert(ids.begin(), ids.end());
      return;
    }
    watcher_.progress(fmt::format("{}: dropping barriers of {}", printable(row.configuration.label),
                                  printable(with.name)));
    std::vector<check::Query> queries;
    for (const std::string& id : ids) {
      vm::Options options = row.configuration.options;
      options.library = with.library;
      options.dropped.push_back(id);
      queries.push_back(
          {kMachines[target], experiment_.against, options, /*decidesLanguage=*/false});
    }
    JudgeSettings settings = settings_;
    settings.toExplain = [&](const TestReport& without) {
      const Outcome* fault = firstNewFault(with, without);
      return fault ? std::vector{fault->id} : std::vector<std::string>();
    };
    std::vector<Judgement> judgements = judge(experiment_.tests[test], classes_, queries, settings,
                                              {.interrupt = watcher_.interrupt});
    for (size_t i = 0; i < ids.size(); ++i) {
      if (const Outcome* fault = firstNewFault(with, judgements[i].report)) {
        row.needs[target][ids[i]] = Witness{with.name,
                                            *fault,
                                            {kMachines[target]},
                                            std::move(judgements[i].explanations[fault->id])};
      } else if (!judgements[i].report.reason.empty() || with.verdict() != Verdict::Ok) {
        // In a test that fails anyway, the fault that is there may hide the one that this prevents.
        doubtful.insert(ids[i]);
      }
    }
  }

  const Experiment& experiment_;
  const UserClasses& classes_;
  const JudgeSettings& settings_;
  const Watcher& watcher_;
  Stopwatch clock_;
};

}  // namespace

void findNeeds(const Experiment& experiment, const UserClasses& classes,
               const JudgeSettings& settings, std::span<const SiteIds> sites,
               const SiteIds& ownSites, std::span<Row* const> rows, const Watcher& watcher) {
  if (experiment.tests.empty()) return;
  NeedFinder finder(experiment, classes, settings, watcher);
  // Arm first, since there a barrier has a price.
  for (const bool own : {true, false}) {
    const auto isWanted = [&](const std::string& id) { return ownSites.contains(id) == own; };
    for (const size_t target : {kArm, kX86}) {
      for (Row* row : rows) finder.find(*row, target, sites, isWanted);
    }
  }
}

}  // namespace freezevm::lab::compare
