// Judges batches of methods side by side, each in a process with a virtual machine of its own. So
// memory is bounded, and a crash of the compiler costs one batch.
#pragma once

#include <functional>

#include "lab/process/isolation.h"
#include "lab/prove/tally.h"
#include "vm/options.h"

namespace freezevm::lab::prove {

struct Batches {
  size_t count = 0;
  // These two run in the batch's process. `judge` calls showSignOfLife after each method.
  std::function<std::shared_ptr<vm::Vm>(size_t index)> boot;
  std::function<Tally(size_t index, vm::Thread& thread, const std::atomic<bool>& stop)> judge;
  // To open a sentence, if the batch fails.
  std::function<std::string(size_t index)> describe;
};

// Delivers the tallies in order. One that is not whole has a `gap`.
void judgeBatches(const Batches& batches, size_t jobs, const Watcher& watcher,
                  const std::function<void(size_t index, Tally tally)>& deliver);

}  // namespace freezevm::lab::prove
