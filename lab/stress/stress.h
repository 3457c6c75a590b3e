// Runs a litmus test on real threads, and counts its outcomes.
#pragma once

#include <functional>

#include "lab/litmus/test_report.h"
#include "lab/process/isolation.h"
#include "lab/report/watcher.h"
#include "vm/options.h"

namespace freezevm::lab {

struct StressSettings {
  double seconds = 1;
  // A test that finishes no sample for this long has hung. In a Termination test, it is STALE.
  double timeoutSeconds = 5;
  std::function<void(vm::Vm&)> afterwards;  // If set, runs in the test's process.
};

// A test that throws, hangs, exits or is interrupted is incomplete, and keeps its counts so far
// wherever its process survives to give them.
TestReport stress(const LitmusTest& test, const vm::Options& options,
                  const StressSettings& settings, const Boot& boot, const Watcher& watcher);

}  // namespace freezevm::lab
