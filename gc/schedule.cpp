#include "gc/schedule.h"

#include <algorithm>

namespace freezevm::gc {
namespace {

constexpr size_t kMegabyte = size_t{1} << 20;
constexpr size_t kAllowancePerNano = 48;
constexpr size_t kAllowancePerOtherThread = 8 * kMegabyte;  // Stopping one takes a signal.
constexpr size_t kCapForSmallHeaps = 32 * kMegabyte;
constexpr size_t kLeastAllowanceWhenFull = size_t{64} << 10;
constexpr size_t kLeastGrowthForFull = 16 * kMegabyte;

// What has died old goes in the end, even if nothing more becomes old: a program may be waiting for
// a weak reference to clear. At this rate the full collections take about 1% of the time.
constexpr size_t kAllocatedPerLiveByte = 512;

constexpr size_t kMostYoungInRowWhenVerifying = 7;

size_t roomIn(size_t limit, size_t used) { return std::max(limit, used) - used; }

}  // namespace

bool Schedule::isFullDue(size_t limit, size_t grownBytes, bool verifies) const {
  const size_t growth = std::max(kLeastGrowthForFull, liveBytes_);
  return isFullAskedFor_ || promotedBytes_ > std::min(growth, roomIn(limit, liveBytes_) / 2) ||
         grownBytes > growth + 2 * allowance_ ||
         allocatedBytes_ > kAllocatedPerLiveByte * (liveBytes_ + kMegabyte) ||
         (verifies && youngCollections_ >= kMostYoungInRowWhenVerifying);
}

void Schedule::noteFull(size_t liveBytes) {
  liveBytes_ = liveBytes;
  promotedBytes_ = allocatedBytes_ = youngCollections_ = 0;
  isFullAskedFor_ = false;
}

void Schedule::noteYoung(size_t allocatedBytes, size_t promotedBytes, int64_t markingNanos) {
  allocatedBytes_ += allocatedBytes;
  promotedBytes_ += promotedBytes;
  ++youngCollections_;
  markingNanos_ = std::min((markingNanos_ + markingNanos) / 2, 2 * markingNanos);
}

void Schedule::planCycle(size_t limit, size_t threads) {
  const size_t others = std::max<size_t>(threads, 1) - 1;
  const size_t oldBytes = liveBytes_ + promotedBytes_;
  const size_t wanted =
      kLeastAllowance + markingNanos_ * kAllowancePerNano + others * kAllowancePerOtherThread;
  const size_t cap = kCapForSmallHeaps + liveBytes_ / 8;
  const size_t room = std::max(roomIn(limit, oldBytes) / 2, kLeastAllowanceWhenFull);
  allowance_ = std::min({wanted, cap, room});
}

}  // namespace freezevm::gc
