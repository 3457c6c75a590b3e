// The natives of Math and StrictMath, and the bits of numbers.
#include <dlfcn.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <string>

#include "vm/loading/jdk.h"
#include "vm/natives/binding.h"

namespace freezevm::vm::natives {
namespace {

// These pick the overload for doubles.
template <double (*kFunction)(double)>
constexpr Native kUnary = bind<kFunction>;
template <double (*kFunction)(double, double)>
constexpr Native kBinary = bind<kFunction>;

// C has 1 to any power, and -1 to an infinite one, equal to 1.
double power(double base, double exponent) {
  const bool undefined = std::isnan(exponent) || (std::isinf(exponent) && std::fabs(base) == 1);
  return undefined ? NAN : std::pow(base, exponent);
}

// For the functions whose C versions for doubles are often a place off, even on a perfect cube.
template <long double (*kFunction)(long double)>
double widened(double x) {
  return static_cast<double>(kFunction(x));
}

// For doubles, glibc reduces a huge angle that is close to a multiple of a right angle with too few
// digits, and is then off by up to 10^5 places.
template <double (*kFunction)(double), long double (*kWider)(long double)>
double ofAngle(double angle) {
  constexpr double kHuge = 1e8;
  return std::fabs(angle) < kHuge ? kFunction(angle) : widened<kWider>(angle);
}

constexpr auto kSine = ofAngle<std::sin, std::sin>;
constexpr auto kCosine = ofAngle<std::cos, std::cos>;
constexpr auto kTangent = ofAngle<std::tan, std::tan>;

double scale(double x, int32_t exponent) { return std::scalbn(x, exponent); }

template <typename T>
T absolute(T x) {
  return std::fabs(x);
}

template <typename T>
T multiplyAdd(T a, T b, T c) {
  return std::fma(a, b, c);
}

template <typename T>
int32_t leadingZeros(T value) {
  return std::countl_zero(static_cast<std::make_unsigned_t<T>>(value));
}

// A slot holds a number's bits, whatever its type.
Result sameBits(Thread&, const Slot* arguments) { return {arguments[0], nullptr}; }

// StrictMath is specified to the bit, by algorithms that later JDKs have in Java, and 17 in
// libjava. They use nothing of the libjvm that it is linked with. Null if the JDK is for another
// processor.
void* findInJdk(std::string_view function) {
  static void* const library = []() -> void* {
    const std::string folder = findJdk().value_or(Jdk()).home + "/lib/";
    const bool linkable = dlopen((folder + "server/libjvm.so").c_str(), RTLD_LAZY) != nullptr;
    return linkable ? dlopen((folder + "libjava.so").c_str(), RTLD_LAZY) : nullptr;
  }();
  const std::string symbol = "Java_java_lang_StrictMath_" + std::string(function);
  return library ? dlsym(library, symbol.c_str()) : nullptr;
}

template <size_t kSize>
struct Name {
  constexpr Name(const char (&literal)[kSize]) { std::copy_n(literal, kSize, text); }
  char text[kSize];
};

template <Name kName, double (*kOtherwise)(double)>
double strict(double x) {
  static const auto own = reinterpret_cast<double (*)(void*, void*, double)>(findInJdk(kName.text));
  return own ? own(nullptr, nullptr, x) : kOtherwise(x);
}

double strictAtan2(double y, double x) {
  static const auto own =
      reinterpret_cast<double (*)(void*, void*, double, double)>(findInJdk("atan2"));
  return own ? own(nullptr, nullptr, y, x) : std::atan2(y, x);
}

constexpr Binding kMathNatives[] = {
    {"java/lang/Math.sqrt", kUnary<std::sqrt>},
    {"java/lang/Math.cbrt", bind<widened<std::cbrt>>},
    {"java/lang/Math.sin", bind<kSine>},
    {"java/lang/Math.cos", bind<kCosine>},
    {"java/lang/Math.tan", bind<kTangent>},
    {"java/lang/Math.asin", kUnary<std::asin>},
    {"java/lang/Math.acos", kUnary<std::acos>},
    {"java/lang/Math.atan", kUnary<std::atan>},
    {"java/lang/Math.sinh", kUnary<std::sinh>},
    {"java/lang/Math.cosh", kUnary<std::cosh>},
    {"java/lang/Math.tanh", kUnary<std::tanh>},
    {"java/lang/Math.exp", kUnary<std::exp>},
    {"java/lang/Math.expm1", kUnary<std::expm1>},
    {"java/lang/Math.log", kUnary<std::log>},
    {"java/lang/Math.log10", bind<widened<std::log10>>},
    {"java/lang/Math.log1p", kUnary<std::log1p>},
    {"java/lang/Math.atan2", kBinary<std::atan2>},
    {"java/lang/Math.pow", kBinary<power>},
    {"java/lang/Math.hypot", kBinary<std::hypot>},
    {"java/lang/Math.IEEEremainder", kBinary<std::remainder>},
    {"java/lang/Math.nextAfter", kBinary<std::nextafter>},
    {"java/lang/Math.scalb", bind<scale>},
    {"java/lang/Math.abs(F)F", bind<absolute<float>>},
    {"java/lang/Math.abs(D)D", bind<absolute<double>>},
    {"java/lang/Math.fma(FFF)F", bind<multiplyAdd<float>>},
    {"java/lang/Math.fma(DDD)D", bind<multiplyAdd<double>>},
    {"java/lang/StrictMath.sqrt(D)D", kUnary<std::sqrt>},
    {"java/lang/StrictMath.sin(D)D", bind<strict<"sin", kSine>>},
    {"java/lang/StrictMath.cos(D)D", bind<strict<"cos", kCosine>>},
    {"java/lang/StrictMath.tan(D)D", bind<strict<"tan", kTangent>>},
    {"java/lang/StrictMath.asin(D)D", bind<strict<"asin", std::asin>>},
    {"java/lang/StrictMath.acos(D)D", bind<strict<"acos", std::acos>>},
    {"java/lang/StrictMath.atan(D)D", bind<strict<"atan", std::atan>>},
    {"java/lang/StrictMath.sinh(D)D", bind<strict<"sinh", std::sinh>>},
    {"java/lang/StrictMath.cosh(D)D", bind<strict<"cosh", std::cosh>>},
    {"java/lang/StrictMath.tanh(D)D", bind<strict<"tanh", std::tanh>>},
    {"java/lang/StrictMath.expm1(D)D", bind<strict<"expm1", std::expm1>>},
    {"java/lang/StrictMath.log(D)D", bind<strict<"log", std::log>>},
    {"java/lang/StrictMath.log1p(D)D", bind<strict<"log1p", std::log1p>>},
    {"java/lang/StrictMath.log10(D)D", bind<strict<"log10", widened<std::log10>>>},
    {"java/lang/StrictMath.atan2(DD)D", bind<strictAtan2>},
    {"java/lang/StrictMath.IEEEremainder(DD)D", kBinary<std::remainder>},
    {"java/lang/Integer.numberOfLeadingZeros", bind<leadingZeros<int32_t>>},
    {"java/lang/Long.numberOfLeadingZeros", bind<leadingZeros<int64_t>>},
    {"java/lang/Float.floatToRawIntBits(F)I", sameBits},
    {"java/lang/Float.intBitsToFloat(I)F", sameBits},
    {"java/lang/Double.doubleToRawLongBits(D)J", sameBits},
    {"java/lang/Double.longBitsToDouble(J)D", sameBits},
};

}  // namespace

std::span<const Binding> mathNatives() { return kMathNatives; }

}  // namespace freezevm::vm::natives
