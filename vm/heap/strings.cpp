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

void fill(const CoreClasses& core, Object* string, Array* chars, std::u16string_view text) {
  std::ranges::copy(text, chars->elements<char16_t>());
  string->at<Array*>(core.stringValue) = chars;
}

Object* newPermanentString(const CoreClasses& core, std::u16string_view text) {
  const auto allocate = [](size_t bytes) {
    return gc::allocatePermanent(gc::Kind::Unscanned, bytes);
  };
  Array* chars = formatArray(allocate(arrayBytes(*core.charArray, text.size())), *core.charArray,
                             static_cast<int32_t>(text.size()));
  Object* string = formatObject(allocate(core.string->instanceBytes), *core.string);
  fill(core, string, chars, text);
  issueFence(Fence::StoreStore);  // Pairs with the dependent loads of a racing reader.
  return string;
}

}  // namespace

Result newString(Thread& thread, std::u16string_view text) {
  const CoreClasses& core = thread.vm.core();
  const auto length = static_cast<int32_t>(std::min<size_t>(text.size(), INT32_MAX));
  const Result chars = allocateArray(thread, core.charArray, length);
  if (chars.exception) return chars;
  const Result string = allocateObject(thread, core.string);
  if (string.exception) return string;
  fill(core, string.as<Object*>(), chars.as<Array*>(), text);
  seal(thread, string.as<Object*>());
  return string;
}

Result newString(Thread& thread, std::string_view utf8) {
  return newString(thread, bytecode::toUtf16(utf8));
}

std::u16string_view charsOf(Object* string) {
  Array* chars = loadPlain(string->at<Array*>(string->klass()->vm.core().stringValue));
  if (!chars) return {};  // Seen through a race, under a policy that does not freeze.
  return {chars->elements<char16_t>(), static_cast<size_t>(chars->length)};
}

std::string toUtf8(Object* string) { return bytecode::toUtf8(charsOf(string)); }

Object* intern(Vm& vm, std::u16string_view text) {
  StringTable& table = vm.strings();
  const std::lock_guard guard(table.lock);
  if (const auto known = table.byText.find(text); known != table.byText.end()) return known->second;
  Object* string = newPermanentString(vm.core(), text);
  table.byText.emplace(charsOf(string), string);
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
