// Escapes what the lexer would take for punctuation, and quotes what it would take for a keyword.
#include "bytecode/assembly/spelling.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "bytecode/assembly/syntax.h"
#include "bytecode/limits.h"
#include "bytecode/unicode.h"

namespace freezevm::bytecode {
namespace {

constexpr std::string_view kPunctuation = " :=\"'\\";

// Letters of most scripts stay readable. Controls, blanks, direction marks, surrogates and other
// characters that an editor might not keep are escaped.
bool isPrintable(char16_t c) {
  return (c >= ' ' && c < 0x7F) || (c >= 0xC0 && c < 0x2000) || (c >= 0x3001 && c < 0xD800);
}

void appendCharacter(std::string& out, char16_t c, bool escaped) {
  if (escaped || !isPrintable(c)) {
    out += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
  } else if (c < 0x80) {
    out += static_cast<char>(c);
  } else {
    out += toUtf8({&c, 1});
  }
}

bool isOneOf(char16_t c, std::string_view set) {
  return c < 0x80 && set.find(static_cast<char>(c)) != std::string_view::npos;
}

std::string escape(std::string_view name, std::string_view alsoEscaped = "") {
  std::string out;
  for (const char16_t c : toUtf16(name)) {
    appendCharacter(out, c, isOneOf(c, kPunctuation) || isOneOf(c, alsoEscaped));
  }
  return out;
}

bool needsQuotes(std::string_view name) {
  return name.empty() || name.front() == ';' || name.front() == '.' || name == "all" ||
         name == "inner" ||
         std::any_of(std::begin(kFlagWords), std::end(kFlagWords),
                     [&](const FlagWord& flag) { return flag.word == name; });
}

template <typename Real, typename Bits>
std::string spellReal(Bits bits, std::string_view typeName) {
  const auto value = std::bit_cast<Real>(bits);
  if (std::isinf(value)) return fmt::format("{}{}Infinity", value < 0 ? '-' : '+', typeName);
  if (bits == std::bit_cast<Bits>(std::numeric_limits<Real>::quiet_NaN())) {
    return fmt::format("+{}NaN", typeName);
  }
  if (std::isnan(value)) return fmt::format("+{}NaN({:#x})", typeName, bits);
  const std::string shortest = fmt::format("{}", value);
  return shortest.find_first_of(".e") == std::string::npos ? shortest + ".0" : shortest;
}

std::string spellSuffixed(char letter, uint64_t bits, std::string_view suffix) {
  const std::string number = spellNumber(letter, bits);
  const bool namesItsType = number.back() < '0' || number.back() > '9';
  return namesItsType ? number : number + std::string(suffix);
}

}  // namespace

std::string spellName(std::string_view name) {
  return needsQuotes(name) ? fmt::format("'{}'", escape(name)) : escape(name);
}

std::string spellString(std::string_view text) {
  std::string out = "\"";
  for (const char16_t c : toUtf16(text)) {
    if (c != '\'' && isOneOf(c, kEscapedCharacters)) {
      out += {'\\', kEscapeLetters[kEscapedCharacters.find(static_cast<char>(c))]};
    } else {
      appendCharacter(out, c, false);
    }
  }
  return out + '"';
}

std::string spellMethodHead(std::string_view name, std::string_view descriptor) {
  return escape(name, "(") + escape(descriptor);
}

std::string spellField(const MemberRef& field) {
  return fmt::format("{}/{} {}", escape(field.owner, "("), escape(field.name, "("),
                     escape(field.descriptor));
}

std::string spellMethod(const MemberRef& method) {
  return fmt::format("{}{}/{}", method.onInterface ? "interface " : "", escape(method.owner, "("),
                     spellMethodHead(method.name, method.descriptor));
}

std::string spellFlags(uint16_t flags, unsigned place) {
  std::string out;
  for (const FlagWord& flag : kFlagWords) {
    if ((flags & flag.bit) == 0 || (flag.places & place) == 0) continue;
    out.append(flag.word).append(" ");
    flags &= ~flag.bit;
  }
  return out;
}

std::string spellNumber(char letter, uint64_t bits) {
  switch (letter) {
    case 'J': return std::to_string(static_cast<int64_t>(bits));
    case 'F': return spellReal<float>(static_cast<uint32_t>(bits), "Float");
    case 'D': return spellReal<double>(bits, "Double");
    default: return std::to_string(static_cast<int32_t>(bits));
  }
}

std::string spellMethodHandle(const MethodHandleRef& handle) {
  MemberRef member = handle.member;
  if (handle.kind == HandleKind::InvokeInterface) member.onInterface = false;  // That is implied.
  return fmt::format(
      "{} {}", kHandleWords[static_cast<size_t>(handle.kind) - 1],
      handle.kind <= HandleKind::PutStatic ? spellField(member) : spellMethod(member));
}

std::string spellConstant(const ConstantPool& pool, size_t index, bool suffix) {
  switch (pool.tag(index)) {
    case Tag::Integer: return spellNumber('I', pool.bits(index));
    case Tag::Float: return spellNumber('F', pool.bits(index));
    case Tag::Long: return spellSuffixed('J', pool.bits(index), suffix ? "L" : "");
    case Tag::Double: return spellSuffixed('D', pool.bits(index), suffix ? "D" : "");
    case Tag::String: return spellString(pool.string(index));
    case Tag::Class: return "class " + spellName(pool.className(index));
    case Tag::MethodType: return "methodtype " + spellName(pool.methodType(index));
    case Tag::MethodHandle: return "methodhandle " + spellMethodHandle(pool.methodHandle(index));
    default: break;
  }
  const DynamicRef value = pool.dynamic(index);
  return fmt::format("dynamic {} {} {}", value.bootstrap, spellName(value.name),
                     spellName(value.descriptor));
}

void appendBounded(std::string& out, std::string_view text) {
  if (out.size() + text.size() > kMaxAssemblyBytes) {
    throw ClassError(kClassFormatError, fmt::format("the disassembly is over the limit of {} MiB",
                                                    kMaxAssemblyBytes / kMiB));
  }
  out += text;
}

}  // namespace freezevm::bytecode
