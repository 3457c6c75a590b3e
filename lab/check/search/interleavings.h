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

#include "lab/check/search/confluence.h"
#include "lab/check/search/explorer.h"
#include "lab/check/search/representative.h"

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
  // The guesses at a renaming, in the order in which they are tried.
  enum class Guess : uint8_t { ResultsCarry, ResultsStay, NoneAlike };

  struct Option {
    const Move* move = nullptr;
    Position from;
    ThreadId thread = 0;
    bool followsInert = false;  // The thread gets to `from` by such moves.
    bool movesProbe = false;
    uint32_t preemptions = 0;  // On the path, with this move.
  };
  // A state on the current path.
  struct Frame {
    Option taken;  // To get here. It has no move in the first state.
    std::optional<Position> left;
    Memory::Mark memoryBefore;
    Digest digestBefore;
    size_t firstOption = 0;
    uint32_t number = 0;
    uint32_t lowest = 0;   // Of the open states that it leads to, as in Tarjan's algorithm.
    bool hasExit = false;  // Its component leads to another.
  };

  bool reducesBy(Reduction reduction, size_t fromActors) const;
  void walk();
  void begin();
  bool needsMoreRegimes();
  void step();
  Frame apply(const Option& option);
  void undo(const Frame& frame);
  void clearGarbage(const Option& option, Position left);
  void clearResults();
  void clear(uint32_t location);
  bool hasEnded(ThreadId thread) const {
    return transactions_->hasEnded(state_.positions[thread].point);
  }
  Digest keyOf(const Option& option);
  void enter(Frame frame, uint32_t number);
  void listOptions();
  bool listPersistentSet(ThreadSet running);
  void noteRaces(const Stretch& first, const Stretch& second);
  void noteRaces(const Step& first, const Step& second);
  void boundPreemptions();
  void leave();
  void reportAll();
  void report(const Configuration& state, Memory& memory);

  World world_;
  Budget& budget_;
  std::optional<uint32_t> preemptions_;
  SearchResult result_;
  Explorer finisher_;  // Runs the arbiter, and names the outcome.
  bool isOver_ = false;
  bool hasMetBound_ = false;

  // What the passes have learnt.
  Contention sharing_;
  Anonymity anonymity_{world_};
  Confluence::Turns turns_;
  Guess guess_;
  bool hasNewTurns_ = false;

  // These are made anew when the transactions have changed.
  std::optional<Transactions> transactions_;
  std::optional<Renaming> renaming_;
  std::optional<Symmetry> symmetry_;
  std::optional<Representatives> representatives_;
  std::optional<Confluence> confluence_;

  Configuration state_;
  Memory memory_{anonymity_};
  Digest digest_;  // Of all but what concerns anonymous objects.

  DigestTable seen_;
  std::vector<Frame> path_;
  std::vector<Option> options_;
  std::vector<uint32_t> open_;  // States that may yet turn out to lie on a cycle.
  std::vector<bool> isOpen_;
  std::map<uint32_t, ThreadId> results_;  // The locations that only a thread's last move writes.

  // Scratch.
  std::array<Stretch, kMaxThreads> stretches_;
  Stretch fromProbe_;
  std::vector<Reference> held_;
  std::vector<Reference> dropped_;
  Changes garbage_;
};

}  // namespace freezevm::lab::check
