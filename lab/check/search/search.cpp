// Shares the time out among the ways to search.
#include "lab/check/search/search.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "lab/check/search/explorer.h"
#include "lab/check/search/interleavings.h"
#include "lab/report/table.h"

namespace freezevm::lab::check {
namespace {

// Most tests are done within this many steps, and need none of the rest.
constexpr uint64_t kFirstSteps = 2000;
constexpr double kFirstSlice = 0.01;  // In seconds.
constexpr double kInterleavingsPerSlice = 8;
// For so many seconds the JDK's synchronizers are searched as any other code.
constexpr double kShortTry = 0.5;
// From this share of its time on, a search may well not end, and looks for bugs too.
constexpr double kLongSearch = 0.1;

class Search {
 public:
  Search(World& world, Budget& budget, Aim aim, const Visitor& visit, Races& races)
      : world_(world),
        budget_(budget),
        aim_(aim),
        visit_(visit),
        races_(races),
        explorer_(world, budget, visit, result_, aim != Aim::WitnessWithoutFinalRule) {
    if (aim >= Aim::Witness) explorer_.keepAllReads();
  }

  SearchResult run() {
    const auto outer = std::exchange(budget_.describe, [this] { return describeProgress(); });
    try {
      takeTurns();
    } catch (Stop& stop) {
      if (stop.cutoff == Cutoff::Time && preemptions_ > 0) {
        stop.reason += fmt::format(". It has tried every interleaving with up to {} preemption{}",
                                   preemptions_ - 1, preemptions_ == 2 ? "" : "s");
      }
      // A loop with no end is the better reason for running out of time.
      if (!result_.stop || !stop || stop.cutoff == Cutoff::Unsupported)
        result_.stop = std::move(stop);
    } catch (Restart) {
      budget_.describe = outer;
      throw;
    }
    budget_.describe = outer;
    return result_;
  }

 private:
  // Nobody knows which way will end first, so each gets ever longer slices.
  void takeTurns() {
    const bool goesFirst = aim_ == Aim::Sequential || world_.inquiry.limits.interleavesFirst;
    const uint64_t begun = budget_.steps() + kFirstSteps;
    if (!goesFirst && explorer_.explore([&] { return budget_.steps() >= begun; })) {
      if (!result_.stop) return;
      isExplored_ = true;
    }
    if (aim_ == Aim::Sequential ||
        (aim_ < Aim::Sequential && world_.reducesBy(Reduction::StateCaching))) {
      interleavings_.emplace(world_, budget_, visit_, races_);
    }
    if (aim_ == Aim::Sequential) {
      interleavings_->explore([] { return false; });
      result_ = interleavings_->result();
      return;
    }
    if (goesFirst && finishInterleaving()) return;
    for (double slice = kFirstSlice; !isExplored_; slice *= 1.2) {
      if (interleavings_ && interleave(kInterleavingsPerSlice * slice)) return;
      if (aim_ == Aim::SomeOutcomes && world_.reducesBy(Reduction::Scouting))
        explorer_.probe(after(slice));
      if (aim_ == Aim::AllOutcomes && budget_.elapsed() > kLongSearch * budget_.seconds())
        boundPreemptions(slice / 2);
      isExplored_ = explorer_.explore(after(slice));
    }
    // Interleavings need no loop bound, and the verdict must not depend on who was first.
    if (!result_.stop || finishInterleaving() || aim_ != Aim::AllOutcomes) return;
    // They may also get past a loop at which the executions stop.
    const Pause isTimeUp = after(kLongSearch * budget_.seconds());
    while (!isBoundedOut_ && !isTimeUp()) boundPreemptions(kFirstSlice);
  }

  // These two return whether that has decided the test.
  bool finishInterleaving() {
    while (interleavings_) {
      if (interleave(kFirstSlice, true)) return true;
    }
    return false;
  }

  bool interleave(double seconds, bool isAlone = false) {
    const Pause isTimeUp = after(seconds);
    const auto isOfUse = [&] { return aim_ == Aim::SomeOutcomes || interleavings_->isExact(); };
    const auto mustWait = [&] {
      return !isAlone && !interleavings_->contracts().empty() &&
             world_.assumptions.contracts.empty() &&
             budget_.elapsed() < std::min(kShortTry, kLongSearch * budget_.seconds());
    };
    interleavings_->explore([&] { return !isOfUse() || isTimeUp() || mustWait(); });
    if (mustWait()) return false;
    if (interleavings_->isOver() && interleavings_->isExact()) {
      result_ = interleavings_->result();
      return true;
    }
    if (interleavings_->isOver() || !isOfUse()) interleavings_.reset();
    return false;
  }

  // Iterative context bounding (Musuvathi and Qadeer, 2007). It decides nothing but `forbidden`.
  void boundPreemptions(double seconds) {
    if (isBoundedOut_) return;
    if (!bounded_) bounded_.emplace(world_, budget_, visit_, races_, preemptions_);
    bounded_->explore(after(seconds));
    if (!bounded_->isOver()) return;
    world_.count(Reduction::PreemptionBounding);
    isBoundedOut_ = bounded_->result().stop || !bounded_->hasMetBound();
    if (!bounded_->result().stop) preemptions_++;
    bounded_.reset();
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
  Budget& budget_;
  Aim aim_;
  const Visitor& visit_;
  Races& races_;
  SearchResult result_;
  Explorer explorer_;
  bool isExplored_ = false;
  std::optional<Interleavings> interleavings_;
  std::optional<Interleavings> bounded_;
  uint32_t preemptions_ = 0;  // The bound of that one.
  // It runs only the first regime, whose search has ended by the time that there is a lineup.
  bool isBoundedOut_ = !world_.reducesBy(Reduction::PreemptionBounding) || !world_.lineup.empty();
};

}  // namespace

SearchResult search(World& world, Budget& budget, Aim aim, const Visitor& visit, Races& races) {
  return Search(world, budget, aim, visit, races).run();
}

}  // namespace freezevm::lab::check
