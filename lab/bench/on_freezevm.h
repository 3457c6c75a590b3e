// The process of a trial on freezevm.
#pragma once

#include <cstdint>
#include <functional>

#include "lab/bench/benchmark.h"
#include "lab/bench/schedule.h"
#include "lab/process/isolation.h"

namespace freezevm::lab {

struct FreezevmTrial {
  const Benchmark& benchmark;
  Schedule schedule;
  vm::Options options;
  uint32_t layoutSeed = 0;                  // Decides how far code and data are shifted.
  std::function<void(vm::Vm&)> afterwards;  // If set, runs after the trial's tear-down.
  vm::Options rival;                        // For Order::Kind::CompareCode.
};

// The body of a Child.
void serveOnFreezevm(const FreezevmTrial& trial, const Boot& boot, int socket);

}  // namespace freezevm::lab
