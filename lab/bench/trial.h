// One process's run of one benchmark, as the parent leads it: set-up, warm-up, measured turns and
// tear-down. Each function throws a TrialFailure.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "lab/bench/benchmark.h"
#include "lab/bench/child.h"
#include "lab/bench/loop_class.h"
#include "lab/bench/operation_counts.h"
#include "lab/bench/schedule.h"
#include "lab/bench/trial_result.h"

namespace freezevm::lab {

struct TrialSettings {
  Schedule schedule;
  Runtime runtime = Runtime::Freezevm;
  double timeoutSeconds = 0;    // How far an order may be overrun.
  bool hasRivals = false;       // Other processes take turns with this one.
  int core = -1;                // On which they all take them.
  bool releasesByFull = false;  // The placement's own full fences stand for releases.
};

class Trial {
 public:
  Trial(const Benchmark& benchmark, const TrialSettings& settings, const Watcher& watcher,
        const std::function<void(int socket)>& serve);

  void warmUp();

  void beginIteration();
  // Whether the iteration has not had all its time.
  bool wantsTurn() const;
  void takeTurn();
  void endIteration();

  TrialResult finish();

  // The barriers in the benchmark's own methods and all that they inline.
  ArmCounts countArmCode();
  bool hasCodeOfRival();

 private:
  struct Timing {
    double calls = 0;
    double nanos = 0;
  };

  struct MemberTiming {
    Timing all;
    Timing steady;  // The turns that nothing disturbed.
  };

  std::vector<int64_t> ask(const Order& order);
  std::vector<Tally> run(const Order& order);
  std::vector<Tally> runFor(double seconds);
  void settle();
  void record(const Tally& tally);
  double turnSeconds() const;
  double operationsIn(double calls) const;

  const Benchmark& benchmark_;
  TrialSettings settings_;
  const Watcher& watcher_;
  Child child_;
  double secondsPerCall_ = 0;

  // Of the present iteration.
  double secondsRun_ = 0;
  std::vector<MemberTiming> timings_;
  std::vector<std::vector<double>> samples_;

  double calls_ = 0;
  Counters counted_;
  TrialResult result_;
};

}  // namespace freezevm::lab
