// A transaction is what a thread does up to the next access after which others must get a turn.
//
// A thread stands at a *point*: a set of executors, one for each variant that has had the same
// effect on memory so far. Executors with equal fingerprints are one. A transaction is worked out
// once for each point and each content of the locations that it reads, and is looked up from then
// on.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "lab/check/search/contention.h"
#include "lab/check/search/garbage.h"
#include "lab/check/search/local_heap.h"

namespace freezevm::lab::check {

using Point = uint32_t;

// One way in which a transaction can go.
struct Move {
  Flips flips;  // The bits that it changes.
  std::optional<ThreadId> started;
  Point to = 0;
  Digest change;                   // To the digest of memory and all threads' points.
  std::vector<Reference> dropped;  // The shared objects to which it removes a reference.
};

struct Transaction {
  std::vector<Move> moves;  // None if the thread is blocked.
  // A bit for each location, by its id modulo 64.
  uint64_t touched = 0;
  uint64_t written = 0;
  uint64_t touchedWeakly = 0;
  uint64_t writtenWeakly = 0;
  bool blocks = false;  // Some of its executors, at least.
  Flips given;          // The part of Memory that it depends on.
  std::vector<Touch> touches;

  bool mayRaceWith(const Transaction& other) const {
    return ((touchedWeakly & other.written) | (writtenWeakly & other.touched) |
            (other.touchedWeakly & written) | (other.writtenWeakly & touched)) != 0;
  }
};

class Transactions {
 public:
  Transactions(World& world, Budget& budget, Contention& contention)
      : world_(world), budget_(budget), contention_(contention) {}

  Point firstPoint(ThreadId thread);
  bool hasStarted(ThreadId thread) const { return firstPoints_.contains(thread); }
  // Lengthens the memory to hold all that it touches.
  const Transaction& from(Point point, Memory& memory);

  // Once all states are known, a trace-inclusion check: takes the regime through every transaction
  // of every point that it would have stood at, and gives whether it does only what is there.
  bool includes(ThreadId thread, const Regime& regime);

  bool hasEnded(Point point) const { return points_[point].hasEnded; }
  // The thread as it is if it never gets further than this point.
  Actor endingAt(Point point, Memory& memory);
  // The shared objects that the thread holds there.
  const std::vector<Reference>& heldAt(Point point) const { return points_[point].held; }
  GarbageFinder& garbageFinder() { return garbageFinder_; }
  size_t executorCount() const { return executors_.size(); }

  bool isExact() const { return isExact_ && contention_.isExact(); }

 private:
  class Run;

  struct Runner {
    Executor executor;
    LocalHeap heap;
  };

  struct Place {
    std::vector<uint32_t> executors;
    bool hasEnded;
    uint32_t firstQuestion;
    std::vector<const Transaction*> transactions;
    std::vector<Reference> held;
  };
  // A node of a point's decision tree: it asks for a location's content, or has the transaction.
  struct Question {
    uint32_t location = 0;
    std::vector<std::pair<int64_t, uint32_t>> answers;
    const Transaction* transaction = nullptr;
  };

  using Follower = std::pair<Point, Runner>;

  int64_t endingOf(const Executor& executor) const;
  bool follow(Runner runner, const Transaction& transaction, Memory& memory,
              std::vector<Follower>& next);
  void noteDropped(Move& move, Point from, const Memory& memory);
  Digest digestOf(Runner& runner);
  uint32_t numberOf(Runner runner);
  Point pointOf(std::vector<uint32_t> executors);
  void settle(Runner runner, std::vector<Runner>& settled);
  const Transaction& workOut(Point point, Memory& memory);
  void remember(Point point, const std::vector<uint32_t>& asked, const Memory& memory);

  World& world_;
  Budget& budget_;
  Contention& contention_;
  GarbageFinder garbageFinder_{world_.heap};
  bool isExact_ = true;
  std::map<ThreadId, Point> firstPoints_;
  std::deque<Runner> executors_;
  DigestTable executorNumbers_;
  std::vector<Place> points_;
  DigestTable pointNumbers_;
  std::vector<Question> questions_;
  std::deque<Transaction> transactions_;
  std::vector<int64_t> key_;  // Scratch.
};

}  // namespace freezevm::lab::check
