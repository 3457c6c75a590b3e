// The whole experiment on one input: each placement checked, compiled for both targets, and timed.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "jit/listing.h"
#include "lab/bench/bench.h"
#include "lab/check/checker.h"

namespace freezevm::lab::compare {

inline constexpr std::array kMachines = {check::Model::X86Tso, check::Model::Armv8,
                                         check::Model::Alpha};
inline constexpr std::array kTargets = {jit::Target::X64, jit::Target::A64};

// An execution with a forbidden outcome.
struct Witness {
  std::string test;
  Outcome outcome;
  std::vector<check::Model> models;  // All that have the outcome. The execution is the first's.
  check::Explanation explanation;
};

struct Row {
  BenchConfiguration configuration;
  // For each of kMachines, a report for each test.
  std::array<std::vector<TestReport>, kMachines.size()> reports;
  // For each of kTargets, a listing for each method. All rows list the same methods.
  std::array<std::vector<jit::Listing>, kTargets.size()> listings;
  std::vector<Witness> witnesses;

  // The worst of the tests' verdicts. Nothing if there are no tests.
  std::optional<Verdict> verdict(size_t machine) const;
  size_t barriers(size_t target) const;
};

struct Experiment {
  std::string input;
  std::vector<LitmusTest> tests;
  std::vector<Benchmark> benchmarks;
  std::vector<BenchConfiguration> configurations;
  std::optional<check::Model> against = check::Model::Jmm;
  check::Limits limits;
  BenchSettings bench;
  bool wantsWitnesses = false;
  // Where there are no tests or benchmarks, the methods of these classes are compiled instead.
  std::vector<std::string> classes;
  check::SourceLines sourceLines;
};

struct Findings {
  std::vector<Row> rows;  // One for each configuration. After Ctrl-C, those that were finished.
  std::vector<BenchResult> costs;
  bool interrupted = false;

  // Null if that was not measured.
  const BenchResult* cost(size_t row, const Benchmark& benchmark) const;
};

// Checks and compiles on `machine`, and times in processes that `boot` starts. Throws an
// InputError if a class cannot be loaded.
Findings conduct(const Experiment& experiment, vm::Vm& machine, const Boot& boot,
                 const Watcher& watcher);

}  // namespace freezevm::lab::compare
