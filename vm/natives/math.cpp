// The natives of Math, and the bits of numbers.
#include <bit>
#include <cmath>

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

constexpr Binding kMathNatives[] = {
    {"java/lang/Math.sqrt", kUnary<std::sqrt>},
    {"java/lang/Math.cbrt", bind<widened<std::cbrt>>},
    {"java/lang/Math.sin", kUnary<std::sin>},
    {"java/lang/Math.cos", kUnary<std::cos>},
    {"java/lang/Math.tan", kUnary<std::tan>},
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
    {"java/lang/Integer.numberOfLeadingZeros", bind<leadingZeros<int32_t>>},
    {"java/lang/Long.numberOfLeadingZeros", bind<leadingZeros<int64_t>>},
    {"java/lang/Float.floatToRawIntBits", sameBits},
    {"java/lang/Float.intBitsToFloat", sameBits},
    {"java/lang/Double.doubleToRawLongBits", sameBits},
    {"java/lang/Double.longBitsToDouble", sameBits},
};

}  // namespace

std::span<const Binding> mathNatives() { return kMathNatives; }

}  // namespace freezevm::vm::natives
