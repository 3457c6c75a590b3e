#include "gc/weak_table.h"

#include <algorithm>

namespace freezevm::gc {

bool WeakTable::hasSoftField() const { return std::ranges::any_of(fields_, &Field::soft); }

void WeakTable::hideReferents(bool youngOnly, bool softToo) {
  if (!youngOnly) oldFields_ = 0;
  for (Field& field : examined()) {
    field.referent = field.place();
    if (!field.soft || softToo) field.place() = nullptr;
  }
}

Range WeakTable::queue() {
  return {reinterpret_cast<char*>(cleared_.data()),
          reinterpret_cast<char*>(cleared_.data() + cleared_.size())};
}

void WeakTable::queueCleared() {
  for (const Field& field : examined()) {
    if (field.fate == Fate::Cleared) cleared_.push_back(field.holder);
  }
  const auto isGone = [](const Field& field) { return field.fate != Fate::Kept; };
  fields_.resize(fields_.size() - std::ranges::remove_if(examined(), isGone).size());
  oldFields_ = fields_.size();
}

void* WeakTable::takeCleared() {
  if (!hasCleared()) return nullptr;
  void* holder = cleared_.back();
  cleared_.pop_back();
  return holder;
}

}  // namespace freezevm::gc
