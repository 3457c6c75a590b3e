// When to collect, and whether to collect everything.
//
// Allocation is fastest while it cycles through memory that the cache holds. So the allowance
// between two collections is only as large as it must be to make marking a small part of the run.
// A full collection costs in proportion to the live data, so it waits until as much again has
// become old.
#pragma once

#include <cstddef>
#include <cstdint>

namespace freezevm::gc {

class Schedule {
 public:
  // How much the program may allocate before the next collection.
  size_t allowance() const { return allowance_; }

  // `grownBytes` is what the pool has taken from Boehm since the last full collection.
  bool isFullDue(size_t limit, size_t grownBytes, bool verifies) const;
  void askForFull() { isFullAskedFor_ = true; }

  // Whether the last full collection left so little room that soft references should go.
  bool wasCrowded(size_t limit) const { return liveBytes_ > limit / 3 * 2; }

  // After each collection, one of the first two and then the third. `markingNanos` is processor
  // time, so that a busy machine does not make the heap grow.
  void noteFull(size_t liveBytes);
  void noteYoung(size_t allocatedBytes, size_t promotedBytes, int64_t markingNanos);
  void planCycle(size_t limit, size_t threads);

 private:
  static constexpr size_t kLeastAllowance = size_t{4} << 20;

  size_t allowance_ = kLeastAllowance;
  int64_t markingNanos_ = 0;  // Of young collections: an average that is quick to fall.
  size_t liveBytes_ = 0;      // At the last full collection. The rest is counted from there.
  size_t promotedBytes_ = 0;
  size_t allocatedBytes_ = 0;
  size_t youngCollections_ = 0;
  bool isFullAskedFor_ = false;
};

}  // namespace freezevm::gc
