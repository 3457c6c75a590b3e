// The one memory of the search of interleavings, and the objects that fill its threads' slots. It
// is changed in place, and can go back.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lab/check/search/anonymity.h"
#include "lab/check/search/garbage.h"

namespace freezevm::lab::check {

using Point = uint32_t;

inline Digest digestOfPoint(Point point) { return Digest::of({point}); }

// Where a thread stands.
struct Position {
  Point point = 0;
  uint32_t first = 0;  // Of its slots, in Memory::bound.
};

// One way in which a transaction can go. It calls anonymous objects by their slots.
struct Move {
  Changes stores;
  std::optional<ThreadId> started;
  Point to = 0;
  std::vector<Reference> kept;      // What fills each slot of that point.
  std::vector<Reference> newborns;  // In order.
  Digest change;                    // To the digest of the named memory and all threads' points.
  std::vector<Reference> dropped;   // The shared objects to which it removes a reference.
};

// Functions with a `first` speak as the thread whose slots begin there.
class Memory {
 public:
  struct Mark {
    uint32_t trail = 0;
    uint32_t bound = 0;
  };

  explicit Memory(Anonymity& anonymity) : anonymity_(&anonymity) {}

  int64_t at(uint32_t location) const { return location < bits_.size() ? bits_[location] : 0; }
  const Bits& bits() const { return bits_; }
  void set(uint32_t location, int64_t bits);
  // The locations of named objects that have held an anonymous one.
  const std::vector<const Location*>& roots() const { return roots_; }

  // Gives a slot to an object that has none, so the thread's must be the last in `bound`.
  int64_t read(const Location& location, uint32_t first) {
    return anonymity_->isUsed() ? readBySlot(location, first) : at(location.id);
  }
  // Leaves a newborn as it is.
  Reference resolve(Reference object, uint32_t first) const;
  Change resolve(const Change& change, uint32_t first) const;
  Position apply(const Move& move, uint32_t first);

  Mark mark() const { return {static_cast<uint32_t>(trail_.size()), size()}; }
  void rewind(const Mark& mark);

  uint32_t size() const { return static_cast<uint32_t>(bound.size()); }
  std::vector<Reference> bound;

 private:
  int64_t readBySlot(const Location& location, uint32_t first);
  Reference freeName(Reference like);

  Anonymity* anonymity_;
  Bits bits_;
  Changes trail_;
  std::vector<const Location*> roots_;
  std::vector<Reference> born_;  // The names of the newborns, while a move is applied.
};

}  // namespace freezevm::lab::check
