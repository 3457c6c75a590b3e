// Escapes text for terminals, XML and DOT.
#include "lab/report/markup.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "bytecode/unicode.h"

namespace freezevm::lab {
namespace {

// Replaces what is malformed, and what XML cannot hold.
char32_t takeCharacter(std::string_view& text) {
  char32_t c = bytecode::takeCharacter(text).value_or(bytecode::kReplacementCharacter);
  bool valid = (c < 0xd800 || c >= 0xe000) && c != 0xfffe && c != 0xffff;
  return valid ? c : bytecode::kReplacementCharacter;
}

std::string encode(char32_t c) {
  if (c < 0x80) return {static_cast<char>(c)};
  int following = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  std::string bytes{static_cast<char>(0xff80 >> following | c >> 6 * following)};
  while (following-- > 0) bytes += static_cast<char>(0x80 | (c >> 6 * following & 0x3f));
  return bytes;
}

// What reorders the text around it, or takes no room: Unicode's bidirectional controls, its line
// and paragraph separators, and its default-ignorable characters.
bool isInvisible(char32_t c) {
  constexpr std::array<std::pair<char32_t, char32_t>, 16> kRanges = {{{0xad, 0xad},
                                                                      {0x34f, 0x34f},
                                                                      {0x61c, 0x61c},
                                                                      {0x115f, 0x1160},
                                                                      {0x17b4, 0x17b5},
                                                                      {0x180b, 0x180f},
                                                                      {0x200b, 0x200f},
                                                                      {0x2028, 0x202e},
                                                                      {0x2060, 0x206f},
                                                                      {0x3164, 0x3164},
                                                                      {0xfe00, 0xfe0f},
                                                                      {0xfeff, 0xfeff},
                                                                      {0xffa0, 0xffa0},
                                                                      {0xfff0, 0xfffb},
                                                                      {0x1bca0, 0x1bca3},
                                                                      {0x1d173, 0x1d17a}}};
  auto holds = [c](const auto& range) { return c >= range.first && c <= range.second; };
  return (c >= 0x7f && c < 0xa0) || (c >= 0xe0000 && c <= 0xe0fff) ||
         (c >= kRanges.front().first && std::ranges::any_of(kRanges, holds));
}

// As Java and JSON write it.
std::string escaped(char32_t c) {
  if (c < 0x10000) return fmt::format("\\u{:04x}", static_cast<uint32_t>(c));
  return escaped(0xd800 + ((c - 0x10000) >> 10)) + escaped(0xdc00 + (c & 0x3ff));
}

std::string shown(char32_t c) {
  if (c == '\n') return "\\n";
  if (c == '\r') return "\\r";
  if (c == '\t') return "\\t";
  return c < 0x20 || isInvisible(c) ? escaped(c) : encode(c);
}

template <typename Escape>
std::string escapeEach(std::string_view text, Escape escape) {
  std::string result;
  while (!text.empty()) result += escape(takeCharacter(text));
  return result;
}

}  // namespace

std::string printable(std::string_view text) {
  return escapeEach(text, [](char32_t c) { return shown(c); });
}

std::string escapeInvisible(std::string_view text) {
  return escapeEach(text, [](char32_t c) { return isInvisible(c) ? escaped(c) : encode(c); });
}

std::string escapeXml(std::string_view text) {
  return escapeEach(text, [](char32_t c) -> std::string {
    switch (c) {
      case '&': return "&amp;";
      case '<': return "&lt;";
      case '>': return "&gt;";
      case '"': return "&quot;";
      case '\'': return "&#39;";
      case '\n':
      case '\t': return encode(c);
      default: return shown(c);
    }
  });
}

std::string escapeDot(std::string_view text) {
  return escapeEach(text, [](char32_t c) -> std::string {
    if (c == '\n') return "\\n";
    if (c == '&') return "&amp;";  // Graphviz expands entities even in a quoted string.
    std::string quoted;
    for (char byte : shown(c)) {
      if (byte == '"' || byte == '\\') quoted += '\\';
      quoted += byte;
    }
    return quoted;
  });
}

}  // namespace freezevm::lab
