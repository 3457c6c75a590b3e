// Making strings: on the heap, or for literals in permanent memory.
#include "vm/heap/strings.h"

#include <algorithm>

#include "bytecode/unicode.h"
#include "gc/roots.h"
#include "vm/heap/allocation.h"
#include "vm/heap/string_table.h"
#include "vm/runtime.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// How a string holds its text: the class and the length of its array, and its coder.
struct Encoding {
  Class* arrayClass;
  int32_t length;
  bool isLatin1;
};

Encoding encodingOf(const CoreClasses& core, std::u16string_view text) {
  const auto lengthOf = [](size_t count) {
    return static_cast<int32_t>(std::min<size_t>(count, INT32_MAX));
  };
  if (core.stringCoder == 0) return {core.charArray, lengthOf(text.size()), false};
  const bool isLatin1 = std::ranges::all_of(text, [](char16_t c) { return c <= UINT8_MAX; });
  return {core.byteArray, lengthOf(isLatin1 ? text.size() : 2 * text.size()), isLatin1};
}

void fill(const CoreClasses& core, Object* string, Array* value, bool isLatin1,
          std::u16string_view text) {
  if (isLatin1) {
    std::ranges::copy(text, value->elements<uint8_t>());
  } else {
    std::ranges::copy(text, value->elements<char16_t>());
  }
  if (core.stringCoder != 0) string->at<bool>(core.stringCoder) = !isLatin1;
  string->at<Array*>(core.stringValue) =
      value;  // The string is new and small, so has no card mark.
}

Object* newPermanentString(const CoreClasses& core, std::u16string_view text) {
  const auto allocate = [](size_t bytes) {
    return gc::allocatePermanent(gc::Kind::Unscanned, bytes);
  };
  const auto [arrayClass, length, isLatin1] = encodingOf(core, text);
  Array* value = formatArray(allocate(arrayBytes(*arrayClass, length)), *arrayClass, length);
  Object* string = formatObject(allocate(core.string->instanceBytes), *core.string);
  fill(core, string, value, isLatin1, text);
  issueFence(Fence::StoreStore);  // Pairs with the dependent loads of a racing reader.
  return string;
}

}  // namespace

Result newString(Thread& thread, std::u16string_view text) {
  const CoreClasses& core = thread.vm.core();
  const Encoding encoding = encodingOf(core, text);
  const Result value = allocateArray(thread, encoding.arrayClass, encoding.length);
  if (value.exception) return value;
  const Result string = allocateObject(thread, core.string);
  if (string.exception) return string;
  fill(core, string.as<Object*>(), value.as<Array*>(), encoding.isLatin1, text);
  seal(thread, string.as<Object*>());
  return string;
}

Result newString(Thread& thread, std::string_view utf8) {
  return newString(thread, bytecode::toUtf16(utf8));
}

std::u16string charsOf(Object* string) {
  const CoreClasses& core = string->klass()->vm.core();
  Array* value = loadPlain(string->at<Array*>(core.stringValue));
  if (!value) return {};  // Seen through a race, under a policy that does not freeze.
  const auto length = static_cast<size_t>(value->length);
  if (core.stringCoder == 0) return {value->elements<char16_t>(), length};
  if (string->at<bool>(core.stringCoder)) return {value->elements<char16_t>(), length / 2};
  return {value->elements<uint8_t>(), value->elements<uint8_t>() + length};
}

std::string toUtf8(Object* string) { return bytecode::toUtf8(charsOf(string)); }

Object* intern(Vm& vm, std::u16string_view text) {
  StringTable& table = vm.strings();
  const std::lock_guard guard(table.lock);
  Object*& string = table.byText[std::u16string(text)];
  if (!string) string = newPermanentString(vm.core(), text);
  return string;
}

Object* intern(Object* string) {
  StringTable& table = string->klass()->vm.strings();
  const std::lock_guard guard(table.lock);
  const auto [entry, isNew] = table.byText.emplace(charsOf(string), string);
  if (isNew) gc::pin(string);
  return entry->second;
}

}  // namespace freezevm::vm
