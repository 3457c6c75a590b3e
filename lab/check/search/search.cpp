// Shares the time out among the ways to search.
#include "lab/check/search/search.h"

#include <fmt/core.h>

#include <cstdint>

#include "lab/check/search/explorer.h"
#include "lab/report/table.h"

namespace freezevm::lab::check {
namespace {

enum class Aim : uint8_t { Executions, AllOutcomes, SomeOutcomes };

// Most tests are done within this many steps, and need none of the rest.
constexpr uint64_t kFirstSteps = 2000;
constexpr double kFirstSlice = 0.01;  // In seconds.

class Search {
 public:
  Search(World& world, double seconds, const Watcher& watcher, const Visitor& visit,
         bool appliesFinalRule)
      : world_(world),
        budget_(seconds, watcher, [this] { return describeProgress(); }),
        explorer_(world, budget_, visit, result_, appliesFinalRule) {}

  SearchResult run(Aim aim) {
    try {
      takeTurns(world_.reduces ? aim : Aim::Executions);
    } catch (const SeenEnough&) {
      result_.stoppedBy.clear();
    } catch (const LimitReached& limit) {
      // A loop with no end is the better reason for running out of time.
      if (result_.stoppedBy.empty()) result_.stoppedBy = limit.what();
    } catch (const Unsupported& use) {
      result_.stoppedBy = use.what();
      result_.supported = false;
    }
    return result_;
  }

 private:
  void takeTurns(Aim aim) {
    if (explorer_.explore([&] { return budget_.steps() >= kFirstSteps; })) return;
    for (double slice = kFirstSlice;; slice *= 1.5) {
      if (aim == Aim::SomeOutcomes) explorer_.probe(after(slice));
      if (explorer_.explore(after(slice))) return;
    }
  }

  Pause after(double seconds) const {
    return [this, end = budget_.elapsed() + seconds] { return budget_.elapsed() >= end; };
  }

  std::string describeProgress() const {
    return fmt::format("{} had {} executions", nameOf(world_.model),
                       withThousands(explorer_.executions()));
  }

  World& world_;
  Budget budget_;
  SearchResult result_;
  Explorer explorer_;
};

}  // namespace

SearchResult search(World& world, double seconds, const Watcher& watcher, const Visitor& visit,
                    bool appliesFinalRule) {
  return Search(world, seconds, watcher, visit, appliesFinalRule).run(Aim::Executions);
}

SearchResult searchOutcomes(World& world, double seconds, const Watcher& watcher,
                            const Visitor& visit) {
  return Search(world, seconds, watcher, visit, true).run(Aim::AllOutcomes);
}

SearchResult searchFor(World& world, double seconds, const Watcher& watcher, const Visitor& visit) {
  return Search(world, seconds, watcher, visit, true).run(Aim::SomeOutcomes);
}

}  // namespace freezevm::lab::check
