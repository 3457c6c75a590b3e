// Symmetry reduction (Ip and Dill; Emerson and Sistla, both 1996): of the states that differ only
// in which of some alike actors is which, one is searched.
//
// That the actors are alike is checked and not assumed. For each transaction that the search uses,
// and each swap of two neighbours in a group, the other actor's code is run on the renamed memory,
// and must do the renamed thing. The same goes for each transaction that this finds. Such swaps
// generate every permutation, so each maps the states and moves that were searched onto real ones.
// The check costs as much as one thread has transactions, and not as all together have states.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <vector>

#include "lab/check/search/renaming.h"

namespace freezevm::lab::check {

// With a Memory, a state of the search of interleavings.
struct Configuration {
  ThreadSet threads;
  std::array<Position, kMaxThreads> positions{};
  // See confluence.h. It is a position of the thread `probed`.
  std::optional<Position> probe;
  ThreadId probed = 0;

  Digest digestOfPoints() const;
};

inline Digest digestOfProbe(std::optional<Position> probe) {
  return probe ? digestOfPoint(probe->point).then(0) : Digest();
}

class Symmetry {
 public:
  struct Swap {
    ThreadId first;
    ThreadId second;
    Permutation to;
  };

  // With no renaming, no two actors are alike.
  Symmetry(Transactions& transactions, Renaming* renaming);

  bool isTrivial() const { return swaps_.empty(); }
  Renaming& renaming() const { return *renaming_; }
  const std::vector<Swap>& swaps() const { return swaps_; }
  // No permutation: it takes each actor to the first of its group.
  const Permutation& toLeaders() const { return toLeaders_; }
  // The locations of named objects that some move changes.
  const std::vector<uint32_t>& changed() const { return changed_; }

  // As Transactions::from. Throws Restart::Pass if that shows the renaming to be wrong.
  Step from(Position position, Memory& memory);
  // The same for all the points that permutations make of this one.
  Point orbitOf(Point point) const { return isTrivial() ? point : orbits_[point]; }
  void apply(size_t swap, Configuration& state) const;

  // Shows each permutation of the state that it has not shown before. It may leave out the
  // locations that do not matter.
  void forEachImage(const Configuration& state, const Memory& memory,
                    const std::function<bool(uint32_t)>& matters,
                    const std::function<void(const Configuration&, const Changes&)>& visit);

 private:
  void checkOrbit(Point point, const Transaction& transaction);
  const Transaction& imageOf(Point point, const Transaction& transaction, size_t swap);
  Changes rename(const Changes& changes, const Permutation& to);
  void noteChanged(uint32_t location, const Permutation& to);
  void pair(Point point, size_t swap, Point image);
  Point imageOf(Point point, size_t swap) const { return images_[point * swaps_.size() + swap]; }

  Transactions& transactions_;
  Renaming* renaming_;
  std::vector<Swap> swaps_;
  Permutation toLeaders_ = identity();
  std::vector<bool> isChecked_;  // By Transaction::number.
  std::vector<Point> images_;
  std::vector<Point> orbits_;
  std::vector<uint32_t> changed_;
  DigestTable shown_;
};

}  // namespace freezevm::lab::check
