// What one operation of a benchmark allocates, and the barriers that it executes.
#pragma once

#include <array>

#include "lab/bench/arm_counts.h"
#include "vm/barriers.h"

namespace freezevm::lab {

struct OperationCounts {
  double bytes = 0;
  // The barriers that the options ask for, whatever they cost. Indexed by vm::Cause and by
  // vm::Barrier. A volatile access or a monitor is not a barrier in this sense.
  std::array<double, vm::BarrierCounts{}.size()> byCause{};
  std::array<double, vm::BarrierCounts::value_type{}.size()> byKind{};
  double fullOnlyOnArm = 0;  // Those of kind Full that stand for a release.
  std::array<double, vm::AccessCounts{}.size()> accesses{};

  // `releasesByFull` is whether the placement's full fences stand for releases.
  static OperationCounts from(const vm::BarrierCounts& barriers, const vm::AccessCounts& accesses,
                              bool releasesByFull, double operations);

  double of(vm::Cause cause) const { return byCause[static_cast<size_t>(cause)]; }
  double of(vm::Counted access) const { return accesses[static_cast<size_t>(access)]; }
  double of(vm::Barrier kind) const { return byKind[static_cast<size_t>(kind)]; }

  double barriers() const {
    double sum = 0;
    for (double count : byKind) sum += count;
    return sum;
  }

  // The ordering instructions that the barriers come to. On x86-64 only a full fence needs one.
  double x64Instructions() const { return of(vm::Barrier::Full) - fullOnlyOnArm; }
  // Each is a dmb, an ldar or an stlr, but a release fence is `dmb ishst; dmb ishld`.
  double aarch64Instructions() const { return barriers() + of(vm::Barrier::Release); }

  ArmCounts onArm() const {
    using enum vm::Barrier;
    return {of(StoreStore) + of(Release), of(Full), of(Acquire) + of(Release), of(ReleaseStore),
            of(AcquireLoad)};
  }

  // The program's own ordered accesses.
  double volatiles() const;
  std::string formatVolatiles() const;  // "1 xchg; 2 ldar + 1 stlr", for x86-64 and Arm, or "".
  Json volatilesToJson() const;
};

}  // namespace freezevm::lab
