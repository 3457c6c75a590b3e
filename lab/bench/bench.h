// Times benchmarks under several configurations, and counts their allocation and barriers.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lab/bench/benchmark.h"
#include "lab/bench/comparison.h"
#include "lab/bench/estimate.h"
#include "lab/bench/loop_class.h"
#include "lab/bench/on_hotspot.h"
#include "lab/bench/trial_result.h"
#include "lab/process/isolation.h"
#include "lab/report/watcher.h"
#include "vm/options.h"

namespace freezevm::lab {

struct BenchConfiguration {
  std::string label;
  vm::Options options;
};

struct BenchSettings {
  size_t processes = 10;  // Samples of each benchmark and configuration.
  // Of each benchmark and configuration, warm-up included. If 0, @Warmup and @Measurement decide,
  // and where those are absent the run is fitted into well under a minute.
  double seconds = 0;
  double timeoutSeconds = 60;                  // How far a process may overrun.
  std::function<void(vm::Vm&)> afterCounting;  // If set, runs in the process that counted.
  bool timed = true;  // If not, there are only counts. See runsUnderEmulation.
  // While a comparison is not settled, further processes may take this many times as long again.
  double patience = 0;
  // Each process runs iterations of their full length, as a fork of JMH does. Otherwise the
  // processes share that time. If `processes` is 0, @Fork gives their number.
  bool runsWholeIterations = false;
  std::optional<HotSpotProgram> hotSpot;  // If set, each benchmark gets a last row from it.
};

struct BenchResult {
  std::string name;
  BenchConfiguration configuration;
  std::vector<double> samples;            // ns/op, one for each process.
  std::optional<Estimate> time;           // From the iterations, if there is only one process.
  std::optional<Comparison> comparison;   // With the first configuration of the same benchmark.
  std::optional<OperationCounts> counts;  // HotSpot's have only the bytes.
  std::string note;
  std::string failure;  // What went wrong, so that there is no measurement.

  const Benchmark* benchmark = nullptr;  // One of those that runBenchmarks was given.
  Runtime runtime = Runtime::Freezevm;
  Schedule schedule;
  std::vector<TrialResult> trials;   // One for each sample.
  std::optional<ArmCounts> armCode;  // In the compiled benchmark, with all that it inlines.
  bool hasCodeOfFirst = false;       // On this machine, so a difference in time is chance.

  std::string title() const { return benchmark ? benchmark->title() : name; }
  bool countsBarriers() const { return counts && runtime == Runtime::Freezevm; }
};

// One result for each benchmark and configuration, by benchmark. After Ctrl-C, those so far.
std::vector<BenchResult> runBenchmarks(std::span<const Benchmark> benchmarks,
                                       std::span<const BenchConfiguration> configurations,
                                       const BenchSettings& settings, const Boot& boot,
                                       const Watcher& watcher);

// Whether this process is translated by QEMU, so that times mean nothing.
bool runsUnderEmulation();

}  // namespace freezevm::lab
