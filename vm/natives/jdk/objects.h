// What the natives of the JDK's library share: their tables, and ways to read and make its objects.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <span>
#include <string_view>

#include "gc/cards.h"
#include "vm/natives/binding.h"
#include "vm/vm.h"

namespace freezevm::vm::natives::jdk {

// One table for each source file here.
std::span<const Binding> channelNatives();
std::span<const Binding> fileNatives();
std::span<const Binding> invokerNatives();
std::span<const Binding> loaderNatives();
std::span<const Binding> managementNatives();
std::span<const Binding> memberNatives();
std::span<const Binding> posixNatives();
std::span<const Binding> probeNatives();
std::span<const Binding> runtimeNatives();
std::span<const Binding> stackNatives();
std::span<const Binding> streamNatives();
std::span<const Binding> zipNatives();

// Serves for a result of any type: nothing, false, 0 or null.
inline Result nothing(Thread&, const Slot*) { return {}; }

template <int64_t kValue>
int64_t always() {
  return kValue;
}

// A field that a class of the library declares. A program's subclass may have one of the same name.
template <typename T>
T& fieldOf(Object& object, std::string_view name) {
  const Class* klass = object.klass();
  while (!klass->fromLibrary) klass = klass->super;
  return object.at<T>(klass->findField(name)->offset);
}

inline int32_t& numberOf(Object& fileDescriptor) { return fieldOf<int32_t>(fileDescriptor, "fd"); }

Result newBytes(Thread& thread, std::span<const uint8_t> bytes);
Result newBytes(Thread& thread, std::string_view text);

// The interned string for a name in a class file. Null for an empty one.
Object* symbolOrNull(Vm& vm, std::string_view name);

// The mirror of the class with this name or descriptor, as `from` sees it.
Result mirrorNamed(Thread& thread, const Class& from, std::string_view name);
Result mirrorOfType(Thread& thread, const Class& from, std::string_view descriptor);

// With the text of `errno`.
Result throwIo(Thread& thread, std::string_view className = "java/io/IOException");

// Null, unless the range lies outside the array.
Object* checkRange(Thread& thread, const Array& array, int32_t offset, int32_t count);

// An array of what `make` gives, as a Result, for each item.
template <typename Items, typename Make>
Result mapToArray(Thread& thread, std::string_view arrayClass, const Items& items, Make make) {
  const Result array = newArray(thread, thread.vm.load(arrayClass).value, std::size(items));
  if (array.exception) return array;
  size_t next = 0;
  for (const auto& item : items) {
    const Result element = make(item);
    if (element.exception) return element;
    gc::storeReference(array.as<Array*>()->elements<Object*>()[next++], element.as<Object*>());
  }
  issueFence(Fence::StoreStore);  // Pairs with the dependent loads of a racing reader.
  return array;
}

// Takes values out of Results, and keeps the first exception for the end.
//
//   Maker make(thread);
//   return make.object("p/Pair", "([B[B)V", {make(newBytes(..)), make(newBytes(..))});
class Maker {
 public:
  explicit Maker(Thread& thread) : thread_(thread) {}

  Slot operator()(Result part) {
    if (!failure_) failure_ = part.exception;
    return part.value;
  }

  Result object(std::string_view className, std::string_view descriptor,
                std::initializer_list<Slot> arguments) const;

 private:
  Thread& thread_;
  Object* failure_ = nullptr;
};

}  // namespace freezevm::vm::natives::jdk
