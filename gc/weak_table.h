// The collector's side of gc/weak.h. The caller of each member holds the heap's lock.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "gc/roots.h"

namespace freezevm::gc {

// Marking is conservative and knows no fields. So while the world is stopped, the weak ones are
// emptied, and those whose referents were marked all the same are filled again.
class WeakTable {
 public:
  void add(void* holder, uint32_t offset, bool soft) { fields_.push_back({holder, offset, soft}); }
  bool hasSoftField() const;

  // The steps of a collection. Only the last comes after the world goes on, and so may use malloc.
  // A young collection needs only the fields that were added since the last collection.
  void hideReferents(bool youngOnly, bool softToo);
  Range queue();
  template <typename Survives>
  void restoreSurvivors(Survives survives) {
    for (Field& field : examined()) {
      if (field.referent == nullptr || !survives(field.holder)) {
        field.fate = Fate::Dropped;
      } else if (survives(field.referent)) {
        field.place() = field.referent;
      } else {
        field.fate = Fate::Cleared;
      }
    }
  }
  void queueCleared();

  bool hasCleared() const { return !cleared_.empty(); }
  void* takeCleared();

 private:
  enum class Fate : uint8_t { Kept, Dropped, Cleared };

  struct Field {
    void* holder;
    uint32_t offset;
    bool soft;
    Fate fate = Fate::Kept;
    void* referent = nullptr;  // During a collection.

    void*& place() const { return *reinterpret_cast<void**>(static_cast<char*>(holder) + offset); }
  };

  std::span<Field> examined() { return std::span(fields_).subspan(oldFields_); }

  std::vector<Field> fields_;
  size_t oldFields_ = 0;  // These come first.
  std::vector<void*> cleared_;
};

}  // namespace freezevm::gc
