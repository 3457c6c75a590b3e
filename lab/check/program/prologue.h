// What a program's main thread does before it starts another, run for real.
//
// Until then the thread is alone, so nobody could tell. This is done only once the search has met
// something there that it cannot follow, such as a file. An executor then interprets the thread
// once more, from the beginning, on the real heap and with the natives that only read, and stops at
// the first start(), or at the end. The heap that it leaves is the initial memory of all later
// searches.
//
// Their main thread rebuilds the stack, outermost frame first. It enters each method at the call
// that was in progress, as the tiered engine enters a loop, so the rest of every frame is still
// judged on every engine.
//
//   main() { config = load(); spawn(config); rest(); }    =>    spawn(config); rest();
//   spawn(c) { t = new Worker(c); t.start(); more(); }    =>    t.start(); more();
#pragma once

#include <string>
#include <unordered_set>
#include <vector>

#include "lab/check/program/executor.h"

namespace freezevm::lab::check {

class Prologue {
 public:
  // `why` says what main does that the search could not follow.
  Prologue(Harness& harness, const Limits& limits, std::string why);

  // Only once, since it changes the heap.
  void run();

  // Tells a search what has happened besides the heap's changes. Throws a Stop if the run failed.
  void handOver(World& world) const;
  const Executor& executor() const { return executor_; }
  const std::vector<SavedFrame>& frames() const { return frames_; }

 private:
  const Action& nextAction();
  bool perform(const Action& action);
  void keep(Reference object);

  std::string why_;
  Code code_;
  Regimes regimes_;
  Inquiry inquiry_;
  World world_;
  Executor executor_;
  std::unordered_set<Reference> kept_;

  Stop failure_;
  std::vector<SavedFrame> frames_;      // None if the thread has ended.
  std::vector<const Location*> words_;  // The monitors and Words that are no longer 0.
};

}  // namespace freezevm::lab::check
