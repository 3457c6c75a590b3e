// The collector's side of gc/weak.h. The caller of each member holds the heap's lock.
#pragma once

#include <cstdint>
#include <vector>

namespace freezevm::gc {

// Marking is conservative and knows no fields. So while the world is stopped, the weak ones are
// emptied, and those whose referents were marked all the same are filled again.
class WeakTable {
 public:
  void add(void* holder, uint32_t offset, bool soft) { fields_.push_back({holder, offset, soft}); }
  bool hasSoftField() const;

  // The steps of a collection. Only the last comes after the world goes on, and so may use malloc.
  void hideReferents(bool softToo);
  void pushQueue();
  void restoreSurvivors();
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

  std::vector<Field> fields_;
  std::vector<void*> cleared_;
};

}  // namespace freezevm::gc
