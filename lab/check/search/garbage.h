// Finds the shared objects that no thread can reach any more. What they hold is only history, so
// two states that differ in nothing else are one: a stack's popped nodes, a lock's old waiters.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "lab/check/graph/heap.h"

namespace freezevm::lab::check {

// By Location::id, the bits in which each location differs from its initial value.
using Memory = std::vector<int64_t>;
// Some of its elements, in order.
using Flips = std::vector<std::pair<uint32_t, int64_t>>;

class GarbageFinder {
 public:
  explicit GarbageFinder(const Heap& heap) : heap_(heap) {}

  // A location of the initial memory that some thread has stored a reference in.
  void addRoot(const Location& location);

  // Appends the contents of those `suspects`, and of the objects that they lead to, which neither
  // the roots nor `held` lead to.
  void find(const Memory& memory, std::span<const Reference> held,
            std::span<const Reference> suspects, Flips& garbage);

 private:
  template <typename Visit>
  void trace(const Memory& memory, Visit visit);
  void mark(Reference object);

  const Heap& heap_;
  std::vector<const Location*> roots_;
  std::vector<uint64_t> marks_;  // By fresh object: the last call that reached it.
  uint64_t calls_ = 0;
  std::vector<Reference> unvisited_;
};

}  // namespace freezevm::lab::check
