// Steele and White's free-format printing: divide digits off an exact fraction until they identify
// the number. Java 17 departs from the shortest such digits in ways that programs can see (2e23
// prints as 1.9999999999999998E23); each departure is marked "as Java 17 does".
#include "vm/natives/decimal.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <compare>
#include <cstdint>
#include <limits>

namespace freezevm::vm::natives {
namespace {

// A positive number, equal to `odd` * 2^(exponent - bits + 1).
struct Binary {
  uint64_t odd;
  int bits;       // In `odd`.
  int exponent;   // Of the leading bit.
  int precision;  // The bits that its format has at this magnitude.
};

// A positive number, equal to d.ddd * 10^exponent.
struct Decimal {
  std::string digits;
  int exponent;
};

using Wide = unsigned __int128;

// A natural number, with room for ten times the largest that printing a double needs.
class Natural {
 public:
  explicit Natural(uint64_t value) : limbs_{value} {}

  Natural operator*(uint64_t factor) const {
    return combine(size_, [&](size_t i) { return Wide{limbs_[i]} * factor; });
  }

  Natural operator+(const Natural& other) const {
    return combine(std::max(size_, other.size_),
                   [&](size_t i) { return Wide{limbs_[i]} + other.limbs_[i]; });
  }

  // The other is not larger.
  void operator-=(const Natural& other) {
    bool borrow = false;
    for (size_t i = 0; i < size_; ++i) {
      const Wide difference = Wide{limbs_[i]} - other.limbs_[i] - borrow;
      limbs_[i] = static_cast<uint64_t>(difference);
      borrow = difference >> 64 != 0;
    }
  }

  std::strong_ordering operator<=>(const Natural& other) const {
    size_t i = std::max(size_, other.size_) - 1;
    while (i > 0 && limbs_[i] == other.limbs_[i]) --i;
    return limbs_[i] <=> other.limbs_[i];
  }

 private:
  template <typename Term>
  static Natural combine(size_t size, Term term) {
    Natural result(0);
    Wide carry = 0;
    for (size_t i = 0; i < size; ++i, carry >>= 64) {
      carry += term(i);
      result.limbs_[i] = static_cast<uint64_t>(carry);
    }
    result.limbs_[size] = static_cast<uint64_t>(carry);
    result.size_ = size + (carry != 0);
    return result;
  }

  std::array<uint64_t, 18> limbs_{};
  size_t size_ = 1;
};

// The number `factor` * 5^fives * 2^twos.
struct Product {
  uint64_t factor;
  int fives;
  int twos;

