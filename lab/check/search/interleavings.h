// The search for programs without data races, which most lock-free algorithms are.
//
// Under every model such a program has just the outcomes of its interleavings. Those need only one
// memory, so two paths that lead to the same memory and the same threads are one from there on. A
// queue with a billion executions has a few million states.
//
// The search proves its own premise. Threads take turns only at synchronising accesses (strides.h).
// If some execution has a race, take its first, and run just what happens before the two accesses:
// that is an interleaving, and it leads to a state in which both lie in their threads' next
// strides. So it is enough to compare the next strides in each state.
//
// Whatever it reports is real. It leaves the rest to the search of executions if it meets a race, a
// final field that is stored before its freeze, a limit, or a state from which no path ends.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "lab/check/search/explorer.h"
#include "lab/check/search/strides.h"

namespace freezevm::lab::check {

class Interleavings {
 public:
  Interleavings(const World& world, Budget& budget, const Visitor& visit);

  // May throw SeenEnough, LimitReached and Unsupported.
  void explore(const Pause& pause);

  bool isOver() const { return isOver_; }
  // Whether it has all outcomes, or will when it is over.
  bool isExact() const;
  size_t states() const { return seen_.size(); }

 private:
  struct Option {
    ThreadId thread;
    const Move* move;
  };
  // A state on the current path.
  struct Frame {
    Option taken;  // To get here. It has no move in the first state.
    Point left;
    size_t firstOption;
    uint32_t number;
    uint32_t lowest;  // Of the open states that it leads to, as in Tarjan's algorithm.
    bool canEnd;
  };

  void begin();
  void step();
  void enter(const Option& option, uint32_t number);
  void leave();
  void flip(const Move& move);
  void report();

  World world_;
  Budget& budget_;
  SearchResult arbitration_;
  Explorer finisher_;  // Runs the arbiter, and names the outcome.
  std::optional<Strides> strides_;
  bool omitsSpeculation_ = true;
  bool isOver_ = false;
  bool isExact_ = true;

  Memory memory_;
  ThreadSet threads_;
  std::array<Point, kMaxThreads> points_{};
  Digest digest_;

  DigestTable seen_;
  std::vector<Frame> path_;
  std::vector<Option> options_;
  std::vector<uint32_t> open_;  // States that may yet turn out to lie on a cycle.
  std::vector<bool> isOpen_;
};

}  // namespace freezevm::lab::check
