// What a thread does from one synchronising access to the next, if no other runs meanwhile.
//
// A thread stands at a *point*: a set of executors, one for each variant that has had the same
// effect on memory so far. Executors with equal fingerprints are one. A stride is worked out once
// for each point and each content of the locations that it touches, and is looked up from then on.
//
// Speculative variants would multiply the points, since each history fails other guesses. So they
// may be left out, and shown afterwards to have nothing of their own: each is taken through every
// stride of every point that it would have stood at, and must do what is already there.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "lab/check/program/executor.h"
#include "lab/check/search/belongings.h"
#include "lab/check/search/budget.h"
#include "lab/check/search/digest.h"

namespace freezevm::lab::check {

using Point = uint32_t;

// By Location::id, the bits in which each location differs from its initial value.
using Memory = std::vector<int64_t>;

// One way in which a stride can go.
struct Move {
  std::map<uint32_t, int64_t> flips;  // The bits that it changes, by Location::id.
  std::optional<ThreadId> started;
  Point to = 0;
  Digest change;  // To the digest of memory and all threads' points.
};

struct Touch {
  uint32_t location;
  bool writes;
  bool synchronises;

  auto operator<=>(const Touch&) const = default;
};

struct Stride {
  std::vector<Move> moves;                          // None if the thread is blocked.
  bool blocks = false;                              // Some of its executors, at least.
  std::vector<std::pair<uint32_t, int64_t>> given;  // The part of Memory that it depends on.
  std::vector<Touch> touches;
  // A bit for each location, by its id modulo 64.
  uint64_t touched = 0;
  uint64_t written = 0;
  uint64_t touchedPlainly = 0;
  uint64_t writtenPlainly = 0;

  bool racesWith(const Stride& other) const;
};

class Strides {
 public:
  Strides(World& world, Budget& budget, bool omitsSpeculation)
      : world_(world), budget_(budget), omitsSpeculation_(omitsSpeculation) {}

  Point firstPoint(ThreadId thread);
  // Lengthens the memory to hold all that it touches. May throw StartAgain.
  const Stride& from(Point point, Memory& memory);

  // Once all states are known: whether the variants that were left out add none. May throw
  // StartAgain.
  bool coversOmitted();

  bool hasEnded(Point point) const { return points_[point].hasEnded; }
  std::vector<Executor> executorsAt(Point point) const;
  size_t executorCount() const { return executors_.size(); }

  // False once a thread has done something that interleaving does not fully explain.
  bool isExact() const { return isExact_; }

 private:
  class Run;

  struct Runner {
    Executor executor;
    Belongings belongings;
  };

  struct Place {
    std::vector<uint32_t> executors;
    bool hasEnded;
    uint32_t firstQuestion;
    std::vector<const Stride*> strides;
  };
  // A node of a point's decision tree: it asks for a location's content, or has the stride.
  struct Question {
    uint32_t location = 0;
    std::vector<std::pair<int64_t, uint32_t>> answers;
    const Stride* stride = nullptr;
  };

  using Follower = std::pair<Point, uint32_t>;  // An omitted executor, and where it would be.

  bool isOmitted(uint32_t executor) const;
  int64_t endingOf(uint32_t executor) const;
  bool follow(uint32_t executor, const Stride& stride, Memory& memory, std::vector<Follower>& next);
  uint32_t numberOf(Runner runner);
  Point pointOf(std::vector<uint32_t> executors);
  void settle(Runner runner, std::vector<uint32_t>& settled);
  const Stride& workOut(Point point, Memory& memory);
  void remember(Point point, const std::vector<uint32_t>& asked, const Memory& memory);

  World& world_;
  Budget& budget_;
  bool omitsSpeculation_;
  bool isExact_ = true;
  std::set<Point> forks_;  // Those whose strides have led to an omitted executor.
  std::deque<Runner> executors_;
  DigestTable executorNumbers_;
  std::vector<Place> points_;
  DigestTable pointNumbers_;
  std::vector<Question> questions_;
  std::deque<Stride> strides_;
};

}  // namespace freezevm::lab::check
