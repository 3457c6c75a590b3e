// System.arraycopy. It cannot use memmove for elements of several bytes: that may copy them in
// pieces, and a torn reference would be a wild pointer.
#include "vm/heap/array_copy.h"

#include <fmt/core.h>

#include <cstring>

#include "vm/runtime.h"
#include "vm/threads/thread.h"

namespace freezevm::vm {
namespace {

constexpr std::string_view kArrayStore = "java/lang/ArrayStoreException";
constexpr std::string_view kOutOfBounds = "java/lang/ArrayIndexOutOfBoundsException";

// Copies 16 bytes at a time. Both targets keep each aligned element of such an access whole, and
// `volatile` keeps the compiler from turning the loops back into memmove.
template <typename T>
void copyElements(T* to, const T* from, size_t count) {
  typedef T Vector __attribute__((vector_size(16), aligned(sizeof(T)), may_alias));  // NOLINT
  constexpr size_t kLanes = sizeof(Vector) / sizeof(T);
  const auto copyVector = [&](size_t i) {
    *reinterpret_cast<volatile Vector*>(to + i) =
        *reinterpret_cast<const volatile Vector*>(from + i);
  };
  if (to <= from || to >= from + count) {
    size_t i = 0;
    for (; i + kLanes <= count; i += kLanes) copyVector(i);
    for (; i < count; ++i) storePlain(to[i], loadPlain(from[i]));
  } else {
    for (; count >= kLanes; count -= kLanes) copyVector(count - kLanes);
    while (count-- > 0) storePlain(to[count], loadPlain(from[count]));
  }
}

template <typename T>
void copyRange(Array& from, int32_t fromIndex, Array& to, int32_t toIndex, int32_t count) {
  copyElements(to.elements<T>() + toIndex, from.elements<T>() + fromIndex, count);
}

void copyUnchecked(Array& from, int32_t fromIndex, Array& to, int32_t toIndex, int32_t count) {
  switch (sizeOf(from.klass()->element->kind)) {
    case 1:
      std::memmove(to.elements<char>() + toIndex, from.elements<char>() + fromIndex, count);
      break;
    case 2: copyRange<uint16_t>(from, fromIndex, to, toIndex, count); break;
    case 4: copyRange<uint32_t>(from, fromIndex, to, toIndex, count); break;
    default: copyRange<uint64_t>(from, fromIndex, to, toIndex, count); break;
  }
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
      storePlain(to.elements<Object*>()[toIndex + i], element);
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

void copyWords(uint64_t* to, const uint64_t* from, size_t count) { copyElements(to, from, count); }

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
  if ((fromIndex | toIndex | count) < 0 || count > source.length - fromIndex ||
      count > destination.length - toIndex) {
    return throwBadRange(thread, source, fromIndex, destination, toIndex, count);
  }
  if (fromElement != toElement && !fromElement->isSubtypeOf(*toElement)) {
    return copyChecked(thread, source, fromIndex, destination, toIndex, count);
  }
  copyUnchecked(source, fromIndex, destination, toIndex, count);
  return {};
}

}  // namespace freezevm::vm
