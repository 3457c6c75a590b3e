// Heap symmetry (Iosif, 2001): two states are one if they differ only in which object is which.
//
// Allocation names an object by who made it, and after how many others. That is only history, and
// differs between engines. So other threads know it by the order in which its creator shared it.
//
// For a lock's waiters or a stack's nodes that too is only history, so once shared, an object of
// such a class is *anonymous*. In memory it has any number that is free. A thread knows it by a
// *slot*, which counts the anonymous objects that the thread holds or has just read. So a
// transaction serves whichever objects fill its slots.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "lab/check/program/world.h"
#include "lab/check/search/digest.h"

namespace freezevm::lab::check {

class Anonymity {
 public:
  explicit Anonymity(World& world) : world_(world), heap_(world.heap) {}

  // Of an object that is shared while threads run side by side. The second makes its class
  // anonymous, from the next pass on. Returns whether that is news.
  bool noteShared(Reference object);
  void beginPass();
  // Has the object's class keep the names of allocation. Throws Restart::Query.
  [[noreturn]] void giveUp(Reference object);

  Heap& heap() const { return heap_; }
  bool isUsed() const { return !pools_.empty(); }
  bool hasClassOf(Reference object) const;
  // Whether this is a name that an executor may use, and memory may not.
  bool covers(int64_t bits) const {
    return heap_.isKnownFresh(bits) && heap_.fresh(bits).naming != Naming::BySharing &&
           world_.renames(heap_.classOf(bits));
  }
  bool has(Reference object) const { return heap_.isAnonymous(object); }
  bool isIn(const Location& location, int64_t bits) const {
    return location.holdsReferences() && has(location.initial ^ bits);
  }

  // The name of an anonymous object in memory, or of a slot, in the class of `like`.
  Reference name(Reference like, size_t number);
  // The slot of an object that the transaction itself shares.
  Reference newborn(Reference like, size_t number);
  bool isNewborn(Reference slot) const { return heap_.fresh(slot).serial >= kFirstNewborn; }
  size_t numberOf(Reference name) const { return heap_.fresh(name).serial % kFirstNewborn; }

  Location& sameIn(Reference object, const Location& location) {
    return heap_.locate(object, location.offset, location.width);
  }
  // As Digest::ofChange, but nothing if an anonymous object has a part in it.
  Digest digestOfNamed(uint32_t location, int64_t bits) const;

 private:
  static constexpr uint32_t kFirstNewborn = 1 << 30;

  struct Pool {
    vm::Class* klass;
    std::vector<Reference> names;
  };

  Reference addressOf(vm::Class* klass, size_t serial);

  World& world_;
  Heap& heap_;
  std::map<const vm::Class*, Reference> firstShared_;
  std::set<vm::Class*> found_;
  std::vector<Pool> pools_;
};

}  // namespace freezevm::lab::check
