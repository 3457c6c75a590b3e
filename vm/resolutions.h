// A class's memory of how each entry of its constant pool resolved.
#pragma once

#include <atomic>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "vm/link_error.h"

namespace freezevm::vm {

struct Method;

struct Resolutions {
  explicit Resolutions(size_t poolSize) : entries_(poolSize) {}

  // Neither a value nor an error, if the entry is not resolved yet.
  template <typename T>
  Resolved<T> find(uint16_t index) const {
    // Pairs with the release in `record`.
    const uintptr_t entry = entries_[index].load(std::memory_order_acquire);
    if (entry & kFailed) return reinterpret_cast<const LinkError*>(entry - kFailed);
    return reinterpret_cast<T*>(entry);
  }

  template <typename T>
  void record(uint16_t index, Resolved<T> outcome) {
    const uintptr_t entry = outcome ? reinterpret_cast<uintptr_t>(outcome.value)
                                    : reinterpret_cast<uintptr_t>(outcome.error) + kFailed;
    entries_[index].store(entry, std::memory_order_release);
  }

  // What vm/callsites/ has written for this class, under the Vm's lock.
  std::map<std::string, Resolved<Method>> adapters;

 private:
  static constexpr uintptr_t kFailed = 1;

  std::vector<std::atomic<uintptr_t>> entries_;
};

}  // namespace freezevm::vm
