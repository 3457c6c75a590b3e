// The whole experiment on one input: each placement checked, compiled for both targets, and timed.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "jit/listing.h"
#include "jit/proof/proof.h"
#include "lab/bench/bench.h"
#include "lab/check/checker.h"

namespace freezevm::lab::compare {

inline constexpr std::array kMachines = {check::Model::X86Tso, check::Model::Armv8,
                                         check::Model::Alpha};
inline constexpr std::array kTargets = {jit::Target::X64, jit::Target::A64};
// Indexes of kMachines. The first two are also those of the targets that they model.
inline constexpr size_t kX86 = 0;
inline constexpr size_t kArm = 1;
inline constexpr size_t kAlpha = 2;

using SiteIds = std::set<std::string>;

// An execution with a forbidden outcome.
struct Witness {
  std::string test;
  Outcome outcome;
  std::vector<check::Model> models;  // All that have the outcome. The execution is the first's.
  check::Explanation explanation;
};

inline constexpr size_t kMostMethodsShown = 16;

// What is left of the listings that were not kept, as a jar has too many of them.
struct Unkept {
  size_t methodsWithBarriers = 0;  // Under any placement.
  std::array<size_t, kTargets.size()> barriers{};
  ArmCounts onArm{};
};

struct Row {
  BenchConfiguration configuration;
  // For each of kMachines, a report for each test.
  std::array<std::vector<TestReport>, kMachines.size()> reports;
  // For each of kTargets, a listing for each method. All rows list the same methods.
  std::array<std::vector<jit::Listing>, kTargets.size()> listings;
  Unkept unkept;
  std::vector<Witness> witnesses;
  // For each of kTargets, by id: what appears without that one barrier, or nothing if the tests can
  // spare it. A barrier for which that was not decided is absent.
  std::array<std::map<std::string, std::optional<Witness>>, kTargets.size()> needs;
  std::optional<jit::Proof::Verdict> soundness;  // Of its rule, for any program.

  // The worst of the tests' verdicts. Nothing if there are no tests.
  std::optional<Verdict> verdict(size_t machine) const;
  bool passesOnRealMachines() const;
  size_t barriers(size_t target) const;
  ArmCounts armCounts() const;
};

struct Experiment {
  std::string input;
  std::vector<LitmusTest> tests;
  std::vector<Benchmark> benchmarks;
  std::vector<BenchConfiguration> configurations;
  std::optional<check::Model> against = check::Model::Jmm;
  check::Limits limits;
  size_t jobs = 1;  // Tests at once. Benchmarks run alone.
  BenchSettings bench;
  bool wantsWitnesses = false;
  // Where there are no tests or benchmarks, the methods of these classes are compiled instead.
  std::vector<std::string> classes;
  check::SourceLines sourceLines;
  bool runsBenchmarks = true;
  bool wantsMinimum = true;
  vm::Library library = vm::Library::Small;    // For those methods, if the options leave it open.
  std::function<void(vm::Vm&)> afterChecking;  // If set, runs in each test's process.
};

// The fewest barriers with which the tests pass on armv8.
struct MinimumRow {
  std::optional<Row> row;  // Absent if no set was found.
  bool proved = false;
  size_t planned = 0;  // The barriers of the plan.
  std::string reason;  // Why there is none, or no proof.
};

// Code that could not be compiled, and so is missing from all the counts.
struct Unlisted {
  std::string subject;
  std::string reason;
};

struct Findings {
  std::vector<Row> rows;              // One for each configuration.
  std::optional<MinimumRow> minimum;  // Absent if it was not looked for.
  std::vector<Unlisted> unlisted;
  std::vector<vm::Library> listedOn;  // The libraries of the listings, each once.
  SiteIds ownSites;  // The barriers in the user's methods, as against inlined library code.
  std::vector<BenchResult> costs;
  bool interrupted = false;

  // The rows, and then the minimum's if it has one.
  std::vector<const Row*> allRows() const;
  size_t ownBarriersOnArm(const Row& row) const;
  // Null if that was not measured.
  const BenchResult* cost(size_t row, const Benchmark& benchmark) const;
};

// All Java code runs in processes that `boot` starts. Throws an InputError if there are neither
// tests nor benchmarks, and a class cannot be loaded.
Findings conduct(const Experiment& experiment, const UserClasses& classes, const Boot& boot,
                 const Watcher& watcher);

}  // namespace freezevm::lab::compare