  template <typename Number>
  Number as() const {
    Number product(factor);
    for (int i = 0; i < fives; ++i) product = product * 5;
    for (int left = twos; left > 0; left -= 30) product = product * (1 << std::min(left, 30));
    return product;
  }
};

// What is left to print is rest / unit, give or take margin / unit.
struct Fraction {
  Product rest, unit, margin;
};

// Whether the digits so far identify the number as they are, and with the last one raised.
struct Stops {
  bool below;
  bool above;
};

template <typename Exact>
Stops stopsOf(const Exact& rest, const Exact& margin, const Exact& tenUnits) {
  return {rest < margin, rest + margin >= tenUnits};
}

// Words wrap around and compare as signed numbers, as Java 17 does.
template <typename Word>
  requires(sizeof(Word) <= 8)
Stops stopsOf(const Word& rest, const Word& margin, const Word& tenUnits) {
  using Signed = std::make_signed_t<Word>;
  if (static_cast<Signed>(margin) <= 0) return {true, true};
  return {rest<margin, static_cast<Signed>(rest + margin)> static_cast<Signed>(tenUnits)};
}

// Exponents in this range print without an E.
bool isPlain(int exponent) { return exponent >= -3 && exponent < 7; }

void raiseLastDigit(Decimal& decimal) {
  std::string& digits = decimal.digits;
  size_t i = digits.size() - 1;
  for (; i > 0 && digits[i] == '9'; --i) digits[i] = '0';
  if (digits[i] != '9') {
    ++digits[i];
  } else {
    digits[i] = '1';
    ++decimal.exponent;
  }
}

// The exponent is right, or one too large.
template <typename Number>
Decimal divideOut(const Fraction& fraction, int exponent) {
  auto rest = fraction.rest.as<Number>();
  auto margin = fraction.margin.as<Number>();
  const auto unit = fraction.unit.as<Number>();
  const Number tenUnits = unit * 10;
  Decimal decimal{"", exponent};
  const auto takeDigit = [&] {
    char digit = '0';
    for (; rest >= unit; rest -= unit) ++digit;
    decimal.digits += digit;
    rest = rest * 10;
    margin = margin * 10;
    return stopsOf(rest, margin, tenUnits);
  };

  Stops stops = takeDigit();
  if (decimal.digits == "0" && !stops.above) decimal = {"", exponent - 1};
  // Scientific notation has a second digit anyway, so it is a true one, as Java 17 does.
  if (decimal.exponent < -3 || decimal.exponent >= 8) stops = {};
  while (!stops.below && !stops.above) stops = takeDigit();

  const bool tieGoesUp = decimal.digits.back() % 2 == 1;
  const bool nearerAbove = tieGoesUp ? rest * 2 >= tenUnits : rest * 2 > tenUnits;
  if (stops.above && (!stops.below || nearerAbove)) raiseLastDigit(decimal);
  return decimal;
}

// The tangent to the logarithm at 1.5 lies above it, so this is never too small.
int estimateExponent(const Binary& number) {
  const double significand = std::ldexp(static_cast<double>(number.odd), 1 - number.bits);
  return static_cast<int>(std::floor((significand - 1.5) * 0.289529654 + 0.176091259 +
                                     number.exponent * 0.301029995663981));
}

Fraction fractionOf(const Binary& number, int exponent) {
  const int up = std::max(0, -exponent);
  const int down = std::max(0, exponent);
  // The margin is half the gap to the next number. Below a power of two the gap is half as wide,
  // and the narrower margin serves for both sides, as Java 17 does.
  const int marginTwos = number.exponent - number.precision - (number.bits == 1);
  const int lowest = std::min(up + marginTwos, down);
  return {.rest = {number.odd, up, up + number.exponent - number.bits + 1 - lowest},
          .unit = {1, down, down - lowest},
          .margin = {1, up, up + marginTwos - lowest}};
}

int bitsOfFives(int fives) {
  return fives < 27 ? static_cast<int>(std::ceil(fives * 2.321928094887362)) : 3 * fives;
}

// A whole number below 2^63 keeps all the digits that its precision supports, as Java 17 does.
Decimal wholeDigits(const Binary& number) {
  const uint64_t whole = number.odd << (number.exponent - number.bits + 1);
  const int noiseBits = std::max(0, number.exponent - number.precision - 1);
  uint64_t step = 1;
  while (step * 10 <= uint64_t{1} << noiseBits) step *= 10;
  std::string digits = std::to_string((whole + step / 2) / step * step);
  const int exponent = static_cast<int>(digits.size()) - 1;
  digits.erase(digits.find_last_not_of('0') + 1);
  return {digits, exponent};
}

Decimal toDecimal(const Binary& number) {
  if (number.exponent >= number.bits - 1 && number.exponent < 63) return wholeDigits(number);
  const int exponent = estimateExponent(number);
  const Fraction fraction = fractionOf(number, exponent);
  const int width = std::max(number.bits + fraction.rest.twos + bitsOfFives(fraction.rest.fives),
                             fraction.unit.twos + 1 + bitsOfFives(fraction.unit.fives + 1));
  if (width < 32) return divideOut<uint32_t>(fraction, exponent);
  if (width < 64) return divideOut<uint64_t>(fraction, exponent);
  if (width < 120) return divideOut<Wide>(fraction, exponent);
  return divideOut<Natural>(fraction, exponent);
}

template <typename Float>
Binary toBinary(Float positive) {
  using Limits = std::numeric_limits<Float>;
  int exponent = 0;
  const auto significand =
      static_cast<uint64_t>(std::ldexp(std::frexp(positive, &exponent), Limits::digits));
  const int zeros = std::countr_zero(significand);
  return {.odd = significand >> zeros,
          .bits = Limits::digits - zeros,
          .exponent = exponent - 1,
          .precision = Limits::digits - std::max(0, Limits::min_exponent - exponent)};
}

std::string layOut(const Decimal& decimal) {
  std::string digits = decimal.digits;
  const int exponent = decimal.exponent;
  if (isPlain(exponent) && exponent < 0) return "0." + std::string(-exponent - 1, '0') + digits;
  const size_t beforePoint = isPlain(exponent) ? exponent + 1 : 1;
  if (digits.size() <= beforePoint) digits.resize(beforePoint + 1, '0');
  digits.insert(beforePoint, 1, '.');
  return isPlain(exponent) ? digits : digits + 'E' + std::to_string(exponent);
}

template <typename Float>
std::string toString(Float value) {
  if (std::isnan(value)) return "NaN";
  if (std::signbit(value)) return '-' + toString(-value);
  if (std::isinf(value)) return "Infinity";
  return value == 0 ? "0.0" : layOut(toDecimal(toBinary(value)));
}

}  // namespace

std::string floatToString(float value) { return toString(value); }
std::string doubleToString(double value) { return toString(value); }

}  // namespace freezevm::vm::natives
