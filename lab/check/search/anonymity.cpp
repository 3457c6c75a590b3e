#include "lab/check/search/anonymity.h"

#include <algorithm>

namespace freezevm::lab::check {

bool Anonymity::noteShared(Reference object) {
  vm::Class* klass = &heap_.classOf(object);
  return firstShared_.try_emplace(klass, object).first->second != object &&
         found_.insert(klass).second;
}

void Anonymity::beginPass() {
  pools_.clear();
  for (vm::Class* klass : found_) pools_.push_back({klass});
}

void Anonymity::giveUp(Reference object) {
  world_.assumptions.learn(Fact::NeedsNames, heap_.nameOf(referenceTo(&heap_.classOf(object))));
  throw Restart::Query;
}

bool Anonymity::hasClassOf(Reference object) const {
  return std::ranges::count(pools_, &heap_.classOf(object), &Pool::klass) > 0;
}

Reference Anonymity::addressOf(vm::Class* klass, size_t serial) {
  return heap_.addressOf(
      {.klass = klass, .serial = static_cast<uint32_t>(serial), .naming = Naming::Anonymous});
}

Reference Anonymity::name(Reference like, size_t number) {
  auto& [klass, names] = *std::ranges::find(pools_, heap_.fresh(like).klass, &Pool::klass);
  while (names.size() <= number) names.push_back(addressOf(klass, names.size()));
  return names[number];
}

Reference Anonymity::newborn(Reference like, size_t number) {
  return addressOf(heap_.fresh(like).klass, kFirstNewborn + number);
}

Digest Anonymity::digestOfNamed(uint32_t id, int64_t bits) const {
  const Location& location = heap_.locations()[id];
  return has(location.object) || isIn(location, bits) ? Digest() : Digest::ofChange(id, bits);
}

}  // namespace freezevm::lab::check
