// Names objects and locations, and finds what they hold before the actors start.
#include "lab/check/graph/heap.h"

#include <algorithm>
#include <cstring>

#include "gc/cards.h"
#include "jit/builder/type_tests.h"
#include "jit/ir/evaluate.h"

namespace freezevm::lab::check {
namespace {

using jit::Width;

// The first instance field that `matches`, starting from the class's own.
template <typename Predicate>
const vm::Field* findField(const vm::Class& klass, Predicate matches) {
  for (const vm::Class* owner = &klass; owner != nullptr; owner = owner->super) {
    for (const vm::Field& field : owner->fields) {
      if (!field.isStatic() && matches(field)) return &field;
    }
  }
  return nullptr;
}

}  // namespace

// Both hosts are little-endian, so the low bytes come first.
int64_t peek(int64_t address, Width width) {
  int64_t bits = 0;
  std::memcpy(&bits, reinterpret_cast<const void*>(address), jit::sizeOf(width));
  return jit::narrowed(width, bits);
}

void poke(int64_t address, Width width, int64_t bits) {
  if (width == Width::Ref) gc::markCard(reinterpret_cast<void*>(address));
  std::memcpy(reinterpret_cast<void*>(address), &bits, jit::sizeOf(width));
}

Reference Heap::addressOf(const FreshObject& object) {
  const auto [known, isNew] = addresses_.try_emplace(object, kFirstFresh + fresh_.size());
  if (isNew) fresh_.push_back({.name = object});
  return known->second;
}

vm::Class& Heap::classOf(Reference object) const {
  return isFresh(object) ? *fresh(object).klass : *realObject(object)->klass();
}

int32_t Heap::lengthOf(Reference array) const {
  return isFresh(array) ? fresh(array).length : static_cast<vm::Array*>(realObject(array))->length;
}

// Of a fresh object. It comes from its name, which is the same in every search.
int32_t Heap::identityHash(Reference object) const {
  const FreshObject& name = fresh(object);
  const int64_t place = referenceTo(name.site.method) + name.site.offset;
  const int64_t number = ((place << 16) + name.serial) * int64_t{kMaxThreads} + name.creator;
  return vm::identityHash(realObject(referenceTo(name.klass) + number));
}

size_t Heap::memberCount(Reference object) const {
  const vm::Class& klass = classOf(object);
  if (klass.isArray()) return lengthOf(object);
  size_t count = 0;
  findField(klass, [&](const vm::Field&) { return ++count == 0; });
  return count;
}

Member Heap::member(Reference object, size_t index) const {
  const vm::Class& klass = classOf(object);
  if (klass.isArray()) {
    const vm::Kind kind = klass.element->kind;
    return {static_cast<int64_t>(vm::kElementsOffset + index * vm::sizeOf(kind)),
            jit::widthOf(kind)};
  }
  const vm::Field* field = findField(klass, [&](const vm::Field&) { return index-- == 0; });
  return {field->offset, jit::widthOf(field->kind)};
}

Location& Heap::locate(Reference object, int64_t offset, Width width) {
  Location*& recent = recent_[PlaceHash()({object, offset}) >> (64 - kRecentBits)];
  if (recent != nullptr && recent->object == object && recent->offset == offset) return *recent;
  Location*& place = places_[{object, offset}];
  if (place != nullptr) return *(recent = place);
  place = &locations_.emplace_back(Location{.object = object,
                                            .offset = offset,
                                            .width = width,
                                            .creator = creatorOf(object),
                                            .id = static_cast<uint32_t>(locations_.size())});
  if (object != 0) {
    place->field =
        findField(classOf(object), [&](const vm::Field& field) { return field.offset == offset; });
  }
  if (isFresh(object)) {
    std::vector<const Location*>& met = fresh_[indexOf(object)].locations;
    met.insert(std::ranges::lower_bound(met, offset, {}, &Location::offset), place);
  }
  place->initial = initialValue(*place);
  return *place;
}

Location& Heap::word(Reference object, Word word, int64_t index) {
  const bool refers = word == Word::Self || word == Word::Interned;
  return locate(object, ~(index << 8 | static_cast<int64_t>(word)),
                refers ? Width::Ref : Width::I64);
}

const Location* Heap::find(Reference object, int64_t offset) const {
  const auto found = places_.find({object, offset});
  return found == places_.end() ? nullptr : found->second;
}

void Heap::markZeroed(Location& location) {
  location.zeroed = true;
  fresh_[location.object - kFirstFresh].zeroed.push_back(&location);
}

int64_t Heap::initialValue(const Location& location) const {
  if (location.offset < 0) return location.word() == Word::Self ? location.object : 0;
  if (location.offset == vm::kLockOffset) return 0;
  if (!isFresh(location.object)) return peek(location.object + location.offset, location.width);
  const FreshObject& object = fresh(location.object);
  if (location.offset == vm::kClassOffset) return referenceTo(object.klass);
  return object.klass->isArray() && location.offset == vm::kLengthOffset ? object.length : 0;
}

}  // namespace freezevm::lab::check
