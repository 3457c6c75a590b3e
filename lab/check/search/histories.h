// Runs a thread from one action that concerns other threads to the next, and remembers the result.
//
// A thread's history is the replies that it has had. They name events by their places in the
// thread, so executions that differ only in what others did, or in which write gave a value, have
// the same history. Within a pass that decides all that the thread does next: its cells are its
// own, and whatever else it looks at starts the pass again if it changes (sharing.h). What it tells
// the search on its way only adds to sets and maxima, so it need not be told twice. The arbiter
// reads others' cells, and is always run.
#pragma once

#include <memory>
#include <vector>

#include "lab/check/search/budget.h"
#include "lab/check/search/sharing.h"

namespace freezevm::lab::check {

class Histories {
 public:
  Histories(World& world, Sharing& sharing, Budget& budget)
      : world_(world), sharing_(sharing), budget_(budget) {}

  // Hands the thread its reply, and runs each variant to its next action. May throw Restart::Pass.
  void resume(State& state, ThreadId thread);

  // For a new pass.
  void forget();

 private:
  void run(State& state, ThreadId thread, const Reply& reply, const Digest& history);
  void runPrivately(const State& state, Actor& actor, ThreadId thread);
  bool accessPrivately(const State& state, Variant& variant);
  void accessCell(const State& state, Variant& variant);

  World& world_;
  Sharing& sharing_;
  Budget& budget_;
  DigestTable numbers_;
  std::vector<std::shared_ptr<Actor>> results_;  // Null if it is not kept.
  size_t bytes_ = 0;                             // Of those, roughly.
};

}  // namespace freezevm::lab::check
