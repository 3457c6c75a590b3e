#include "vm/site_counts.h"

#include <sys/mman.h>

#include <new>
#include <stdexcept>

#include "vm/class.h"

namespace freezevm::vm {
namespace {

// Only the pages that a thread counts in take memory.
constexpr size_t kMostSites = size_t{1} << 22;
constexpr size_t kCounterBytes = kMostSites * sizeof(uint64_t);

}  // namespace

bool isCounted(const Field& field) { return !field.owner->name.starts_with("freezevm/lab/"); }

SiteCounts::SiteCounts() {
  for (size_t i = 0; i < kCauses * kBarrierKinds; ++i) {
    const auto kind = static_cast<Barrier>(i % kBarrierKinds);
    const auto cause = static_cast<Cause>(i / kBarrierKinds);
    numbers_[{.kind = kind, .reason = {cause, plainDuty(cause)}}] = nativeSite(kind, cause);
  }
}

SiteCounts::~SiteCounts() {
  for (uint64_t* counters : all_) munmap(counters, kCounterBytes);
}

uint32_t SiteCounts::numberOf(CountedSite site) {
  const std::lock_guard guard(mutex_);
  if (numbers_.size() + 1 == kMostSites) throw std::length_error("too many barrier sites to count");
  return numbers_.try_emplace(std::move(site), numbers_.size() + 1).first->second;
}

uint64_t* SiteCounts::takeCounters() {
  const std::lock_guard guard(mutex_);
  if (!idle_.empty()) {
    uint64_t* counters = idle_.back();
    idle_.pop_back();
    return counters;
  }
  void* memory = mmap(nullptr, kCounterBytes, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  return all_.emplace_back(static_cast<uint64_t*>(memory));
}

void SiteCounts::giveBack(uint64_t* counters) {
  const std::lock_guard guard(mutex_);
  idle_.push_back(counters);
}

std::vector<std::pair<CountedSite, uint64_t>> SiteCounts::executed() {
  const std::lock_guard guard(mutex_);
  std::vector<std::pair<CountedSite, uint64_t>> sites;
  for (const auto& [site, number] : numbers_) {
    uint64_t sum = 0;
    for (uint64_t* counters : all_) sum += loadPlain(counters[number]);
    if (sum != 0) sites.emplace_back(site, sum);
  }
  return sites;
}

}  // namespace freezevm::vm
