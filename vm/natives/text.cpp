// The natives that intern and encode strings, and that read and write floating-point numbers.
#include <clocale>
#include <cstdlib>
#include <cstring>

#include "vm/natives/binding.h"
#include "vm/natives/decimal.h"
#include "vm/vm.h"

namespace freezevm::vm::natives {
namespace {

Object* internString(Object* string) { return intern(string); }

Result encodeUtf8(Thread& thread, Object& text) {
  const std::string bytes = toUtf8(&text);
  if (bytes.size() > INT32_MAX) return throwOutOfMemory(thread);
  const Result array = newArray(thread, thread.vm.loadType("[B").value, bytes.size());
  if (array.exception) return array;
  std::memcpy(array.as<Array*>()->elements<char>(), bytes.data(), bytes.size());
  return array;
}

// Java has checked the syntax, which is C's but for a suffix, and parsing stops at that.
double valueOfLiteral(Object& literal, bool single) {
  static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
  const std::string text = toUtf8(&literal);
  return single ? strtof_l(text.c_str(), nullptr, plain) : strtod_l(text.c_str(), nullptr, plain);
}

constexpr Binding kTextNatives[] = {
    {"java/lang/String.intern()Ljava/lang/String;", bind<internString>},
    {"java/lang/Float.toString", bind<floatToString>},
    {"java/lang/Double.toString", bind<doubleToString>},
    {"java/lang/FloatingText.valueOf", bind<valueOfLiteral>},
    {"java/nio/charset/Charset.encodeUtf8", bind<encodeUtf8>},
};

}  // namespace

std::span<const Binding> textNatives() { return kTextNatives; }

}  // namespace freezevm::vm::natives
