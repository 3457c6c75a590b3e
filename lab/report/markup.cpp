// Escapes text for terminals, XML and DOT.
#include "lab/report/markup.h"

#include <fmt/core.h>

#include <cstdint>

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

std::string shown(char32_t c) {
  if (c == '\n') return "\\n";
  if (c == '\r') return "\\r";
  if (c == '\t') return "\\t";
  bool control = c < 0x20 || (c >= 0x7f && c < 0xa0);
  return control ? fmt::format("\\u{:04x}", static_cast<uint32_t>(c)) : encode(c);
}

template <typename Escape>
std::string escapeEach(std::string_view text, Escape escape) {
  std::string escaped;
  while (!text.empty()) escaped += escape(takeCharacter(text));
  return escaped;
}

}  // namespace

std::string printable(std::string_view text) {
  return escapeEach(text, [](char32_t c) { return shown(c); });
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
    std::string plain = shown(c);
    return plain.front() == '"' || plain.front() == '\\' ? '\\' + plain : plain;
  });
}

}  // namespace freezevm::lab
