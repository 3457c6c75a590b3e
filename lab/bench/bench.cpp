// Schedules the trials, in rounds.
//
// Two things move a time by more than the barrier that it is meant to show. The machine drifts
// between faster and slower states. And each process has its own luck with the addresses of its
// code and data, so that its iterations agree with each other better than with a second process.
//
// So in a round each configuration gets a fresh process, and these take turns of a few milliseconds
// on one core. Drift falls on them alike and drops out of their ratio. Luck stays, but differs from
// round to round, so the spread of the rounds' ratios gives an honest interval.
#include "lab/bench/bench.h"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <memory>
#include <random>

#include "jit/codegen/target.h"
#include "lab/bench/on_freezevm.h"
#include "lab/bench/trial.h"
#include "lab/process/stopwatch.h"
#include "lab/report/markup.h"

namespace freezevm::lab {
namespace {

constexpr double kDefaultRunSeconds = 20;
constexpr double kMinRowSeconds = 0.4;
constexpr double kMaxRowSeconds = 1;
constexpr double kWarmupShare = 0.25;
constexpr int kDefaultForksOfJmh = 5;
constexpr size_t kMaxRounds = 200;
constexpr double kMaxCountingSeconds = 0.02;  // Of an iteration.
// Translated code needs this long, just to get the loop compiled.
constexpr double kEmulatedWarmupSeconds = 0.3;

Schedule scheduleOf(const Benchmark& benchmark, const BenchSettings& settings, double rowSeconds) {
  const RunSettings& asked = benchmark.settings;
  bool isOneShot = benchmark.mode == Mode::SingleShotTime;
  size_t processes = settings.processes;
  if (processes == 0) processes = std::max(asked.forks.value_or(kDefaultForksOfJmh), 1);
  auto iterationsOf = [&](const Phase& phase, int count, double share) {
    double seconds = rowSeconds * share / std::max(count, 1) / static_cast<double>(processes);
    if (phase.seconds)
      seconds =
          *phase.seconds / (settings.runsWholeIterations ? 1 : static_cast<double>(processes));
    return Iterations{count, seconds, phase.batchSize.value_or(1)};
  };
  Schedule schedule{
      processes,
      iterationsOf(asked.warmup, asked.warmup.iterations.value_or(isOneShot ? 0 : 1), kWarmupShare),
      iterationsOf(asked.measurement, std::max(asked.measurement.iterations.value_or(1), 1),
                   1 - kWarmupShare)};
  if (settings.seconds > 0) {
    double scale = settings.seconds / static_cast<double>(processes) / schedule.seconds();
    schedule.warmup.seconds *= scale;
    schedule.measurement.seconds *= scale;
  }
  return schedule;
}

void addNote(BenchResult& result, std::string_view note) {
  result.note += fmt::format("{}{}", result.note.empty() ? "" : "; ", note);
}

void noteDifferences(BenchResult& result) {
  const Benchmark& benchmark = *result.benchmark;
  for (const std::string& note : benchmark.notes) addNote(result, note);
  double asked = benchmark.settings.measurement.seconds.value_or(0);
  double given = result.schedule.measurement.seconds;
  if (given < 0.99 * asked && benchmark.mode != Mode::SingleShotTime) {
    addNote(result, fmt::format("iterations of {:g} s are cut to {:.3g} s, as the processes share "
                                "the time: -f N runs N processes with whole ones",
                                asked, given));
  }
  if (benchmark.settings.forks == 0) addNote(result, "it is forked all the same");
  if (benchmark.threads() > availableCores()) {
    addNote(result,
            fmt::format("its {} threads share {} cores", benchmark.threads(), availableCores()));
  }
}

std::vector<BenchResult> emptyResults(const Benchmark& benchmark, const Schedule& schedule,
                                      std::span<const BenchConfiguration> configurations,
                                      bool withHotSpot) {
  std::vector<BenchResult> results;
  auto add = [&](BenchConfiguration configuration, Runtime runtime) {
    vm::Options& options = configuration.options;
    if (options.library == vm::Library::Auto) options.library = benchmark.library;
    if (runtime == Runtime::HotSpot) options.library = vm::Library::Jdk;
    std::vector<std::string> ignored = applyJvmArguments(benchmark.settings.jvmArguments, options);
    BenchResult& result = results.emplace_back(BenchResult{.name = benchmark.name,
                                                           .configuration = configuration,
                                                           .benchmark = &benchmark,
                                                           .runtime = runtime,
                                                           .schedule = schedule});
    noteDifferences(result);
    if (!ignored.empty())
      addNote(result, fmt::format("freezevm ignores {}", fmt::join(ignored, " ")));
  };
  // A benchmark that is about hoisting pairs two modes by itself, unless the user has listed them.
  const vm::Hoisting mode = configurations.front().options.hoistFinals;
  const bool pairsModes =
      benchmark.comparesHoisting && std::ranges::all_of(configurations, [mode](const auto& each) {
        return each.options.hoistFinals == mode;
      });
  for (BenchConfiguration configuration : configurations) {
    if (pairsModes) configuration.options.hoistFinals = vm::Hoisting::Off;
    add(configuration, Runtime::Freezevm);
    if (!pairsModes) continue;
    configuration.options.hoistFinals = mode == vm::Hoisting::Off ? vm::Hoisting::All : mode;
    configuration.label += ", hoisted";
    add(configuration, Runtime::Freezevm);
  }
  if (withHotSpot) add({"java", configurations.front().options}, Runtime::HotSpot);
  return results;
}

void summarise(BenchResult& result, const BenchResult& first) {
  result.time.reset();
  result.comparison.reset();
  if (result.samples.empty() || !result.failure.empty()) return;
  result.time = estimate(result.samples);
  if (result.samples.size() == 1) {
    std::vector<double> iterations;
    for (const IterationResult& each : result.trials.front().iterations)
      iterations.push_back(each.nanos);
    result.time->error = estimate(iterations).error;
  }
  if (&result != &first && first.time)
    result.comparison = comparePairs(first.samples, result.samples);
  if (result.comparison && result.hasCodeOfFirst)
    result.comparison->difference = Difference::NotMeasurable;
}

// All the rounds of one benchmark.
class Contest {
 public:
  Contest(std::span<BenchResult> rows, const BenchSettings& settings, const Boot& boot,
          const Watcher& watcher)
      : rows_(rows),
        benchmark_(*rows.front().benchmark),
        schedule_(rows.front().schedule),
        settings_(settings),
        boot_(boot),
        watcher_(watcher) {
    if (settings.hotSpot)
      hotSpot_.emplace(*settings.hotSpot, benchmark_, schedule_, rows.back().configuration.options);
  }

