#include "lab/check/search/garbage.h"

#include <algorithm>

namespace freezevm::lab::check {
namespace {

int64_t changeAt(const Bits& memory, const Location& location) {
  return location.id < memory.size() ? memory[location.id] : 0;
}

}  // namespace

void GarbageFinder::addRoot(const Location& location) {
  if (std::ranges::count(roots_, &location) == 0) roots_.push_back(&location);
}

void GarbageFinder::mark(Reference object) {
  if (!Heap::isFresh(object)) return;
  const size_t index = Heap::indexOf(object);
  if (index >= marks_.size()) marks_.resize(index + 1);
  if (std::exchange(marks_[index], calls_) != calls_) unvisited_.push_back(object);
}

template <typename Visit>
void GarbageFinder::trace(const Bits& memory, Visit visit) {
  while (!unvisited_.empty()) {
    const Reference object = unvisited_.back();
    unvisited_.pop_back();
    for (const Location* location : heap_.locationsOf(object)) {
      const int64_t change = changeAt(memory, *location);
      if (change == 0) continue;
      visit(location->id, change);
      if (location->holdsReferences()) mark(location->initial ^ change);
    }
  }
}

void GarbageFinder::find(const Bits& memory, std::span<const Reference> held,
                         std::span<const Reference> suspects, Changes& garbage) {
  calls_++;
  for (Reference object : held) mark(object);
  for (const Location* root : roots_) mark(root->initial ^ changeAt(memory, *root));
  // Mostly a thread has let go of something that another still holds.
  const auto isMarked = [&](Reference object) {
    return Heap::indexOf(object) < marks_.size() && marks_[Heap::indexOf(object)] == calls_;
  };
  if (std::ranges::all_of(suspects, isMarked)) return unvisited_.clear();
  trace(memory, [](uint32_t, int64_t) {});
  for (Reference object : suspects) mark(object);
  trace(memory, [&](uint32_t location, int64_t change) { garbage.emplace_back(location, change); });
}

}  // namespace freezevm::lab::check
