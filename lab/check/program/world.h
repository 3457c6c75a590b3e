// What all the threads of one search share.
#pragma once

#include <deque>
#include <forward_list>
#include <map>
#include <set>
#include <vector>

#include "lab/check/models/model.h"
#include "lab/check/program/harness.h"
#include "lab/check/program/regimes.h"
#include "vm/runtime.h"

namespace freezevm::lab::check {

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
  size_t loopBound;
  Harness& harness;
  Code& code;
  Regimes& regimes;
  Lineup lineup;
  bool reduces = true;            // See Limits.
  bool interleavesFirst = false;  // Likewise.
  bool records = false;           // Whether threads leave trails.

  Heap heap;
  // A function that is run for real is run once, so its result is one object in all executions.
  std::map<std::vector<int64_t>, vm::Result> realResults;
  std::deque<gc::Root> roots;
  std::set<Reference> viewed;  // Arrays that have a location of several elements.
  std::map<std::pair<ThreadId, const Regime*>, Trail> trails;
  std::deque<Trail> trailSteps;
  size_t realRunsSeen = 0;

  std::vector<const Regime*> regimesOf(ThreadId thread) const;
  // Whether only a read that misses allocation's stores could see it change, and none can.
  bool isFixed(const Location& location) const;
  // Whether what the thread reads there may come from another.
  bool isForeign(const Location& location, ThreadId thread) const;
  Trail* extend(Trail& trail, const Location& location, int64_t value);

  // Throws Revised if code that ran for real has changed what the search took for the initial
  // memory.
  void checkInitialMemory();

  // A new one, in which each thread chooses among all the regimes that are known for it.
  World withEveryVariant() const;
};

}  // namespace freezevm::lab::check
