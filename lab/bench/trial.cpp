// Runs the benchmark until the JIT and the heap have settled, and then in short timed turns.
#include "lab/bench/trial.h"

#include <algorithm>
#include <cmath>

namespace freezevm::lab {
namespace {

// How a runtime is brought to its steady state.
struct WarmupHabits {
  int64_t runsToCompile;
  double maxSecondsToCompile;
  double quietSeconds;  // So long without a compilation or a page fault means that it is there.
  double maxSettlingSeconds;
};

constexpr WarmupHabits kFreezevmHabits{2'500, 0.05, 0.01, 0.5};
constexpr WarmupHabits kHotSpotHabits{16'000, 0.3, 0.04, 1.5};

// Short, so that rivals meet the machine in the same state. Threads need longer to get into step.
constexpr double kShortestTurnSeconds = 2e-3;
constexpr double kShortestTurnOfThreadsSeconds = 10e-3;
constexpr double kLongestTurnSeconds = 50e-3;
constexpr double kTurnsInLongIteration = 20;
// An untimed start to a turn wins back the caches and predictors that a rival has taken.
constexpr double kLeadInShare = 0.25;
// A turn that lost more of its time than this to another program has lost its caches too.
constexpr double kTolerableLoss = 0.02;

const WarmupHabits& habitsOf(Runtime runtime) {
  return runtime == Runtime::HotSpot ? kHotSpotHabits : kFreezevmHabits;
}

// Sleeping and blocking are a benchmark's own costs, and the turns of other programs are not.
double ownNanos(const Tally& tally) {
  return static_cast<double>(std::max<int64_t>(tally.wallNanos - tally.counters.queuedNanos, 1));
}

}  // namespace

Trial::Trial(const Benchmark& benchmark, const TrialSettings& settings, const Watcher& watcher,
             const std::function<void(int socket)>& serve)
    : benchmark_(benchmark), settings_(settings), watcher_(watcher), child_(serve) {}

std::vector<int64_t> Trial::ask(const Order& order) {
  double seconds = static_cast<double>(order.nanos) / 1e9 + settings_.timeoutSeconds;
  std::vector<int64_t> words = child_.ask(order, seconds, watcher_);
  if (settings_.hasRivals) child_.pause();
  return words;
}

std::vector<Tally> Trial::run(const Order& order) {
  std::vector<Tally> tallies = readTallies(ask(order));
  const Tally& first = tallies.at(0);
  secondsPerCall_ = ownNanos(first) / 1e9 / static_cast<double>(first.calls);
  return tallies;
}

std::vector<Tally> Trial::runFor(double seconds) {
  return run({Order::Kind::TimedRun, seconds, 0, settings_.core});
}

void Trial::warmUp() {
  const Iterations& warmup = settings_.schedule.warmup;
  const WarmupHabits& habits = habitsOf(settings_.runtime);
  ask({Order::Kind::SetUpTrial, 0, 0, settings_.core});
  for (int i = 1; i <= warmup.count; ++i) {
    ask({Order::Kind::SetUpIteration, 0, 0});
    if (benchmark_.mode == Mode::SingleShotTime) {
      run(Order::Kind::SingleShot);
    } else {
      if (i == 1) run({Order::Kind::ShortRuns, habits.maxSecondsToCompile, habits.runsToCompile});
      runFor(warmup.seconds);
      if (i == warmup.count) settle();
    }
    ask(Order::Kind::TearDownIteration);
  }
}

// Goes on while code is still being compiled or discarded, or the heap is still being touched for
// the first time. One fault is too many: on a huge page it can take milliseconds.
void Trial::settle() {
  const WarmupHabits& habits = habitsOf(settings_.runtime);
  for (double spent = 0, quiet = 0;
       spent < habits.maxSettlingSeconds && quiet < habits.quietSeconds;) {
    std::vector<Tally> tallies = runFor(habits.quietSeconds - quiet);
    bool isQuiet = std::ranges::all_of(tallies, [](const Tally& tally) {
      return tally.counters.compilations == 0 && tally.counters.pageFaults == 0;
    });
    double seconds = std::max(ownNanos(tallies.front()) / 1e9, 1e-3);
    spent += seconds;
    quiet = isQuiet ? quiet + seconds : 0;
  }
}

void Trial::beginIteration() {
  secondsRun_ = 0;
  timings_.assign(benchmark_.members.size(), {});
  samples_.assign(benchmark_.members.size(), {});
  ask({Order::Kind::SetUpIteration, 0, 1});
}

double Trial::turnSeconds() const {
  double whole = settings_.schedule.measurement.seconds;
  double shortest = benchmark_.threads() > 1 ? kShortestTurnOfThreadsSeconds : kShortestTurnSeconds;
  double turn = std::clamp(whole / kTurnsInLongIteration, shortest, kLongestTurnSeconds);
  return whole / std::max(std::round(whole / turn), 1.0);
}

bool Trial::wantsTurn() const {
  if (secondsRun_ == 0) return true;
  return benchmark_.mode != Mode::SingleShotTime &&
         secondsRun_ + turnSeconds() / 2 < settings_.schedule.measurement.seconds;
}

void Trial::takeTurn() {
  Order order(Order::Kind::SingleShot, 0, 0, settings_.core);
  if (benchmark_.mode != Mode::SingleShotTime) {
    double leadIn = kLeadInShare * turnSeconds();
    if (!settings_.hasRivals || secondsPerCall_ == 0 || secondsPerCall_ > leadIn) leadIn = 0;
    order = {Order::Kind::TimedRun, turnSeconds(), static_cast<int64_t>(leadIn * 1e9),
             settings_.core};
  }
  std::vector<Tally> tallies = run(order);
  for (const Tally& tally : tallies) record(tally);
  // A turn that was cut short by waiting for a core counts in full, so that rivals stay in step.
  secondsRun_ += std::max(ownNanos(tallies.front()) / 1e9, turnSeconds());
}

void Trial::record(const Tally& tally) {
  calls_ += static_cast<double>(tally.calls);
  counted_.bytes += tally.counters.bytes;
  for (size_t cause = 0; cause < counted_.barriers.size(); ++cause) {
    for (size_t kind = 0; kind < counted_.barriers[cause].size(); ++kind)
      counted_.barriers[cause][kind] += tally.counters.barriers[cause][kind];
  }
  for (size_t i = 0; i < counted_.accesses.size(); ++i)
    counted_.accesses[i] += tally.counters.accesses[i];
  for (int64_t nanos : tally.samples) {
    samples_.at(tally.member)
        .push_back(static_cast<double>(nanos) /
                   benchmark_.settings.operationsPerInvocation.value_or(1));
  }

  // Threads that wait for a core may be waiting for each other, which is the benchmark's own cost.
  bool waited = benchmark_.threads() == 1 &&
                ownNanos(tally) < (1 - kTolerableLoss) * static_cast<double>(tally.wallNanos);
  bool timedInPart = benchmark_.timesEachCall() || benchmark_.mode == Mode::SampleTime;
  auto nanos = static_cast<double>(std::max<int64_t>(tally.timedNanos, 1));
  if (waited && timedInPart) {
    nanos *= ownNanos(tally) / static_cast<double>(tally.wallNanos);
  } else if (waited) {
    nanos = std::min(nanos, ownNanos(tally));
  }
  auto add = [&](Timing& timing) {
    timing.calls += static_cast<double>(tally.timedCalls);
    timing.nanos += nanos;
  };
  add(timings_.at(tally.member).all);
  // A long pause of its own, such as a collection, is the likeliest to be interrupted, and must not
  // be left out for that. The heap may grow again at any time, which is not the steady state.
  bool pausedItself = ownNanos(tally) > 2e9 * turnSeconds();
  if (tally.counters.pageFaults == 0 && (!waited || pausedItself))
    add(timings_[tally.member].steady);
}

double Trial::operationsIn(double calls) const {
  return calls * benchmark_.settings.operationsPerInvocation.value_or(1) /
         settings_.schedule.measurement.batchSize;
}

void Trial::endIteration() {
  ask(Order::Kind::TearDownIteration);
  IterationResult& iteration = result_.iterations.emplace_back();
  // JMH adds up the threads' throughputs, and averages their times.
  bool addsRates = benchmark_.mode == Mode::Throughput;
  double sum = 0;
  double threads = 0;
  for (size_t i = 0; i < timings_.size(); ++i) {
    // A benchmark that nearly always touches new memory does so by its nature, and pays for it. And
    // on a crowded machine, corrected turns are all that there is.
    const auto& [all, steady] = timings_[i];
    const Timing& timing = steady.calls > all.calls / 8 ? steady : all;
    double nanos = iteration.byMember.emplace_back(timing.nanos / operationsIn(timing.calls));
    auto weight = static_cast<double>(benchmark_.members[i].threads);
    if (weight > 0) sum += addsRates ? weight / nanos : weight * nanos;
    threads += weight;
  }
  iteration.nanos = addsRates ? threads / sum : sum / threads;
  iteration.samples = std::move(samples_);
}

TrialResult Trial::finish() {
  ask(Order::Kind::TearDownTrial);
  bool addsRates = benchmark_.mode == Mode::Throughput;
  double sum = 0;
  for (const IterationResult& each : result_.iterations)
    sum += addsRates ? 1 / each.nanos : each.nanos;
  auto count = static_cast<double>(result_.iterations.size());
  result_.nanos = addsRates ? count / sum : sum / count;

  double operations = operationsIn(calls_);
  result_.counts = OperationCounts::from(counted_.barriers, counted_.accesses,
                                         settings_.releasesByFull, operations);
  result_.counts.bytes = static_cast<double>(counted_.bytes) / operations;
  return std::move(result_);
}

bool Trial::hasCodeOfRival() { return ask(Order::Kind::CompareCode).at(0) != 0; }

ArmCounts Trial::countArmCode() {
  std::vector<int64_t> words = ask(Order::Kind::CountArmCode);
  ArmCounts counts{};
  for (size_t i = 0; i < counts.size(); ++i) counts[i] = static_cast<double>(words.at(i));
  return counts;
}

}  // namespace freezevm::lab
