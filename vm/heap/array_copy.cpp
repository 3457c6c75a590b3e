// System.arraycopy. It cannot use memmove, which keeps no order, may store an element twice, and
// may tear one: a torn reference would be a wild pointer.
#include "vm/heap/array_copy.h"

#include <fmt/core.h>

#include <optional>

#include "gc/cards.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"

namespace freezevm::vm {
namespace {

constexpr std::string_view kArrayStore = "java/lang/ArrayStoreException";
constexpr std::string_view kOutOfBounds = "java/lang/ArrayIndexOutOfBoundsException";

using Vector = char __attribute__((vector_size(16)));

// Moves pieces of a range, from one end to the other. Both targets keep each aligned element of a
// piece whole, and `volatile` holds the compiler to the pieces and their order.
template <bool kDownwards>
class Mover {
 public:
  Mover(char* to, const char* from, size_t bytes)
      : to_(kDownwards ? to + bytes : to), from_(kDownwards ? from + bytes : from), left_(bytes) {}

  [[gnu::always_inline]] void moveAll() {
    for (; left_ >= 4 * sizeof(Vector); left_ -= 4 * sizeof(Vector)) move<Vector, 4>();
    moveIfLeft<Vector, 2>();
    moveIfLeft<Vector>();
    moveIfLeft<uint64_t>();
    moveIfLeft<uint32_t>();
    moveIfLeft<uint16_t>();
    moveIfLeft<uint8_t>();
  }

 private:
  template <typename Piece, size_t kCount = 1>
  void moveIfLeft() {
    if ((left_ & kCount * sizeof(Piece)) != 0) move<Piece, kCount>();
  }

  template <typename Piece, size_t kCount>
  void move() {
    typedef volatile Piece Unaligned __attribute__((aligned(1), may_alias));  // NOLINT
    constexpr ptrdiff_t kStep = kDownwards ? -ptrdiff_t{sizeof(Piece)} : ptrdiff_t{sizeof(Piece)};
    constexpr ptrdiff_t kStart = kDownwards ? kStep : 0;
    *reinterpret_cast<Unaligned*>(to_ + kStart) =
        *reinterpret_cast<const Unaligned*>(from_ + kStart);
    to_ += kStep;
    from_ += kStep;
    if constexpr (kCount > 1) move<Piece, kCount - 1>();
  }

