// The objects that a thread has made and that no other can reach yet.
//
// What they hold is part of the thread and not of memory. So two engines that fill an object at
// different times, or of which only one makes it, still have the same effect on memory.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <span>

#include "lab/check/program/executor.h"
#include "lab/check/search/digest.h"

namespace freezevm::lab::check {

class LocalHeap {
 public:
  using Contents = std::map<const Location*, int64_t>;

  explicit LocalHeap(ThreadId owner) : owner_(owner) {}

  ThreadId owner() const { return owner_; }
  bool has(const Heap& heap, Reference object) const {
    return heap.creatorOf(object) == owner_ && !published_.contains(object);
  }

  // These take a location of an object that it has.
  int64_t read(const Location& location) const;
  void write(const Location& location, int64_t value);

  // Gives up the object, and returns what has been written to it.
  Contents publish(Reference object);

  // Forgets the objects that none of the thread's `words` leads to. Returns whether the executor
  // may now use some name again.
  bool collect(Heap& heap, std::span<const int64_t> words, Executor& executor);

  // The objects, other than its own, that these words of the thread or its own objects refer to.
  std::vector<Reference> roots(const Heap& heap, std::span<const int64_t> words) const;

  const Digest& digest() const { return digest_; }

 private:
  ThreadId owner_;
  std::map<Reference, Contents> contents_;
  std::set<Reference> published_;
  Digest digest_;
};

}  // namespace freezevm::lab::check
