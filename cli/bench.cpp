// `freezevm bench`: times the built-in constructor suite, or the user's JMH benchmarks.
#include "lab/bench/bench.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "cli/boot.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/terminal.h"
#include "lab/bench/bench_report.h"
#include "lab/report/markup.h"

namespace freezevm::cli {
namespace {

constexpr std::string_view kEmulationNotice =
    "This runs under emulation, where times mean nothing, so there are only counts.";

// A run this short can afford twice the processes, which nearly halves its intervals.
constexpr size_t kFewRows = 12;

struct BenchOptions {
  NameFilter filter;
  std::string plotFile;
  bool list = false;
  lab::BenchSettings bench{.processes = 0};  // Until --processes or the number of rows decides.
};

std::vector<lab::Benchmark> selectBenchmarks(const Input& input, const NameFilter& filter) {
  bool builtIn = input.name.empty();
  auto benchmarks = builtIn ? lab::builtInBenchmarks(filter)
                            : lab::findBenchmarks({input.classPath, input.classes}, filter);
  if (benchmarks.empty()) {
    throw UsageError(
        fmt::format("{} has no @Benchmark method{}", builtIn ? "the built-in suite" : input.name,
                    filter ? " whose name matches --benchmark; --list shows them all" : ""));
  }
  return benchmarks;
}

void printResults(const std::vector<lab::BenchResult>& results, bool emulated, bool json) {
  if (!json) {
    fmt::print("{}", formatResults(results, wantsColour()));
    if (emulated) fmt::print("{}\n", kEmulationNotice);
    return;
  }
  lab::Json::Array entries;
  for (const lab::BenchResult& result : results) entries.push_back(toJson(result));
  lab::Json document = lab::Json::document().set("emulated", emulated);
  if (emulated) document.set("note", kEmulationNotice);
  fmt::print("{}", document.set("confidence", lab::kConfidence).set("results", entries).text());
}

void printNames(const std::vector<lab::Benchmark>& benchmarks, bool json) {
  lab::Json::Array names;
  for (const lab::Benchmark& benchmark : benchmarks) {
    names.emplace_back(benchmark.name);
    if (!json) fmt::print("{}\n", lab::printable(benchmark.name));
  }
  if (json) fmt::print("{}", lab::Json::document().set("benchmarks", names).text());
}

int bench(BenchOptions settings, const Invocation& call) {
  std::vector<lab::Benchmark> benchmarks = selectBenchmarks(call.input, settings.filter);
  if (settings.list) {
    printNames(benchmarks, call.json);
    return kSuccess;
  }
  std::vector<lab::BenchConfiguration> configurations;
  for (const auto& [label, options] : call.configurations)
    configurations.push_back({label, options});
  if (settings.bench.processes == 0) {
    bool fewRows = benchmarks.size() * configurations.size() <= kFewRows;
    settings.bench.processes = fewRows ? 20 : 10;
  }
  settings.bench.timed = !lab::runsUnderEmulation();
  lab::Watcher watcher{showProgress, &catchInterrupt()};
  if (call.stats) {
    settings.bench.afterCounting = printStatistics;
    watcher.onProgress = nullptr;
  }

  auto bootInput = [&](const vm::Options& options) { return boot(call.input, options); };
  auto results = runBenchmarks(benchmarks, configurations, settings.bench, bootInput, watcher);
  clearProgress();
  printResults(results, !settings.bench.timed, call.json);
  auto succeeded = [](const lab::BenchResult& result) { return result.failure.empty(); };
  if (!settings.plotFile.empty() && std::ranges::any_of(results, succeeded)) {
    replaceFile(settings.plotFile, plotResults(results));
  }
  return std::ranges::all_of(results, succeeded) ? kSuccess : kFailure;
}

}  // namespace

Command benchCommand() {
  auto settings = std::make_shared<BenchOptions>();
  lab::BenchSettings& timing = settings->bench;
  return {
      .name = "bench",
      .summary = "Time constructors, or your own JMH benchmarks, and count their barriers",
      .operands = Operands::OptionalInput,
      .takesLists = true,
      .options = {filterOption("--benchmark", "Only the benchmarks whose names match",
                               settings->filter),
                  flagOption("--list", "Name the benchmarks and run none", settings->list),
                  outputOption("--plot", "FILE.svg", "Also draw the results", settings->plotFile),
                  secondsOption("--time", "How long to run each row, whatever its annotations say",
                                timing.seconds),
                  countOption("--processes",
                              "How many processes sample each row (default 10 or 20)",
                              timing.processes, 2),
                  secondsOption("--timeout", "How far a process may overrun (default 60)",
                                timing.timeoutSeconds)},
      .examples = {{"freezevm bench --freeze=none,exit,minimal",
                    "The constructor suite under three placements"},
                   {"freezevm bench --barrier=storestore,full --benchmark final2 --plot cost.svg",
                    "What a full fence would cost"},
                   {"freezevm bench MyBenchmark.java", "Your own JMH source"}},
      .body = [settings](const Invocation& call) { return bench(*settings, call); }};
}

}  // namespace freezevm::cli
