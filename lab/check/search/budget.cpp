// Memory is measured only once a search has run long enough to report its progress.
#include "lab/check/search/budget.h"

#include <fmt/core.h>
#include <unistd.h>

#include <fstream>

namespace freezevm::lab::check {
namespace {

constexpr int64_t kMostGibibytes = 3;

// 0 if the system does not say.
int64_t residentBytes() {
  int64_t mapped = 0;
  int64_t resident = 0;
  std::ifstream("/proc/self/statm") >> mapped >> resident;
  return resident * sysconf(_SC_PAGESIZE);
}

}  // namespace

void Budget::readClock() {
  if (watcher_.interrupted()) throw Stop{Cutoff::Interrupt, "interrupted"};
  const double now = elapsed();
  if (now > seconds_ || (isPointless && isPointless())) {
    throw Stop{Cutoff::Time, fmt::format("{} after {:g} s, and has more; raise --time-limit",
                                         describe(), seconds_)};
  }
  if (now < nextReport_) return;
  nextReport_ = now + kSecondsPerReport;
  const int64_t resident = residentBytes();
  if (firstResident_ < 0) firstResident_ = resident;
  if (resident - firstResident_ > kMostGibibytes << 30) {
    throw Stop{Cutoff::Memory,
               fmt::format("{} when it had used {} GiB of memory, which no option raises",
                           describe(), kMostGibibytes)};
  }
  watcher_.progress(describe());
}

}  // namespace freezevm::lab::check
