// Finds the exception handlers that cover an offset, without scanning them all.
#pragma once

#include <cstdint>
#include <vector>

#include "bytecode/class_file.h"

namespace freezevm::bytecode {

// A segment tree over offsets: the leaf of an offset is `size + offset`, and node n is the parent
// of 2n and 2n + 1. A handler is listed at the few nodes that tile its range.
class HandlerIndex {
 public:
  explicit HandlerIndex(const Code& code) : size_(code.bytes.size()) {
    if (!code.handlers.empty()) lists_.resize(2 * size_);
    for (const Handler& handler : code.handlers) {
      size_t low = size_ + handler.start;
      size_t high = size_ + handler.end;
      for (; low < high; low /= 2, high /= 2) {
        if (low % 2 == 1) lists_[low++].push_back(&handler);
        if (high % 2 == 1) lists_[--high].push_back(&handler);
      }
    }
  }

  // In no particular order.
  template <typename Visit>
  void forEachCovering(uint32_t offset, Visit visit) const {
    if (lists_.empty()) return;
    for (size_t node = size_ + offset; node > 0; node /= 2) {
      for (const Handler* handler : lists_[node]) visit(*handler);
    }
  }

 private:
  size_t size_;
  std::vector<std::vector<const Handler*>> lists_;
};

}  // namespace freezevm::bytecode
