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
using Bits = std::vector<int64_t>;
// One of its elements.
using Change = std::pair<uint32_t, int64_t>;
using Changes = std::vector<Change>;

class GarbageFinder {
 public:
  explicit GarbageFinder(const Heap& heap) : heap_(heap) {}

  // A location of the initial memory that some thread has stored a reference in.
  void addRoot(const Location& location);

  // Appends the contents of those `suspects`, and of the objects that they lead to, which neither
  // the roots nor `held` lead to.
  void find(const Bits& memory, std::span<const Reference> held,
            std::span<const Reference> suspects, Changes& garbage);

 private:
  template <typename Visit>
  void trace(const Bits& memory, Visit visit);
  void mark(Reference object);

  const Heap& heap_;
  std::vector<const Location*> roots_;
  std::vector<uint64_t> marks_;  // By fresh object: the last call that reached it.
  uint64_t calls_ = 0;
  std::vector<Reference> unvisited_;
};

}  // namespace freezevm::lab::check
