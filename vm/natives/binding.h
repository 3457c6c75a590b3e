// Turns an ordinary C++ function into a native method.
//
//   int32_t lengthOf(Array& array) { return array.length; }
//   constexpr Binding kNatives[] = {{"java/lang/reflect/Array.getLength", bind<lengthOf>}};
//
// Parameters are the Java method's, the receiver first, and may follow a Thread&. A C++ reference
// stands for a Java reference that must not be null, and Class& for a java.lang.Class. The result
// is void, a value, a Class* (which may be null), a std::string (UTF-8), or a Result.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "vm/class.h"
#include "vm/heap/strings.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"

namespace freezevm::vm::natives {

struct Binding {
  // "p/C.name(descriptor)". A JDK may change a native under its name, so only a method that we
  // declare ourselves may be given without its descriptor.
  std::string_view method;
  Native native;
};

// One table for each source file here.
std::span<const Binding> classNatives();
std::span<const Binding> mathNatives();
std::span<const Binding> memoryNatives();
std::span<const Binding> systemNatives();
std::span<const Binding> textNatives();
std::span<const Binding> threadNatives();
std::span<const Binding> throwableNatives();

namespace detail {

Result throwNullArgument(Thread& thread);

template <typename T>
constexpr size_t kSlots = std::is_same_v<T, Thread&>                                ? 0
                          : std::is_same_v<T, int64_t> || std::is_same_v<T, double> ? 2
                                                                                    : 1;

template <typename... Parameters>
constexpr size_t slotOf(size_t parameter) {
  constexpr size_t kSizes[] = {kSlots<Parameters>...};
  size_t slot = 0;
  for (size_t i = 0; i < parameter; ++i) slot += kSizes[i];
  return slot;
}

template <typename T>
bool isMissing(const Slot* slot) {
  if constexpr (std::is_reference_v<T> && kSlots<T> == 1) return *slot == 0;
  return false;
}

template <typename T>
T argument(Thread& thread, const Slot* slot) {
  if constexpr (std::is_same_v<T, Thread&>) {
    return thread;
  } else if constexpr (std::is_same_v<T, Class&>) {
    return *classOfMirror(fromSlot<Object*>(*slot));
  } else if constexpr (std::is_reference_v<T>) {
    return *fromSlot<std::remove_reference_t<T>*>(*slot);
  } else {
    return fromSlot<T>(*slot);
  }
}

template <typename T>
Result toResult(Thread& thread, const T& value) {
  if constexpr (std::is_same_v<T, Result>) {
    return value;
  } else if constexpr (std::is_same_v<T, std::string>) {
    return newString(thread, value);
  } else if constexpr (std::is_same_v<T, Class*>) {
    return returning(value ? value->mirror : nullptr);
  } else {
    return returning(value);
  }
}

template <typename Returned, typename... Parameters>
[[gnu::always_inline]] inline Result apply(Returned (*function)(Parameters...), Thread& thread,
                                           const Slot* slots) {
  return [&]<size_t... I>(std::index_sequence<I...>) {
    if ((isMissing<Parameters>(slots + slotOf<Parameters...>(I)) || ...)) {
      return throwNullArgument(thread);
    }
    if constexpr (std::is_void_v<Returned>) {
      function(argument<Parameters>(thread, slots + slotOf<Parameters...>(I))...);
      return Result{};
    } else {
      return toResult(thread,
                      function(argument<Parameters>(thread, slots + slotOf<Parameters...>(I))...));
    }
  }(std::index_sequence_for<Parameters...>{});
}

}  // namespace detail

template <auto kFunction>
Result bind(Thread& thread, const Slot* arguments) {
  return detail::apply(kFunction, thread, arguments);
}

}  // namespace freezevm::vm::natives
