#include "lab/check/exploration.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/check/program/rehearsal.h"
#include "vm/log.h"

namespace freezevm::lab::check {
namespace {

// In the first rounds one regime joins for each way of departing from what is known, in the hope
// that it covers the rest. After that, all that depart do.
constexpr size_t kSparingRounds = 3;

}  // namespace

SearchResult Exploration::run(Aim aim, const Visit& visit, const std::function<void()>& forget,
                              const std::function<bool()>& suffices) {
  aim_ = aim;
  visit_ = visit;
  suffices_ = suffices;
  budget_.describe = [this] { return fmt::format("{} was comparing the engines", nameOf(model_)); };
  Harness& harness = inquiry_.harness;
  const auto options = isLanguage(model_) ? std::nullopt : std::optional(options_);
  std::optional<Code> cold;
  for (size_t revisions = SIZE_MAX;;) {
    if (std::exchange(revisions, harness.initializers().revisions()) != revisions) {
      cold.emplace(harness, options, Classes::Cold);
    }
    try {
      explore(*cold);
      if (!cold->differsWhenWarm() || !goesOn()) return result_;
      Code warm(harness, options, Classes::Warm);
      explore(warm);
      return result_;
    } catch (Restart) {
      inquiry_.counts.restarts++;
      vm::log(vm::LogLevel::Debug,
              fmt::format("the searches on {} start again: an assumption about the program failed",
                          nameOf(model_)));
      result_ = {};
      searches_ = 0;
      casts_.clear();
      credits_.clear();
      forget();
    }
  }
}

void Exploration::explore(Code& code) {
  Regimes regimes(code, options_.engine);
  Lineup lineup;
  bool settled = false;
  try {
    settled = searchRounds(code, regimes, lineup);
  } catch (Stop& stop) {
    result_.stop = std::move(stop);
  }
  if (result_.stop.cutoff == Cutoff::Time && searches_ > 1 && regimes.hasSeveral()) {
    result_.stop.reason += ". It has ended for --engine=jit";
  }
  credit(regimes, lineup, settled);
  if (settled && bound_.empty()) bound_ = regimes.describeBound();
}

// Returns whether every regime is accounted for.
bool Exploration::searchRounds(Code& code, Regimes& regimes, Lineup& lineup) {
  const std::vector<Participant>& participants = inquiry_.harness.participants();
  const bool rehearses = inquiry_.limits.reductions.has(Reduction::TraceInclusion);
  // One world serves all rounds, so that each starts with what the last has learnt of sharing.
  World world{model_, inquiry_, code, regimes, {}, regimes.hasSeveral() && rehearses};
  for (size_t round = 0;; round++) {
    world.lineup = lineup;
    const bool coversAll = searchOnce(world);
    if (!regimes.hasSeveral() || !goesOn()) return false;

    bool grew = false;
    for (size_t thread = 0; thread < participants.size(); thread++) {
      if (participants[thread].isArbiter) continue;
      if (rehearses && !coversAll) {
        grew |= addNewcomers(world, thread, lineup, round >= kSparingRounds);
        continue;
      }
      grew |= !coversAll && (!lineup.contains(thread) || regimes.hasNews(thread));
      std::vector<const Regime*>& all = lineup[thread] = {&regimes.first(), &regimes.interpreted()};
      std::ranges::copy(regimes.speculative(thread), std::back_inserter(all));
    }
    if (!grew) return true;
  }
}

// Returns whether the search took in every regime.
bool Exploration::searchOnce(World& world) {
  const bool wasSequential = searches_++ == 0 || result_.isSequential;
  const auto visit = [&](const std::string& outcome, const State& state) {
    if (outcome == kEndless || (outcome == "STALE" && world.harness.testsTermination()))
      inquiry_.assumptions.noteHang();
    Cast cast;
    for (ThreadId thread : state.threads()) {
      if (world.isArbiter(thread)) continue;
      cast.all |= 1U << thread;
      for (const Variant& variant : state.actor(thread).variants) {
        const Engines engine = variant.executor.engines();
        if (engine == kInterp) cast.interp |= 1U << thread;
        if (engine == kJit) cast.jit |= 1U << thread;
        if (engine == kSpeculative) cast.speculative |= 1U << thread;
      }
    }
    if (!isLanguage(model_)) casts_[outcome].insert(cast);
    return wanted_ = visit_(outcome, world, state);
  };
  SearchResult found = search(world, budget_, aim_, visit, races_);
  if (!result_.hang.empty()) found.hang = result_.hang;
  const bool coversAll = found.isSequential;
  result_ = std::move(found);
  result_.isSequential &= wasSequential;
  return coversAll;
}

// Returns whether there are any.
bool Exploration::addNewcomers(World& world, ThreadId thread, Lineup& lineup, bool takesAll) {
  const std::vector<const Regime*> searched = world.regimesOf(thread);
  if (!world.trails.contains({thread, searched.front()})) return false;  // It is never started.
  const auto isSearched = [&](const Regime* regime) {
    return std::ranges::count(searched, regime) > 0;
  };
  std::vector<const Regime*>& chosen = lineup[thread] = searched;
  Rehearsal rehearsal(world, thread, [this] { budget_.step(); });
  rehearsal.learn(*searched.front());

  // The profiles come from watching the interpreter, so it goes first.
  const Regime& interpreted = world.regimes.interpreted();
  if (!isSearched(&interpreted) && rehearsal.departureOf(interpreted)) {
    chosen.push_back(&interpreted);
    return true;
  }
  const std::vector<const Regime*>& candidates = world.regimes.speculative(thread);
  if (candidates.empty()) return false;
  for (size_t i = 1; i < searched.size(); i++) rehearsal.learn(*searched[i]);
  std::set<uint64_t> departures;
  for (const Regime* candidate : candidates) {
    if (isSearched(candidate)) continue;
    const std::optional<uint64_t> departure = rehearsal.departureOf(*candidate);
    if (!departure) world.count(Reduction::TraceInclusion);
    if (departure && (departures.insert(*departure).second || takesAll))
      chosen.push_back(candidate);
  }
  return chosen.size() > searched.size();
}

// A regime that was searched also stands for those that it covers.
void Exploration::credit(Regimes& regimes, const Lineup& lineup, bool settled) {
  uint32_t interpretsAlike = 0;
  uint32_t changesEngine = 0;
  for (const auto& [thread, searched] : lineup) {
    if (!settled) break;
    if (std::ranges::count(searched, &regimes.interpreted()) == 0) interpretsAlike |= 1U << thread;
    if (regimes.changesEngine(thread)) changesEngine |= 1U << thread;
  }
  for (const auto& [outcome, casts] : std::exchange(casts_, {})) {
    Credit& credit = credits_[outcome];
    for (const Cast& cast : casts) {
      const auto count = [&](Engines engine, uint32_t own, uint32_t covered) {
        if ((own | covered) == cast.all) credit.alone |= engine;
        if (own != 0) credit.mixed |= engine;
      };
      count(kInterp, cast.interp, cast.jit & interpretsAlike);
      count(kJit, cast.jit, 0);
      count(kSpeculative, cast.speculative,
            (settled ? cast.jit : 0) | (cast.interp & changesEngine));
    }
  }
}

Engines Exploration::enginesOf(const std::string& outcome) const {
  const auto credit = credits_.find(outcome);
  if (credit == credits_.end()) return 0;
  return credit->second.alone != 0 ? credit->second.alone : credit->second.mixed;
}

}  // namespace freezevm::lab::check
