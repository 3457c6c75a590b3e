#include "lab/check/exploration.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/check/program/rehearsal.h"

namespace freezevm::lab::check {
namespace {

// In the first rounds one regime joins for each way of departing from what is known, in the hope
// that it covers the rest. After that, all that depart do.
constexpr size_t kSparingRounds = 3;
constexpr uint32_t kPollsPerLook = 64;

struct Halted {
  std::string reason;
};

}  // namespace

Exploration::Exploration(Harness& harness, Model model, const vm::Options& options,
                         const Limits& limits, const Watcher& watcher)
    : harness_(harness), model_(model), options_(options), limits_(limits), watcher_(watcher) {}

SearchResult Exploration::run(Aim aim, const Visit& visit, const std::function<bool()>& suffices) {
  aim_ = aim;
  visit_ = visit;
  suffices_ = suffices;
  start_ = std::chrono::steady_clock::now();
  const auto options = isLanguage(model_) ? std::nullopt : std::optional(options_);
  for (;;) {
    try {
      Code cold(harness_.thread(), options, harness_.initializers(), true);
      explore(cold);
      if (!cold.differsWhenWarm() || !goesOn()) return result_;
      Code warm(harness_.thread(), options, harness_.initializers(), false);
      explore(warm);
      return result_;
    } catch (const Revised&) {
      result_ = {};
      searches_ = 0;
      watcher_.progress(fmt::format("{}: starting again", nameOf(model_)));
      if (elapsed() > limits_.seconds) return {.stoppedBy = describeTimeout()};
    }
  }
}

void Exploration::explore(Code& code) {
  Regimes regimes(code, options_.engine);
  Lineup lineup;
  bool settled = false;
  try {
    settled = searchRounds(code, regimes, lineup);
  } catch (const Halted& halt) {
    result_.stoppedBy = halt.reason;
  } catch (const Unsupported& use) {
    result_.stoppedBy = use.what();
    result_.supported = false;
  }
  credit(regimes, lineup, settled);
  if (settled && bound_.empty()) bound_ = regimes.describeBound();
}

// Returns whether every regime is accounted for.
bool Exploration::searchRounds(Code& code, Regimes& regimes, Lineup& lineup) {
  bool offersAll = !limits_.reduces;
  for (size_t round = 0;; round++) {
    World world{model_, limits_.loopBound, harness_, code, regimes, lineup, limits_.reduces};
    world.interleavesFirst = limits_.interleavesFirst;
    if (offersAll) lineup = world.lineup = world.withEveryVariant().lineup;
    world.records = regimes.hasSeveral() && !offersAll;
    offersAll |= searchOnce(world);
    if (!regimes.hasSeveral() || !goesOn()) return false;

    bool grew = false;
    for (size_t thread = 0; thread < harness_.participants().size(); thread++) {
      if (harness_.participants()[thread].isArbiter) continue;
      if (offersAll) {
        grew |= regimes.hasNews(thread);
        lineup[thread] = {&regimes.first(), &regimes.interpreted()};
      } else {
        grew |= addNewcomers(world, thread, lineup, round >= kSparingRounds);
      }
    }
    if (!grew) return true;
  }
}

// Returns whether the search took in every regime that was known.
bool Exploration::searchOnce(World& world) {
  const bool isFirst = searches_++ == 0;
  const double seconds = isFirst ? limits_.seconds : limits_.seconds - elapsed();
  if (!isFirst) look();
  const auto visit = [&](const std::string& outcome, const State& state) {
    if (outcome == kHang) harness_.timeouts().noteHang();
    Cast cast;
    for (ThreadId thread : state.threads()) {
      if (harness_.participants()[thread].isArbiter) continue;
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
  SearchResult found = aim_ == Aim::AllOutcomes ? searchOutcomes(world, seconds, watcher_, visit)
                       : aim_ == Aim::SomeOutcomes
                           ? searchFor(world, seconds, watcher_, visit)
                           : search(world, seconds, watcher_, visit, aim_ == Aim::Witness);
  if (!isFirst && found.stoppedBy.ends_with("--time-limit")) found.stoppedBy = describeTimeout();
  if (!result_.hang.empty()) found.hang = result_.hang;
  result_ = std::move(found);
  return result_.coversEveryVariant;
}

// Returns whether there are any.
bool Exploration::addNewcomers(World& world, ThreadId thread, Lineup& lineup, bool takesAll) {
  const std::vector<const Regime*> searched = world.regimesOf(thread);
  if (!world.trails.contains({thread, searched.front()})) return false;  // It is never started.
  const auto isSearched = [&](const Regime* regime) {
    return std::ranges::count(searched, regime) > 0;
  };
  std::vector<const Regime*>& chosen = lineup[thread] = searched;
  Rehearsal rehearsal(world, thread, [this] { poll(); });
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

double Exploration::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Exploration::poll() {
  if (++polls_ % kPollsPerLook == 0) look();
}

void Exploration::look() {
  if (watcher_.interrupted()) throw Halted{"interrupted"};
  const double now = elapsed();
  if (now > limits_.seconds) throw Halted{describeTimeout()};
  if (now < nextReport_ + 0.2) return;
  nextReport_ = now;
  watcher_.progress(fmt::format("{}: comparing the engines", nameOf(model_)));
}

std::string Exploration::describeTimeout() const {
  const bool mixes = searches_ > 0 && !isLanguage(model_) && options_.engine == vm::Engine::Tiered;
  return fmt::format("{} had more to search after {} s{}; raise --time-limit", nameOf(model_),
                     limits_.seconds, mixes ? ", on other engines than --engine=jit" : "");
}

}  // namespace freezevm::lab::check
