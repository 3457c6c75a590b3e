// Reads what Worker.tally writes.
#include "lab/bench/order.h"

#include <cstring>
#include <stdexcept>

namespace freezevm::lab {

std::vector<Tally> readTallies(std::span<const int64_t> words) {
  auto take = [&](size_t count) {
    if (count > words.size()) throw std::runtime_error("the process sent a garbled answer");
    std::span<const int64_t> taken = words.first(count);
    words = words.subspan(count);
    return taken;
  };
  std::vector<Tally> tallies;
  while (!words.empty()) {
    std::span<const int64_t> head = take(6);
    Tally tally{static_cast<size_t>(head[0]), head[1], head[2], head[3], head[4]};
    std::memcpy(static_cast<void*>(&tally.counters), take(kCounterWords).data(), sizeof(Counters));
    std::span<const int64_t> samples = take(head[5]);
    tally.samples.assign(samples.begin(), samples.end());
    tallies.push_back(std::move(tally));
  }
  return tallies;
}

}  // namespace freezevm::lab
