// Shares the time out among the ways to search.
#include "lab/check/search/search.h"

#include <fmt/core.h>

#include <cstdint>
#include <optional>

#include "lab/check/search/explorer.h"
#include "lab/check/search/interleavings.h"
#include "lab/report/table.h"

namespace freezevm::lab::check {
namespace {

enum class Aim : uint8_t { Executions, AllOutcomes, SomeOutcomes };

// Most tests are done within this many steps, and need none of the rest.
constexpr uint64_t kFirstSteps = 2000;
constexpr double kFirstSlice = 0.01;  // In seconds.
constexpr double kInterleavingsPerSlice = 5;

class Search {
 public:
  Search(World& world, double seconds, const Watcher& watcher, const Visitor& visit,
         bool appliesFinalRule)
      : world_(world),
        visit_(visit),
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
  // Nobody knows which way will end first, so each gets ever longer slices.
  void takeTurns(Aim aim) {
    const Pause hasBegun = [&] { return budget_.steps() >= kFirstSteps; };
    if (!world_.interleavesFirst && explorer_.explore(hasBegun)) return;
    if (aim != Aim::Executions) interleavings_.emplace(world_, budget_, visit_);
    if (world_.interleavesFirst && finishInterleaving()) return;
    for (double slice = kFirstSlice;; slice *= 1.2) {
      if (interleavings_ && interleave(aim, kInterleavingsPerSlice * slice)) return;
      if (aim == Aim::SomeOutcomes) explorer_.probe(after(slice));
      if (explorer_.explore(after(slice))) break;
    }
    // Interleavings need no loop bound, and the verdict must not depend on who was first.
    if (!result_.stoppedBy.empty()) finishInterleaving();
  }

  // These two return whether that has decided the test.
  bool finishInterleaving() {
    while (interleavings_) {
      if (interleave(Aim::AllOutcomes, kFirstSlice)) return true;
    }
    return false;
  }

  bool interleave(Aim aim, double seconds) {
    const Pause isTimeUp = after(seconds);
    const auto isOfUse = [&] { return aim == Aim::SomeOutcomes || interleavings_->isExact(); };
    interleavings_->explore([&] { return !isOfUse() || isTimeUp(); });
    if (interleavings_->isOver() && interleavings_->isExact()) {
      result_.stoppedBy.clear();
      result_.coversEveryVariant = true;
      return true;
    }
    if (interleavings_->isOver() || !isOfUse()) interleavings_.reset();
    return false;
  }

  Pause after(double seconds) const {
    return [this, end = budget_.elapsed() + seconds] { return budget_.elapsed() >= end; };
  }

  std::string describeProgress() const {
    const std::string_view model = nameOf(world_.model);
    if (interleavings_ && interleavings_->isExact()) {
      return fmt::format("{} had {} states", model, withThousands(interleavings_->states()));
    }
    const double percent = 100 * explorer_.fractionDone();
    return fmt::format("{} had {} executions ({} of the search, at a guess)", model,
                       withThousands(explorer_.executions()),
                       percent < 1 ? "under 1%" : fmt::format("{}%", static_cast<int>(percent)));
  }

  World& world_;
  const Visitor& visit_;
  Budget budget_;
  SearchResult result_;
  Explorer explorer_;
  std::optional<Interleavings> interleavings_;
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
