// Parses literals exactly: a float is rounded once, and a NaN can give its bits.
#include "bytecode/assembly/constants.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "bytecode/assembly/names.h"
#include "bytecode/assembly/syntax.h"
#include "bytecode/descriptor.h"

namespace freezevm::bytecode {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }

bool removePrefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

bool endsWithOneOf(std::string_view text, std::string_view letters) {
  return !text.empty() && letters.find(text.back()) != std::string_view::npos;
}

// Gives whether it was a minus.
bool removeSign(std::string_view& text) {
  return !removePrefix(text, "+") && removePrefix(text, "-");
}

bool removeHexPrefix(std::string_view& text) {
  return removePrefix(text, "0x") || removePrefix(text, "0X");
}

template <typename T, typename... Base>
std::optional<T> parseAll(std::string_view text, Base... base) {
  T value{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value, base...);
  return error == std::errc{} && end == text.end() ? std::optional(value) : std::nullopt;
}

// As in Java, hexadecimal may spell the bits of a negative int or long.
std::optional<int64_t> parseInteger(std::string_view text, int64_t least, int64_t most) {
  const bool negative = removeSign(text);
  const bool isHex = removeHexPrefix(text);
  if (most == INT64_MAX && endsWithOneOf(text, "lL")) text.remove_suffix(1);
  const std::optional<uint64_t> magnitude = parseAll<uint64_t>(text, isHex ? 16 : 10);
  if (!magnitude) return std::nullopt;
  const auto value = static_cast<int64_t>(negative ? 0 - *magnitude : *magnitude);
  if (isHex && !negative) {
    if (least == INT64_MIN) return value;
    if (least == INT32_MIN && *magnitude <= UINT32_MAX) return static_cast<int32_t>(value);
  }
  const bool overflowed = value != 0 && (value < 0) != negative;
  if (overflowed || value < least || value > most) return std::nullopt;
  return value;
}

template <typename Real, typename Bits>
std::optional<Bits> parseReal(std::string_view text) {
  using Limits = std::numeric_limits<Real>;
  const bool negative = removeSign(text);
  if (!removePrefix(text, "Float")) removePrefix(text, "Double");
  if (text == "NaN") return std::bit_cast<Bits>(Limits::quiet_NaN());
  if (text.ends_with(')') && removePrefix(text, "NaN(0x")) {
    const std::optional<Bits> bits = parseAll<Bits>(text.substr(0, text.size() - 1), 16);
    return bits && std::isnan(std::bit_cast<Real>(*bits)) ? bits : std::nullopt;
  }
  std::optional<Real> value = Limits::infinity();
  if (text != "Infinity") {
    if (endsWithOneOf(text, "fFdD")) text.remove_suffix(1);
    if (text.empty() || !(isDigit(text.front()) || text.front() == '.')) return std::nullopt;
    value = parseAll<Real>(text);
  }
  if (!value) return std::nullopt;
  return std::bit_cast<Bits>(negative ? -*value : *value);
}

// The descriptor of the number that a token spells, or 0 if it does not start like one.
char numberTypeOf(Token text, bool takesTwo) {
  const char real = takesTwo ? 'D' : 'F';
  removeSign(text);
  if (text == "FloatInfinity" || text == "FloatNaN" || text.starts_with("FloatNaN(")) return 'F';
  if (text == "DoubleInfinity" || text == "DoubleNaN" || text.starts_with("DoubleNaN(")) return 'D';
  if (text == "Infinity" || text == "NaN" || text.starts_with("NaN(")) return real;
  if (text.empty() || !(isDigit(text.front()) || text.front() == '.')) return 0;
  if (!removeHexPrefix(text)) {
    if (endsWithOneOf(text, "fF")) return 'F';
    if (endsWithOneOf(text, "dD")) return 'D';
    if (text.find_first_of(".eE") != std::string_view::npos) return real;
  }
  return takesTwo || endsWithOneOf(text, "lL") ? 'J' : 'I';
}

template <typename Real, typename Bits>
Bits readReal(Lexer& lexer, std::string_view expected) {
  const Token token = lexer.take(expected);
  const std::optional<Bits> bits = parseReal<Real, Bits>(token);
  if (!bits) lexer.unexpected(token, expected);
  return *bits;
}

uint16_t readReferenceConstant(Lexer& lexer, PoolWriter& pool) {
  if (lexer.peek().starts_with('"')) return pool.string(readText(lexer, "a string"));
  if (lexer.accept("methodtype")) return pool.methodType(readMethodDescriptor(lexer));
  if (lexer.accept("methodhandle")) return readMethodHandle(lexer, pool);
  if (lexer.atEndOfLine()) lexer.unexpected(lexer.peek(), "a constant");
  lexer.accept("class");
  return pool.classRef(readClassOrArrayName(lexer));
}

}  // namespace

int64_t readInteger(Lexer& lexer, int64_t least, int64_t most) {
  const Token token = lexer.take("an integer");
  const std::optional<int64_t> value = parseInteger(token, least, most);
  if (!value) lexer.unexpected(token, fmt::format("an integer from {} to {}", least, most));
  return *value;
}

uint16_t readNumber(Lexer& lexer, PoolWriter& pool, char letter) {
  switch (letter) {
    case 'J': return pool.number(Tag::Long, readInteger<int64_t>(lexer));
    case 'F': return pool.number(Tag::Float, readReal<float, uint32_t>(lexer, "a float"));
    case 'D': return pool.number(Tag::Double, readReal<double, uint64_t>(lexer, "a double"));
    default: return pool.number(Tag::Integer, readInteger<int32_t>(lexer));
  }
}

uint16_t readMethodHandle(Lexer& lexer, PoolWriter& pool) {
  constexpr std::string_view kExpected = "a kind of method handle, such as invokestatic";
  const Token word = lexer.take(kExpected);
  const auto* found = std::find(std::begin(kHandleWords), std::end(kHandleWords), word);
  if (found == std::end(kHandleWords)) lexer.unexpected(word, kExpected);
  const auto kind = static_cast<HandleKind>(found - kHandleWords + 1);
  const bool isField = kind <= HandleKind::PutStatic;
  return pool.methodHandle(kind, (isField ? readFieldRef(lexer) : readMethodRef(lexer)).ref());
}

uint16_t readConstant(Lexer& lexer, PoolWriter& pool, Width width) {
  const Token first = lexer.peek();
  char letter = numberTypeOf(first, width == Width::Two);
  uint16_t index = 0;
  if (letter != 0) {
    index = readNumber(lexer, pool, letter);
  } else if (lexer.accept("dynamic")) {
    const auto bootstrap = readInteger<uint16_t>(lexer);
    const MemberName value = readFieldHead(lexer);
    letter = value.descriptor.front();
    index = pool.dynamic(Tag::Dynamic, {bootstrap, value.name, value.descriptor});
  } else {
    index = readReferenceConstant(lexer, pool);
  }
  if (width != Width::Either && (slotCount(kindOf(letter)) == 2) != (width == Width::Two)) {
    lexer.fail(first, "longs and doubles, and no other constants, are loaded by ldc2_w");
  }
  return index;
}

}  // namespace freezevm::bytecode
