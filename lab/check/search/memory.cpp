#include "lab/check/search/memory.h"

#include <algorithm>
#include <utility>

namespace freezevm::lab::check {

void Memory::set(uint32_t location, int64_t bits) {
  if (location >= bits_.size()) bits_.resize(location + 1);
  trail_.emplace_back(location, std::exchange(bits_[location], bits));
}

void Memory::rewind(const Mark& mark) {
  for (; trail_.size() > mark.trail; trail_.pop_back())
    bits_[trail_.back().first] = trail_.back().second;
  bound.resize(mark.bound);
}

int64_t Memory::readBySlot(const Location& location, uint32_t first) {
  const bool isInSlot = anonymity_->has(location.object);
  const int64_t bits =
      at(isInSlot ? anonymity_->sameIn(resolve(location.object, first), location).id : location.id);
  if (!anonymity_->isIn(location, bits)) return bits;
  const Reference object = location.initial ^ bits;
  const size_t slot = std::find(bound.begin() + first, bound.end(), object) - bound.begin();
  if (slot == bound.size()) bound.push_back(object);
  return location.initial ^ anonymity_->name(object, slot - first);
}

Reference Memory::resolve(Reference object, uint32_t first) const {
  if (!anonymity_->has(object)) return object;
  const size_t number = anonymity_->numberOf(object);
  if (!anonymity_->isNewborn(object)) return bound[first + number];
  return born_.empty() ? object : born_[number];
}

Change Memory::resolve(const Change& change, uint32_t first) const {
  if (!anonymity_->isUsed()) return change;
  const Location& location = anonymity_->heap().locations()[change.first];
  Change resolved = change;
  if (anonymity_->has(location.object))
    resolved.first = anonymity_->sameIn(resolve(location.object, first), location).id;
  if (location.holdsReferences())
    resolved.second = location.initial ^ resolve(location.initial ^ change.second, first);
  return resolved;
}

Reference Memory::freeName(Reference like) {
  for (size_t number = 0;; number++) {
    const Reference name = anonymity_->name(like, number);
    if (at(anonymity_->heap().word(name, Word::Published).id) == 0 &&
        std::ranges::count(born_, name) == 0) {
      return name;
    }
  }
}

Position Memory::apply(const Move& move, uint32_t first) {
  for (Reference newborn : move.newborns) born_.push_back(freeName(newborn));
  for (const Change& change : move.stores) {
    const auto [id, bits] = resolve(change, first);
    set(id, bits);
    if (!anonymity_->isUsed()) continue;
    const Location& location = anonymity_->heap().locations()[id];
    if (anonymity_->isIn(location, bits) && !anonymity_->has(location.object) &&
        std::ranges::count(roots_, &location) == 0) {
      roots_.push_back(&location);
    }
  }
  const Position position{move.to, size()};
  for (Reference slot : move.kept) bound.push_back(resolve(slot, first));
  born_.clear();
  return position;
}

}  // namespace freezevm::lab::check
