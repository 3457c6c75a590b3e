// Encodes and decodes the two kinds of UTF-8.
#include "bytecode/unicode.h"

#include <bit>
#include <cstdint>

namespace freezevm::bytecode {
namespace {

constexpr char32_t kFirstHighSurrogate = 0xD800;
constexpr char32_t kFirstLowSurrogate = 0xDC00;
constexpr char32_t kFirstSupplementary = 0x10000;
constexpr char32_t kLastCharacter = 0x10FFFF;

bool isHighSurrogate(char32_t c) { return (c & ~0x3FFU) == kFirstHighSurrogate; }
bool isLowSurrogate(char32_t c) { return (c & ~0x3FFU) == kFirstLowSurrogate; }

int encodedLength(char32_t c) {
  if (c < 0x80) return 1;
  if (c < 0x800) return 2;
  return c < kFirstSupplementary ? 3 : 4;
}

void appendEncoded(std::string& out, char32_t c, int length) {
  const unsigned lead = length == 1 ? 0 : 0xFF00 >> length;
  out += static_cast<char>(lead | c >> (6 * (length - 1)));
  for (int i = length - 2; i >= 0; --i) out += static_cast<char>(0x80 | (c >> (6 * i) & 0x3F));
}

bool isPlainAscii(char c) { return static_cast<uint8_t>(c - 1) < 0x7F; }

}  // namespace

std::optional<char32_t> takeCharacter(std::string_view& text) {
  const auto lead = static_cast<uint8_t>(text.front());
  text.remove_prefix(1);
  const int length = std::countl_one(lead);
  if (length == 0) return lead;
  const size_t rest = length - 1;
  if (length == 1 || length > 4 || text.size() < rest) return std::nullopt;
  char32_t c = lead & (0x7F >> length);
  for (const char next : text.substr(0, rest)) {
    if ((next & 0xC0) != 0x80) return std::nullopt;
    c = c << 6 | (next & 0x3F);
  }
  if (c > kLastCharacter || length != (c == 0 ? 2 : encodedLength(c))) return std::nullopt;
  text.remove_prefix(rest);
  return c;
}

bool isValidModifiedUtf8(std::string_view text) {
  while (!text.empty() && isPlainAscii(text.front())) text.remove_prefix(1);
  while (!text.empty()) {
    if (text.front() == 0) return false;
    const std::optional<char32_t> c = takeCharacter(text);
    if (!c || *c >= kFirstSupplementary) return false;
  }
  return true;
}

std::u16string toUtf16(std::string_view text) {
  std::u16string out;
  out.reserve(text.size());
  while (!text.empty()) {
    const char32_t c = takeCharacter(text).value_or(kReplacementCharacter);
    if (c < kFirstSupplementary) {
      out += static_cast<char16_t>(c);
    } else {
      out += static_cast<char16_t>(kFirstHighSurrogate + ((c - kFirstSupplementary) >> 10));
      out += static_cast<char16_t>(kFirstLowSurrogate + (c & 0x3FF));
    }
  }
  return out;
}

std::string toModifiedUtf8(std::u16string_view text) {
  std::string out;
  out.reserve(text.size());
  for (const char16_t c : text) appendEncoded(out, c, c == 0 ? 2 : encodedLength(c));
  return out;
}

std::string toUtf8(std::u16string_view text) {
  std::string out;
  out.reserve(text.size());
  for (size_t i = 0; i < text.size(); ++i) {
    char32_t c = text[i];
    if (isHighSurrogate(c) && i + 1 < text.size() && isLowSurrogate(text[i + 1])) {
      c = kFirstSupplementary + ((c & 0x3FF) << 10) + (text[++i] & 0x3FF);
    } else if (isHighSurrogate(c) || isLowSurrogate(c)) {
      c = '?';
    }
    appendEncoded(out, c, encodedLength(c));
  }
  return out;
}

}  // namespace freezevm::bytecode
