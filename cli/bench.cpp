// `freezevm bench`: times the built-in constructor suite, or the user's JMH benchmarks.
#include "lab/bench/bench.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <set>

#include "cli/boot.h"
#include "cli/command.h"
#include "cli/files.h"
#include "cli/jmh_options.h"
#include "cli/terminal.h"
#include "lab/bench/bench_report.h"
#include "lab/report/markup.h"
#include "vm/loading/jdk.h"

namespace freezevm::cli {
namespace {

constexpr std::string_view kEmulationNotice =
    "This runs under emulation, where times mean nothing, so there are only counts.";

// A run this short can afford twice the processes, which nearly halves its intervals.
constexpr size_t kFewRows = 12;
constexpr double kPatience = 4;

struct BenchOptions {
  NameFilter filter;
  std::string plotFile;
  bool list = false;
  bool againstJava = false;
  JmhOptions jmh;
  lab::BenchSettings bench{.processes = 0};  // Until --processes or the number of rows decides.
};

// As in JMH, the patterns after INPUT are alternatives.
NameFilter filterOf(const BenchOptions& options, const std::vector<std::string>& patterns) {
  if (!options.filter && !options.jmh.excluded && patterns.empty()) return {};
  std::vector<NameFilter> included(patterns.size());
  for (size_t i = 0; i < patterns.size(); ++i) filterOption("", "", included[i]).set(patterns[i]);
  if (options.filter) included.push_back(options.filter);
  return [included, excluded = options.jmh.excluded](std::string_view name) {
    auto passes = [&](const NameFilter& filter) { return filter(name); };
    return (included.empty() || std::ranges::any_of(included, passes)) &&
           !(excluded && excluded(name));
  };
}

void requireParameters(const lab::RunSettings& overrides,
                       const std::vector<lab::Benchmark>& benchmarks) {
  for (const auto& given : overrides.parameters) {
    auto hasIt = [&](const lab::Benchmark& benchmark) {
      return std::ranges::count(benchmark.parameters, given.first, &lab::Parameter::field) > 0;
    };
    if (std::ranges::none_of(benchmarks, hasIt))
      throw UsageError(fmt::format("-p: no benchmark here has a @Param called {}", given.first));
  }
}

std::vector<lab::Benchmark> selectBenchmarks(const BenchOptions& options, const Invocation& call) {
  const Input& input = call.input;
  const NameFilter filter = filterOf(options, call.programArguments);
  const lab::RunSettings& overrides = options.jmh.overrides;
  bool builtIn = input.name.empty();
  auto benchmarks = builtIn
                        ? lab::builtInBenchmarks(filter, overrides)
                        : lab::findBenchmarks({input.classPath, input.classes}, filter, overrides);
  if (benchmarks.empty()) {
    const char* criterion = options.filter ? " --benchmark" : "";
    throw UsageError(fmt::format(
        "{} has no @Benchmark method{}", builtIn ? "the built-in suite" : input.name,
        filter ? fmt::format(" whose name matches{}; --list shows them all", criterion) : ""));
  }
  requireParameters(overrides, benchmarks);
  return benchmarks;
}

lab::HotSpotProgram programForHotSpot(const vm::ClassPath& classPath) {
  const std::optional<vm::Jdk> jdk = vm::findJdk();
  if (!jdk) throw UsageError("--vs=java: " + vm::explainNoJdk());
  lab::HotSpotProgram program{.java = jdk->home + "/bin/java", .paths = classPath.paths()};
  for (const std::string& name : classPath.namesInMemory())
    program.classes[name] = classPath.find(name).value_or(vm::ClassPath::Bytes());
  return program;
}

lab::BenchSettings settingsOf(const BenchOptions& options, const Invocation& call,
                              size_t benchmarks) {
  lab::BenchSettings settings = options.bench;
  settings.runsWholeIterations = options.jmh.fixesSchedule();
  if (settings.processes == 0 && !settings.runsWholeIterations) {
    settings.processes = benchmarks * call.configurations.size() <= kFewRows ? 20 : 10;
    if (settings.seconds == 0) settings.patience = kPatience;
  }
  settings.timed = !lab::runsUnderEmulation();
  if (options.againstJava) {
    if (!settings.timed)
      throw UsageError("--vs=java compares times, which mean nothing under emulation");
    settings.hotSpot = programForHotSpot(call.input.classPath);
  }
  if (call.stats) settings.afterCounting = printStatistics;
  return settings;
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
  std::set<std::string_view> listed;
  for (const lab::Benchmark& benchmark : benchmarks) {
    if (!listed.insert(benchmark.name).second) continue;  // In another mode.
    names.emplace_back(benchmark.name);
    if (!json) fmt::print("{}\n", lab::printable(benchmark.name));
  }
  if (json) fmt::print("{}", lab::Json::document().set("benchmarks", names).text());
}

int bench(const BenchOptions& options, const Invocation& call) {
  std::vector<lab::Benchmark> benchmarks = selectBenchmarks(options, call);
  if (options.list) {
    printNames(benchmarks, call.json);
    return kSuccess;
  }
  chooseLibraries(benchmarks, call.input.classPath);
  if (const std::string path = options.jmh.resultPath(); !path.empty()) requireWritable(path);
  std::vector<lab::BenchConfiguration> configurations;
  configurations.reserve(call.configurations.size());
  for (const Configuration& each : call.configurations)
    configurations.push_back({each.label, each.options});
  const lab::BenchSettings settings = settingsOf(options, call, benchmarks.size());
  lab::Watcher watcher{showProgress, &catchInterrupt()};
  if (call.stats) watcher.onProgress = nullptr;

  auto bootInput = [&](const vm::Options& each) { return boot(call.input, each); };
  auto results = runBenchmarks(benchmarks, configurations, settings, bootInput, watcher);
  clearProgress();
  printResults(results, !settings.timed, call.json);
  auto succeeded = [](const lab::BenchResult& result) { return result.failure.empty(); };
  if (std::ranges::any_of(results, succeeded)) {
    if (!options.plotFile.empty()) replaceFile(options.plotFile, plotResults(results));
    writeJmhResults(options.jmh, results);
  }
  return std::ranges::all_of(results, succeeded) ? kSuccess : kFailure;
}

std::vector<Option> benchOptions(BenchOptions& target) {
  lab::BenchSettings& timing = target.bench;
  const Option list =
      flagOption("--list", "Name the benchmarks and run none. Also -l", target.list);
  std::vector<Option> options = {
      filterOption("--benchmark", "Only the benchmarks whose names match", target.filter),
      list,
      aliasOf(list, "-l"),
      aliasOf(list, "-lp"),
      choiceOption("--vs", "Also run each benchmark on the installed HotSpot", {{"java", true}},
                   target.againstJava),
      outputOption("--plot", "FILE.svg", "Also draw the results", target.plotFile),
      secondsOption("--time", "How long to run each row, whatever its annotations say",
                    timing.seconds),
      countOption("--processes", "How many sample each row. Default 10 or 20, and more if need be",
                  timing.processes, 2),
      secondsOption("--timeout", "How far a process may overrun (default 60)",
                    timing.timeoutSeconds)};
  for (Option& option : jmhOptions(target.jmh)) options.push_back(std::move(option));
  return options;
}

}  // namespace

Command benchCommand() {
  auto settings = std::make_shared<BenchOptions>();
  return {
      .name = "bench",
      .summary = "Time constructors, or your own JMH benchmarks, and count their barriers",
      .operands = Operands::OptionalInput,
      .takesLists = true,
      .options = benchOptions(*settings),
      .examples = {{"freezevm bench --freeze=none,exit,minimal",
                    "The constructor suite under three placements"},
                   {"freezevm bench --barrier=storestore,full --benchmark final2 --plot cost.svg",
                    "What a full fence would cost"},
                   {"freezevm bench --vs=java", "The constructor suite beside HotSpot"},
                   {"freezevm bench MyBenchmark.java -f 3 -wi 2 -i 5 -r 200ms -rf json",
                    "Your own JMH source, with JMH's options"}},
      .body = [settings](const Invocation& call) { return bench(*settings, call); }};
}

}  // namespace freezevm::cli