  void run(std::string_view title, double spareSeconds) {
    watcher_.progress(fmt::format("{}: counting", title));
    for (BenchResult& row : rows_) {
      if (row.runtime == Runtime::Freezevm) count(row);
    }
    if (!settings_.timed) return;
    size_t round = 0;
    for (; round < schedule_.processes; ++round) {
      watcher_.progress(fmt::format("{}: round {} of {}", title, round + 1, schedule_.processes));
      runRound(round, [](const BenchResult&) { return true; });
    }
    auto isOpen = [&](const BenchResult& row) {
      return row.samples.size() == round && row.comparison && !row.comparison->isSettled() &&
             !row.hasCodeOfFirst;
    };
    for (Stopwatch clock; clock.seconds() < spareSeconds && round < kMaxRounds &&
                          std::ranges::any_of(rows_, isOpen) && !watcher_.interrupted();
         ++round) {
      watcher_.progress(fmt::format("{}: round {}, to narrow the interval", title, round + 1));
      runRound(round,
               [&](const BenchResult& row) { return &row == &rows_.front() || isOpen(row); });
    }
  }

 private:
  struct Entrant {
    BenchResult* row;
    std::unique_ptr<Trial> trial;
  };

  // Does nothing for a row that has failed.
  void attempt(BenchResult& row, const std::function<void()>& step) {
    if (!row.failure.empty() || watcher_.interrupted()) return;
    try {
      step();
    } catch (const TrialFailure& failure) {
      if (!watcher_.interrupted()) row.failure = failure.what();
    }
  }

  std::unique_ptr<Trial> start(const BenchResult& row, TrialSettings settings, bool counting) {
    settings.runtime = row.runtime;
    settings.timeoutSeconds = settings_.timeoutSeconds;
    FreezevmTrial trial{benchmark_, settings.schedule, row.configuration.options,
                        static_cast<uint32_t>(random_())};
    trial.options.countBarriers = counting;
    trial.rival = rows_.front().configuration.options;
    settings.releasesByFull =
        trial.options.freeze.releaseByFull && trial.options.freezeFence() != vm::Fence::Full;
    if (counting) trial.afterwards = settings_.afterCounting;
    return std::make_unique<Trial>(benchmark_, settings, watcher_, [&](int socket) {
      if (row.runtime == Runtime::HotSpot) return hotSpot_->serve(socket);
      serveOnFreezevm(trial, boot_, socket);
    });
  }

  // The counts include the fences that the runtime issues, which are in no compiled method.
  bool fencesAsFirst(const BenchResult& row) const {
    const std::optional<OperationCounts>& first = rows_.front().counts;
    if (!first) return false;
    if (jit::kHostTarget == jit::Target::X64)
      return formatCount(row.counts->x64Instructions()) == formatCount(first->x64Instructions());
    return formatArmCounts(row.counts->onArm()) == formatArmCounts(first->onArm());
  }

