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
#include "lab/check/search/anonymity.h"

namespace freezevm::lab::check {

class LocalHeap {
 public:
  // By offset.
  using Contents = std::map<int64_t, std::pair<const Location*, int64_t>>;
  // What the executor calls a shared object, and what transactions call it.
  struct Alias {
    Reference name;
    Reference shared;
  };

  explicit LocalHeap(ThreadId owner) : owner_(owner) {}

  ThreadId owner() const { return owner_; }
  bool has(const Heap& heap, Reference object) const {
    return heap.creatorOf(object) == owner_ && heap.fresh(object).naming == Naming::ByAllocation &&
           !published_.contains(object);
  }

  // These take a location of an object that it has.
  int64_t read(const Location& location) const;
  void write(const Location& location, int64_t value);

  // Gives up the object, and returns what has been written to it.
  Contents publish(Reference object);
  // Gives a published object the name by which all threads know it.
  void rename(Heap& heap, Reference object);

  // Forgets the objects that none of the thread's `words` leads to. Returns whether the executor
  // may now use some name again.
  bool collect(Heap& heap, std::span<const int64_t> words, Executor& executor);

  // The objects, other than its own, that these words of the thread or its own objects refer to.
  std::vector<Reference> roots(const Heap& heap, std::span<const int64_t> words) const;

  // Of these words and itself, whatever the executor calls the objects that Anonymity covers. It
  // leaves the aliases in the order in which it has met them, and drops the others.
  Digest normalise(const Anonymity& anonymity, std::span<const int64_t> words);

  // 0 if it has no alias.
  Reference sharedNameOf(Reference name) const;
  // The other way. It makes up an alias for a slot that has none.
  Reference ownNameOf(Anonymity& anonymity, Reference shared);

  std::vector<Alias> aliases;  // Of anonymous objects.

 private:
  ThreadId owner_;
  std::map<Reference, Contents> contents_;
  std::set<Reference> published_;
  std::vector<Alias> renamed_;
  std::map<Reference, uint32_t> renamings_;  // How many, by the first name of each series.
};

}  // namespace freezevm::lab::check
