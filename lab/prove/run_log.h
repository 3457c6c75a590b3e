// The proofs of the compilations that a real run makes, for `run --prove`.
#pragma once

#include <mutex>

#include "jit/engine.h"
#include "lab/prove/tally.h"
#include "vm/options.h"

namespace freezevm::lab::prove {

class RunLog {
 public:
  // For jit::makeCompiler. The log must outlive the compiler's use.
  jit::ProofObserver observer();

  // Ends in a newline.
  std::string report(const vm::Options& options);

 private:
  std::mutex mutex_;
  Tally tally_;
  size_t speculative_ = 0;
  size_t loopEntries_ = 0;
};

}  // namespace freezevm::lab::prove