  // Counting barriers slows the code, so it has a process of its own, whose time is not used.
  void count(BenchResult& row) {
    Schedule schedule = schedule_;
    for (Iterations* phase : {&schedule.warmup, &schedule.measurement})
      phase->seconds = std::min(phase->seconds, kMaxCountingSeconds);
    if (!settings_.timed) schedule.warmup.seconds = kEmulatedWarmupSeconds;
    attempt(row, [&] {
      std::vector<Entrant> alone;
      Trial& trial = *alone.emplace_back(Entrant{&row, start(row, {schedule}, true)}).trial;
      trial.warmUp();
      measure(alone);
      attempt(row, [&] {
        row.counts = trial.finish().counts;
        row.armCode = trial.countArmCode();
        row.hasCodeOfFirst = &row != &rows_.front() && fencesAsFirst(row) && trial.hasCodeOfRival();
      });
    });
  }

  void runRound(size_t round, const std::function<bool(const BenchResult&)>& takesPart) {
    std::vector<Entrant> entrants;
    for (BenchResult& row : rows_) {
      if (row.failure.empty() && takesPart(row)) entrants.push_back({&row});
    }
    // Whatever it is worth to start first or to follow a certain rival, no row gets it every time.
    std::ranges::shuffle(entrants, random_);
    TrialSettings settings{.schedule = schedule_, .hasRivals = entrants.size() > 1};
    if (settings.hasRivals) settings.core = sched_getcpu();
    forEach(entrants, [&](Entrant& entrant) {
      entrant.trial = start(*entrant.row, settings, false);
      entrant.trial->warmUp();
    });
    measure(entrants);
    forEach(entrants,
            [](Entrant& entrant) { entrant.row->trials.push_back(entrant.trial->finish()); });

    for (BenchResult& row : rows_) {
      // Ctrl-C may have come between a row and the one that it is paired with.
      if (watcher_.interrupted()) row.trials.resize(row.samples.size());
      if (row.trials.size() > round) {
        row.samples.push_back(row.trials.back().nanos);
        if (row.runtime == Runtime::HotSpot) row.counts = row.trials.back().counts;
      }
      summarise(row, rows_.front());
    }
  }

  void measure(std::vector<Entrant>& entrants) {
    for (int i = 0; i < schedule_.measurement.count; ++i) {
      forEach(entrants, [](Entrant& entrant) { entrant.trial->beginIteration(); });
      for (bool anyRan = true; anyRan;) {
        anyRan = false;
        forEach(entrants, [&](Entrant& entrant) {
          if (!entrant.trial->wantsTurn()) return;
          entrant.trial->takeTurn();
          anyRan = true;
        });
      }
      forEach(entrants, [](Entrant& entrant) { entrant.trial->endIteration(); });
    }
  }

  void forEach(std::vector<Entrant>& entrants, const std::function<void(Entrant&)>& step) {
    for (Entrant& entrant : entrants) {
      attempt(*entrant.row, [&] { step(entrant); });
      if (!entrant.row->failure.empty()) entrant.trial.reset();  // It may be spinning.
    }
  }

  std::span<BenchResult> rows_;
  const Benchmark& benchmark_;
  Schedule schedule_;
  const BenchSettings& settings_;
  const Boot& boot_;
  const Watcher& watcher_;
  std::optional<HotSpotCommand> hotSpot_;
  std::mt19937 random_{std::random_device()()};  // A fixed seed would repeat its luck in each run.
};

}  // namespace

std::vector<BenchResult> runBenchmarks(std::span<const Benchmark> benchmarks,
                                       std::span<const BenchConfiguration> configurations,
                                       const BenchSettings& settings, const Boot& boot,
                                       const Watcher& watcher) {
  auto rows = static_cast<double>(benchmarks.size() * configurations.size());
  double rowSeconds = std::clamp(kDefaultRunSeconds / rows, kMinRowSeconds, kMaxRowSeconds);
  if (settings.seconds > 0) rowSeconds = settings.seconds;
  std::vector<BenchResult> all;
  for (size_t i = 0; i < benchmarks.size() && !watcher.interrupted(); ++i) {
    const Benchmark& benchmark = benchmarks[i];
    std::vector<BenchResult> results =
        emptyResults(benchmark, scheduleOf(benchmark, settings, rowSeconds), configurations,
                     settings.hotSpot.has_value());
    Contest(results, settings, boot, watcher)
        .run(fmt::format("[{}/{}] {}", i + 1, benchmarks.size(), printable(benchmark.title())),
             settings.patience * rowSeconds * static_cast<double>(results.size()));
    for (BenchResult& result : results) {
      if (watcher.interrupted())
        addNote(result, fmt::format("interrupted after {} samples", result.samples.size()));
      all.push_back(std::move(result));
    }
  }
  return all;
}

}  // namespace freezevm::lab