  char* to_;
  const char* from_;
  size_t left_;
};

bool isInRange(const Array& from, int32_t fromIndex, const Array& to, int32_t toIndex,
               int32_t count) {
  return (fromIndex | toIndex | count) >= 0 && count <= from.length - fromIndex &&
         count <= to.length - toIndex;
}

// `size` is that of an element.
[[gnu::always_inline]] inline void copyUnchecked(Array& from, int32_t fromIndex, Array& to,
                                                 int32_t toIndex, int32_t count, size_t size) {
  char* target = to.elements<char>() + toIndex * size;
  const char* source = from.elements<char>() + fromIndex * size;
  if (copiesDownwards(&from == &to, fromIndex, toIndex)) {
    Mover<true>(target, source, count * size).moveAll();
  } else {
    Mover<false>(target, source, count * size).moveAll();
  }
  gc::keepAlive(&from);
  gc::keepAlive(&to);
}

std::string elementName(const Array& array) {
  const Class& element = *array.klass()->element;
  return element.isPrimitive() ? element.name : "object array";
}

// The arrays differ, so they do not overlap.
[[gnu::noinline]] Result copyChecked(Thread& thread, Array& from, int32_t fromIndex, Array& to,
                                     int32_t toIndex, int32_t count) {
  const Class& source = *from.klass()->element;
  const Class& wanted = *to.klass()->element;
  for (int32_t i = 0; i < count; ++i) {
    Object* element = loadPlain(from.elements<Object*>()[fromIndex + i]);
    if (thread.pages) touchPage(thread, element);
    if (!element || element->klass()->isSubtypeOf(wanted)) {
      gc::storeReference(to.elements<Object*>()[toIndex + i], element);
    } else if (wanted.isSubtypeOf(source)) {
      return throwNew(thread, kArrayStore,
                      fmt::format("arraycopy: element type mismatch: can not cast one of the "
                                  "elements of {}[] to the type of the destination array, {}",
                                  source.javaName(), wanted.javaName()));
    } else {
      return throwNew(thread, kArrayStore,
                      fmt::format("arraycopy: type mismatch: can not copy {}[] into {}[]",
                                  source.javaName(), wanted.javaName()));
    }
  }
  gc::keepAlive(&from);
  gc::keepAlive(&to);
  return {};
}

[[gnu::noinline]] Result throwTypeMismatch(Thread& thread, Object* from, Object* to) {
  for (const auto& [object, role] : {std::pair(from, "source"), std::pair(to, "destination")}) {
    if (object->klass()->isArray()) continue;
    return throwNew(
        thread, kArrayStore,
        fmt::format("arraycopy: {} type {} is not an array", role, object->klass()->javaName()));
  }
  return throwNew(
      thread, kArrayStore,
      fmt::format("arraycopy: type mismatch: can not copy {}[] into {}[]",
                  elementName(*static_cast<Array*>(from)), elementName(*static_cast<Array*>(to))));
}

[[gnu::noinline]] Result throwBadRange(Thread& thread, const Array& from, int64_t fromIndex,
                                       const Array& to, int64_t toIndex, int64_t count) {
  const auto outside = [&](std::string_view what, int64_t index, const Array& array) {
    return throwNew(thread, kOutOfBounds,
                    fmt::format("arraycopy: {} index {} out of bounds for {}[{}]", what, index,
                                elementName(array), array.length));
  };
  if (fromIndex < 0) return outside("source", fromIndex, from);
  if (toIndex < 0) return outside("destination", toIndex, to);
  if (count < 0) {
    return throwNew(thread, kOutOfBounds, fmt::format("arraycopy: length {} is negative", count));
  }
  if (fromIndex + count > from.length) return outside("last source", fromIndex + count, from);
  return outside("last destination", toIndex + count, to);
}

}  // namespace

void copyWords(uint64_t* to, const uint64_t* from, size_t count) {
  const size_t bytes = count * sizeof(uint64_t);
  Mover<false>(reinterpret_cast<char*>(to), reinterpret_cast<const char*>(from), bytes).moveAll();
}

Result arrayCopy(Thread& thread, Object* from, int32_t fromIndex, Object* to, int32_t toIndex,
                 int32_t count) {
  if (!from || !to) return throwFault(thread, Fault::NullPointer);
  const Class* fromElement = from->klass()->element;
  const Class* toElement = to->klass()->element;
  if (!fromElement || !toElement || fromElement->kind != toElement->kind) {
    return throwTypeMismatch(thread, from, to);
  }
  auto& source = *static_cast<Array*>(from);
  auto& destination = *static_cast<Array*>(to);
  if (!isInRange(source, fromIndex, destination, toIndex, count)) {
    return throwBadRange(thread, source, fromIndex, destination, toIndex, count);
  }
  if (fromElement != toElement && !fromElement->isSubtypeOf(*toElement)) {
    return copyChecked(thread, source, fromIndex, destination, toIndex, count);
  }
  std::optional<gc::BulkStore> marks;
  if (fromElement->kind == Kind::Reference) {
    Object** first = destination.elements<Object*>() + toIndex;
    marks.emplace(first, first + count);
  }
  copyUnchecked(source, fromIndex, destination, toIndex, count, sizeOf(fromElement->kind));
  return {};
}

template <typename Element>
Result copyPrimitives(Thread& thread, Object* from, int32_t fromIndex, Object* to, int32_t toIndex,
                      int32_t count) {
  auto* source = static_cast<Array*>(from);
  auto* destination = static_cast<Array*>(to);
  if (!from || !to || !isInRange(*source, fromIndex, *destination, toIndex, count)) [[unlikely]] {
    return arrayCopy(thread, from, fromIndex, to, toIndex, count);
  }
  copyUnchecked(*source, fromIndex, *destination, toIndex, count, sizeof(Element));
  return {};
}

template Result copyPrimitives<uint8_t>(Thread&, Object*, int32_t, Object*, int32_t, int32_t);
template Result copyPrimitives<uint16_t>(Thread&, Object*, int32_t, Object*, int32_t, int32_t);
template Result copyPrimitives<uint32_t>(Thread&, Object*, int32_t, Object*, int32_t, int32_t);
template Result copyPrimitives<uint64_t>(Thread&, Object*, int32_t, Object*, int32_t, int32_t);

}  // namespace freezevm::vm
