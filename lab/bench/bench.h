// Times benchmarks under several configurations, and counts their allocation and barriers.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lab/bench/benchmark.h"
#include "lab/bench/estimate.h"
#include "lab/bench/operation_counts.h"
#include "lab/process/isolation.h"
#include "lab/report/watcher.h"
#include "vm/options.h"

namespace freezevm::lab {

struct BenchConfiguration {
  std::string label;
  vm::Options options;
};

struct BenchSettings {
  size_t processes = 10;  // Samples of each benchmark and configuration; at least 2.
  // Of each benchmark and configuration, warm-up included. If 0, @Warmup and @Measurement decide,
  // and where those are absent the run is fitted into well under a minute.
  double seconds = 0;
  double timeoutSeconds = 60;                  // How far a process may overrun.
  std::function<void(vm::Vm&)> afterCounting;  // If set, runs in the process that counted.
  bool timed = true;  // If not, there are only counts. See runsUnderEmulation.
};

enum class Difference : uint8_t { NotMeasurable, Faster, Slower };

// With the first configuration of the same benchmark.
struct Comparison {
  double ratio = 1;
  Difference difference = Difference::NotMeasurable;
};

struct BenchResult {
  std::string name;
  BenchConfiguration configuration;
  std::vector<double> samples;           // ns/op, one for each process.
  std::optional<Estimate> time;          // Absent with fewer than two samples.
  std::optional<Comparison> comparison;  // Absent for the first configuration.
  std::optional<OperationCounts> counts;
  std::string note;
  std::string failure;  // What went wrong, so that there is no measurement.
};

// One result for each benchmark and configuration, by benchmark. After Ctrl-C, those so far.
std::vector<BenchResult> runBenchmarks(std::span<const Benchmark> benchmarks,
                                       std::span<const BenchConfiguration> configurations,
                                       const BenchSettings& settings, const Boot& boot,
                                       const Watcher& watcher);

// Whether this process is translated by QEMU, so that times mean nothing.
bool runsUnderEmulation();

}  // namespace freezevm::lab
