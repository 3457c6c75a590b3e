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
};

}  // namespace freezevm::lab
