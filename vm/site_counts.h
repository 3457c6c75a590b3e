// How often each barrier of a run was executed, and where. This is what `profile` shows.
//
// A site has a number, and each running thread has a counter for each number, so that counting
// needs no atomic operation. A thread that ends leaves its counters to the next one that starts.
#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <vector>

#include "vm/sites.h"

namespace freezevm::vm {

struct Field;

struct CountedSite {
  std::vector<Place> places;  // None for a barrier in the runtime's own code.
  Barrier kind = Barrier::StoreStore;
  Reason reason;
  bool interpreted = false;

  auto operator<=>(const CountedSite&) const = default;
};

// The first numbers are those of the barriers in the runtime's own code.
constexpr uint32_t nativeSite(Barrier kind, Cause cause) {
  return 1 + static_cast<size_t>(cause) * kBarrierKinds + static_cast<size_t>(kind);
}

// Whether a field's accesses count as the program's. Those of the loop that `bench` runs do not.
bool isCounted(const Field& field);

class SiteCounts {
 public:
  SiteCounts();
  SiteCounts(const SiteCounts&) = delete;
  SiteCounts& operator=(const SiteCounts&) = delete;
  ~SiteCounts();

  // Never 0. Equal sites share one, as the copies in two compilations of a method do.
  uint32_t numberOf(CountedSite site);

  // A thread's counters, by number. Throws std::bad_alloc if there is no address space for them.
  uint64_t* takeCounters();
  void giveBack(uint64_t* counters);

  // The sites that have been executed. Threads may be running.
  std::vector<std::pair<CountedSite, uint64_t>> executed();

 private:
  std::mutex mutex_;
  std::map<CountedSite, uint32_t> numbers_;
  std::vector<uint64_t*> all_;
  std::vector<uint64_t*> idle_;
};

}  // namespace freezevm::vm
