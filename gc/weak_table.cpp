#include "gc/weak_table.h"

#include <algorithm>

#include "gc/boehm.h"

namespace freezevm::gc {
namespace {

// What is not in Boehm's heap is permanent.
bool survives(void* object) { return GC_base(object) == nullptr || GC_is_marked(object) != 0; }

}  // namespace

bool WeakTable::hasSoftField() const { return std::ranges::any_of(fields_, &Field::soft); }

void WeakTable::hideReferents(bool softToo) {
  for (Field& field : fields_) {
    field.referent = field.place();
    if (!field.soft || softToo) field.place() = nullptr;
  }
}

void WeakTable::pushQueue() {
  if (hasCleared()) GC_push_all_eager(cleared_.data(), cleared_.data() + cleared_.size());
}

void WeakTable::restoreSurvivors() {
  for (Field& field : fields_) {
    if (field.referent == nullptr || !survives(field.holder)) {
      field.fate = Fate::Dropped;
    } else if (survives(field.referent)) {
      field.place() = field.referent;
    } else {
      field.fate = Fate::Cleared;
    }
  }
}

void WeakTable::queueCleared() {
  for (const Field& field : fields_) {
    if (field.fate == Fate::Cleared) cleared_.push_back(field.holder);
  }
  std::erase_if(fields_, [](const Field& field) { return field.fate != Fate::Kept; });
}

void* WeakTable::takeCleared() {
  if (!hasCleared()) return nullptr;
  void* holder = cleared_.back();
  cleared_.pop_back();
  return holder;
}

}  // namespace freezevm::gc
