// Schedules the trials. Each is a process of its own and gives one sample, because iterations
// within a process share its compiled code and its heap, and so agree better than they should.
#include "lab/bench/bench.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "lab/bench/trial.h"
#include "vm/threads/thread.h"

namespace freezevm::lab {
namespace {

constexpr double kDefaultRunSeconds = 20;
constexpr double kMinRowSeconds = 0.4;
constexpr double kMaxRowSeconds = 2;
constexpr double kWarmupShare = 0.35;
// Translated code needs this long, just to get the loop compiled.
constexpr double kEmulatedWarmupSeconds = 0.3;

std::vector<BenchResult> emptyResults(const Benchmark& benchmark,
                                      std::span<const BenchConfiguration> configurations) {
  std::vector<BenchResult> results;
  auto add = [&](const BenchConfiguration& configuration) {
    results.push_back(
        {.name = benchmark.name,
         .configuration = configuration,
         .note = benchmark.unsupported.empty() ? benchmark.note : benchmark.unsupported});
  };
  for (const BenchConfiguration& configuration : configurations) {
    if (!benchmark.comparesHoisting) {
      add(configuration);
      continue;
    }
    for (bool hoisted : {false, true}) {
      BenchConfiguration variant = configuration;
      variant.options.hoistFinals = hoisted;
      if (hoisted) variant.label += ", hoisted";
      add(variant);
    }
  }
  return results;
}

// Every process runs all the iterations, each cut to its share of the time.
TrialPlan planTrial(const Benchmark& benchmark, const BenchSettings& settings, double rowSeconds) {
  auto iterationsOf = [&](const Phase& phase, int least, double share) {
    int count = std::max(phase.iterations.value_or(1), least);
    double seconds = phase.seconds.value_or(rowSeconds * share / std::max(count, 1));
    return Iterations{count, seconds / static_cast<double>(settings.processes)};
  };
  TrialPlan plan{iterationsOf(benchmark.warmup, 0, kWarmupShare),
                 iterationsOf(benchmark.measurement, 1, 1 - kWarmupShare)};
  if (settings.seconds > 0) {
    double scale = settings.seconds / static_cast<double>(settings.processes) / plan.seconds();
    plan.warmup.seconds *= scale;
    plan.measurement.seconds *= scale;
  }
  return plan;
}

void summarise(std::span<BenchResult> results) {
  const BenchResult& first = results.front();
  for (BenchResult& result : results) {
    if (result.samples.size() < 2 || !result.failure.empty()) continue;
    Estimate time = result.time.emplace(estimate(result.samples));
    if (&result == &first || !first.time) continue;
    double ratio = time.mean / first.time->mean;
    Difference direction = ratio > 1 ? Difference::Slower : Difference::Faster;
    result.comparison = {ratio, time.overlaps(*first.time) ? Difference::NotMeasurable : direction};
  }
}

class Session {
 public:
  Session(const BenchSettings& settings, const Boot& boot, const Watcher& watcher)
      : settings_(settings), boot_(boot), watcher_(watcher) {}

  void measure(const Benchmark& benchmark, std::span<BenchResult> results, const TrialPlan& plan,
               std::string_view title) {
    watcher_.progress(fmt::format("{}: counting", title));
    for (BenchResult& result : results) count(benchmark, result, plan);
    for (size_t round = 0; settings_.timed && round < settings_.processes; ++round) {
      watcher_.progress(fmt::format("{}: round {} of {}", title, round + 1, settings_.processes));
      // Taking turns to go first spreads any drift of the machine over all the configurations.
      for (size_t i = 0; i < results.size(); ++i)
        time(benchmark, results[(i + round) % results.size()], plan);
    }
    summarise(results);
  }

 private:
  void count(const Benchmark& benchmark, BenchResult& result, TrialPlan plan) {
    vm::Options options = result.configuration.options;
    options.countBarriers = true;
    if (!settings_.timed) plan.warmup = {1, std::max(plan.warmup.seconds, kEmulatedWarmupSeconds)};
    if (auto trial = runTrialInChild(benchmark, options, plan, result.failure))
      result.counts = trial->counts;
  }

  void time(const Benchmark& benchmark, BenchResult& result, const TrialPlan& plan) {
    vm::Options options = result.configuration.options;
    options.countBarriers = false;
    if (auto trial = runTrialInChild(benchmark, options, plan, result.failure)) {
      result.samples.push_back(trial->nanosPerOperation);
    }
  }

  std::optional<TrialResult> runTrialInChild(const Benchmark& benchmark, const vm::Options& options,
                                             TrialPlan plan, std::string& failure) {
    if (watcher_.interrupted() || !failure.empty()) return std::nullopt;
    plan.layoutSeed = ++trials_;
    auto body = [&](vm::Thread& thread, const std::atomic<bool>&) {
      TrialResult trial = runTrial(thread, benchmark, plan);
      if (options.countBarriers && settings_.afterCounting) settings_.afterCounting(thread.vm);
      return Message{{reinterpret_cast<const char*>(&trial), sizeof trial}};
    };
    ChildResult child =
        runIsolated(boot_, options, body, plan.seconds() + settings_.timeoutSeconds, watcher_);
    if (!child.failure.empty()) {
      if (!watcher_.interrupted()) failure = child.failure;
      return std::nullopt;
    }
    TrialResult trial;
    std::memcpy(&trial, child.answer.at(0).data(), sizeof trial);
    return trial;
  }

  const BenchSettings& settings_;
  const Boot& boot_;
  const Watcher& watcher_;
  uint32_t trials_ = 0;
};

}  // namespace

std::vector<BenchResult> runBenchmarks(std::span<const Benchmark> benchmarks,
                                       std::span<const BenchConfiguration> configurations,
                                       const BenchSettings& settings, const Boot& boot,
                                       const Watcher& watcher) {
  auto rows = static_cast<double>(benchmarks.size() * configurations.size());
  double rowSeconds = std::clamp(kDefaultRunSeconds / rows, kMinRowSeconds, kMaxRowSeconds);
  Session session(settings, boot, watcher);
  std::vector<BenchResult> all;
  for (size_t i = 0; i < benchmarks.size() && !watcher.interrupted(); ++i) {
    const Benchmark& benchmark = benchmarks[i];
    std::vector<BenchResult> results = emptyResults(benchmark, configurations);
    if (benchmark.unsupported.empty()) {
      session.measure(benchmark, results, planTrial(benchmark, settings, rowSeconds),
                      fmt::format("[{}/{}] {}", i + 1, benchmarks.size(), benchmark.name));
    }
    for (BenchResult& result : results) {
      if (watcher.interrupted())
        result.note = fmt::format("interrupted after {} samples", result.samples.size());
      all.push_back(std::move(result));
    }
  }
  return all;
}

}  // namespace freezevm::lab
