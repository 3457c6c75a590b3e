// What all the threads of one search share.
#pragma once

#include <deque>
#include <forward_list>
#include <map>
#include <set>
#include <unordered_map>
#include <vector>

#include "lab/check/models/model.h"
#include "lab/check/program/assumptions.h"
#include "lab/check/program/harness.h"
#include "lab/check/program/limits.h"
#include "lab/check/program/regimes.h"
#include "vm/runtime.h"

namespace freezevm::lab::check {

// What all the searches of one query share.
struct Inquiry {
  Harness& harness;
  Limits limits;
  Assumptions assumptions;
  Counts counts;
};

// The values that a thread has read from what others write, in all executions, as a tree.
struct Trail {
  const Location* location = nullptr;
  int64_t value = 0;
  std::forward_list<Trail*> next;
};

// The regimes that each thread chooses among. One that has no entry runs in the first.
using Lineup = std::map<ThreadId, std::vector<const Regime*>>;

struct World {
  Model model;
  Inquiry& inquiry;
  Code& code;
  Regimes& regimes;
  Lineup lineup;
  bool records = false;       // Whether threads leave trails.
  bool mergesStates = false;  // Then a loop that waits for another thread is a cycle, and no spin.

  Harness& harness = inquiry.harness;
  Assumptions& assumptions = inquiry.assumptions;
  size_t loopBound = inquiry.limits.loopBound;

  Heap heap;
  Location touched;  // The prologue keeps no location of the real heap but the one in use.
  std::set<Reference> viewed;  // Arrays that have a location of several elements.
  std::unordered_map<const vm::Class*, bool> renamed;  // What renames() has said.
  std::map<std::pair<ThreadId, const Regime*>, Trail> trails;
  std::deque<Trail> trailSteps;
  size_t realRunsSeen = 0;

  bool reducesBy(Reduction reduction) const { return inquiry.limits.reductions.has(reduction); }
  void count(Reduction reduction) const { inquiry.counts.add(reduction); }

  bool isArbiter(ThreadId thread) const { return harness.participants()[thread].isArbiter; }
  std::vector<const Regime*> regimesOf(ThreadId thread) const;
  // Whether only a read that misses allocation's stores could see it change, and none can.
  bool isFixed(const Location& location) const;
  // Whether what the thread reads there may come from another.
  bool isForeign(const Location& location, ThreadId thread) const;
  Trail* extend(Trail& trail, const Location& location, int64_t value);

  // Whether the names that allocation gives the class's objects mean nothing to other threads.
  bool renames(const vm::Class& klass);

  // Its java.lang.Thread. Each world has its own addresses for fresh objects.
  Reference peerOf(ThreadId thread);

  // "reader spins at Test.java:7"
  std::string sentence(const Event& where, std::string_view deed) const;

  // Whether an outcome may depend on a fresh object: there is an arbiter, or the result has
  // references.
  bool showsFreshObjects() const;
  // Whether nobody waits for the thread to end.
  bool isLeftRunning(ThreadId thread) const;
  // For a read of the result, or the arbiter's. Throws a Stop if such a thread writes there.
  void checkFinalRead(const Location& location);

  // Throws Restart::Query if code that ran for real has changed what the search took for the
  // initial memory.
  void checkInitialMemory();
};

}  // namespace freezevm::lab::check
