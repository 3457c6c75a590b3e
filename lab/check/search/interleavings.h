// The search of interleavings, with state caching. They need only one memory, so two paths that
// lead to the same memory and the same threads are one from there on. A queue with a billion
// executions has a few million states.
//
// Threads take turns only at synchronising accesses (transactions.h). If some execution has a
// race, take its first, and run just what happens before the two accesses: that is an interleaving,
// and it leads to a state in which both lie in their threads' next transactions. So it is enough to
// compare those in each state. A location that races becomes a place to take turns too, and the
// search starts again. In the end it has every sequentially consistent outcome.
//
// It is *exact*, which is to say that the model has no other outcomes, in these cases:
//
// - Nothing races, and under a language model no object is stored before its freeze.
// - On a machine, the threads share just one number while they run side by side. Coherence puts
//   its accesses in one order, and start() and join() order the rest.
// - The query allows contracts, and only the JDK's synchronizers race, as they do on purpose. They
//   are then taken to do on the model what they do when interleaved, and the report says so.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "lab/check/search/explorer.h"
#include "lab/check/search/transactions.h"

namespace freezevm::lab::check {

class Interleavings {
 public:
  // With `preemptions`, it leaves a thread that could go on only so often, and is never exact.
  Interleavings(const World& world, Budget& budget, const Visitor& visit, Races& races,
                std::optional<uint32_t> preemptions = {});

  void explore(const Pause& pause);

  bool isOver() const { return isOver_; }
  // As far as it has seen.
  bool isExact() const { return !preemptions_ && !result_.stop && transactions_->isExact(); }
  bool hasMetBound() const { return hasMetBound_; }
  const std::set<std::string>& contracts() const { return sharing_.contracts; }
  size_t states() const { return seen_.size(); }
  // Once it is over.
  SearchResult result();

 private:
  struct Option {
    ThreadId thread;
    const Move* move;
    uint32_t preemptions;  // On the path, with this move.
  };
  // A state on the current path.
  struct Frame {
    Option taken;  // To get here. It has no move in the first state.
    Point left;
    size_t firstOption;
    size_t firstCleared;
    Digest digestBefore;
    uint32_t number;
    uint32_t lowest;  // Of the open states that it leads to, as in Tarjan's algorithm.
    bool hasExit;     // Its component leads to another.
  };

  void begin();
  bool needsMoreRegimes();
  void step();
  Digest clearGarbage(const Option& option);
  void enter(const Option& option, uint32_t number, size_t firstCleared, const Digest& digest);
  void leave();
  void flip(const Move& move);
  void report();

  World world_;
  Budget& budget_;
  std::optional<uint32_t> preemptions_;
  SearchResult result_;
  Explorer finisher_;  // Runs the arbiter, and names the outcome.
  Contention sharing_;
  std::optional<Transactions> transactions_;
  bool isOver_ = false;
  bool hasMetBound_ = false;

  Memory memory_;
  ThreadSet threads_;
  std::array<Point, kMaxThreads> points_{};
  Digest digest_;

  DigestTable seen_;
  std::vector<Frame> path_;
  std::vector<Option> options_;
  Flips cleared_;                // The garbage that the moves on the path have left.
  std::vector<Reference> held_;  // Scratch.
  std::vector<uint32_t> open_;   // States that may yet turn out to lie on a cycle.
  std::vector<bool> isOpen_;
};

}  // namespace freezevm::lab::check
