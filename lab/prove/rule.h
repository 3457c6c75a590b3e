// Judges a placement on every writer up to a size, smallest first, on each engine.
#pragma once

#include "lab/prove/counter_example.h"

namespace freezevm::lab::prove {

// The smallest that refutes every rule that we know to be unsound.
inline constexpr size_t kDefaultWriterSize = 5;
inline constexpr size_t kLargestWriterSize = 6;

struct RuleSettings {
  vm::Options options;
  size_t size = kDefaultWriterSize;
  size_t jobs = 1;
  CompileJava compile;  // If it is empty, the first refutation ends the search and has no test.
};

struct RuleReport {
  Tally tally;  // It counts all methods, but keeps only the findings that are worth showing.
  size_t writers = 0;
  size_t size = 0;  // Every writer up to this one was judged.
};

RuleReport proveRule(const RuleSettings& settings, const Watcher& watcher);

}  // namespace freezevm::lab::prove
