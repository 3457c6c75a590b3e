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
#include <utility>
#include <vector>

#include "lab/check/search/run.h"

namespace freezevm::lab::check {

struct Transaction {
  std::vector<Move> moves;  // None if the thread is blocked.
  // A bit for each Touch::location, modulo 64.
  uint64_t touched = 0;
  uint64_t written = 0;
  uint64_t touchedWeakly = 0;
  uint64_t writtenWeakly = 0;
  uint32_t number = 0;           // Counts them.
  bool blocks = false;           // Some of its executors, at least.
  bool isLast = false;           // It cannot block, starts no thread, and ends its own.
  Changes given;                 // The part of memory that it depends on.
  std::vector<Reference> slots;  // Its point's, and then those of the objects that it reads.
  std::vector<Touch> touches;    // By location.

  // The bits of the locations at which the two may race.
  uint64_t conflictsWith(const Transaction& other) const {
    return (touchedWeakly & other.written) | (writtenWeakly & other.touched) |
           (other.touchedWeakly & written) | (other.writtenWeakly & touched);
  }
};

// A transaction, and the objects in its slots.
struct Step {
  const Transaction* transaction = nullptr;
  Position from;
};

class Transactions {
 public:
  explicit Transactions(const Run::Context& context)
      : context_(context), world_(context.world), scratch_(context.anonymity) {}

  Point firstPoint(ThreadId thread);
  bool hasStarted(ThreadId thread) const { return firstPoints_.contains(thread); }
  // Adds the objects of its slots to the memory.
  Step from(Position position, Memory& memory);
  // On a memory of just these changes, in which each slot of the point holds itself.
  const Transaction& from(Point point, const Changes& given);

  // Once all states are known, a trace-inclusion check: takes the regime through every transaction
  // of every point that it would have stood at, and gives whether it does only what is there.
  bool includes(ThreadId thread, const Regime& regime);

  bool hasEnded(Point point) const { return points_[point].hasEnded; }
  // Tells apart the ways to end. 0 if it has not.
  int64_t endingAt(Point point) const { return endingOf(leaderAt(point)); }
  const Executor& leaderAt(Point point) const {
    return runners_[points_[point].members.front().runner].executor;
  }
  // The thread as it is if it never gets further.
  Actor stoppedAt(Position position, Memory& memory);
  // The named objects that the thread holds there, of those that are shared.
  const std::vector<Reference>& heldAt(Point point) const { return points_[point].held; }
  // The anonymous ones.
  std::span<const Reference> boundAt(Position position, const Memory& memory) const {
    return std::span(memory.bound).subspan(position.first, points_[position.point].slots.size());
  }
  GarbageFinder& garbageFinder() { return garbageFinder_; }
  Anonymity& anonymity() const { return context_.anonymity; }
  size_t executorCount() const { return runners_.size(); }

  bool isExact() const { return isExact_ && context_.contention.isExact(); }

 private:
  struct Member {
    uint32_t runner;
    std::vector<Reference> slots;  // For each of its aliases.

    auto operator<=>(const Member&) const = default;
  };
  struct Place {
    std::vector<Member> members;
    std::vector<Reference> slots;
    bool hasEnded;
    uint32_t firstQuestion;
    std::vector<const Transaction*> transactions;
    std::vector<Reference> held;
  };
  // A node of a point's decision tree: it asks for a location's content, or has the transaction.
  struct Question {
    const Location* location = nullptr;
    std::vector<std::pair<int64_t, uint32_t>> answers;
    const Transaction* transaction = nullptr;
  };

  int64_t endingOf(const Executor& executor) const;
  Digest normalise(Runner& runner);
  Member memberOf(Runner runner);
  Runner runnerOf(const Member& member) const;
  Point pointOf(std::vector<Member> members, std::vector<Reference>& kept);
  uint32_t bindLast(Position position, Memory& memory) const;
  void load(const Changes& given, const std::vector<Reference>& slots);
  void settle(Runner runner, std::vector<Runner>& settled);
  const Transaction& workOut(Position position, Memory& memory);
  void complete(Move& move, Point from, const Run& run);
  void remember(Point point, const Transaction& transaction);

  // inclusion.cpp
  using Follower = std::pair<Point, Runner>;
  bool follow(Runner runner, const Transaction& transaction, std::vector<Follower>& next);

  const Run::Context context_;
  World& world_;
  GarbageFinder garbageFinder_{world_.heap};
  bool isExact_ = true;
  std::map<ThreadId, Point> firstPoints_;
  std::deque<Runner> runners_;
  DigestTable runnerNumbers_;
  std::vector<Place> points_;
  DigestTable pointNumbers_;
  std::vector<Question> questions_;
  std::deque<Transaction> transactions_;
  DigestTable included_;  // Executors that do only what some point does, each with that point.

  Memory scratch_;
  std::vector<int64_t> words_;  // Scratch.
};

}  // namespace freezevm::lab::check
