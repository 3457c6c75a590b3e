// A token is split into its parts before its escapes are undone, so that an escaped character
// never acts as punctuation.
#include "bytecode/assembly/names.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "bytecode/assembly/syntax.h"
#include "bytecode/descriptor.h"
#include "bytecode/unicode.h"

namespace freezevm::bytecode {
namespace {

using Check = bool (*)(std::string_view);

// The next token, without its quotes.
Token takeContent(Lexer& lexer, std::string_view expected) {
  const Token token = lexer.take(expected);
  if (token == ":" || token == "=") lexer.unexpected(token, expected);
  const char quote = token.front();
  if (quote != '"' && quote != '\'') return token;
  const Token content = token.substr(1, token.size() - 2);
  const size_t backslashes = content.size() - (content.find_last_not_of('\\') + 1);
  if (token.size() < 2 || token.back() != quote || backslashes % 2 == 1) {
    lexer.fail(token, "the closing quote is missing");
  }
  return content;
}

// `text` starts with a backslash.
char16_t takeEscape(const Lexer& lexer, Token& text) {
  const Token start = text;
  const char letter = text.size() > 1 ? text[1] : '\0';
  if (const size_t simple = kEscapeLetters.find(letter); simple != std::string_view::npos) {
    text.remove_prefix(2);
    return kEscapedCharacters[simple];
  }
  const bool isHex = letter == 'u';
  const Token digits = isHex ? text.substr(2, 4) : text.substr(1, letter <= '3' ? 3 : 2);
  uint16_t value = 0;
  const char* end = std::from_chars(digits.begin(), digits.end(), value, isHex ? 16 : 8).ptr;
  if (end - digits.data() < (isHex ? 4 : 1)) {
    const Token escape = start.substr(0, isHex ? 6 : 2);
    lexer.fail(escape, fmt::format("illegal escape '{}'", escape));
  }
  text.remove_prefix(end - text.data());
  return value;
}

std::string unescape(const Lexer& lexer, Token text) {
  std::u16string units;
  while (!text.empty()) {
    const Token plain = text.substr(0, text.find('\\'));
    for (Token rest = plain; !rest.empty();) {
      const Token at = rest.substr(0, 1);
      if (!takeCharacter(rest)) lexer.fail(at, "this byte is not UTF-8; save the file as UTF-8");
    }
    units += toUtf16(plain);
    text.remove_prefix(plain.size());
    if (!text.empty()) units += takeEscape(lexer, text);
  }
  return toModifiedUtf8(units);
}

std::string checked(const Lexer& lexer, Token part, Check isValid, std::string_view expected) {
  std::string text = unescape(lexer, part);
  // No valid name or descriptor holds a dot, so one can only stand for a slash.
  std::replace(text.begin(), text.end(), '.', '/');
  if (!isValid(text)) lexer.fail(part, fmt::format("expected {}, found '{}'", expected, part));
  return text;
}

std::string readChecked(Lexer& lexer, Check isValid, std::string_view expected) {
  return checked(lexer, takeContent(lexer, expected), isValid, expected);
}

// Removes "Owner/" from `path`.
std::string takeOwner(const Lexer& lexer, Token& path, std::string_view expected) {
  const size_t cut = path.substr(0, path.find('(')).find_last_of("/.");
  if (cut == std::string_view::npos) lexer.unexpected(path, expected);
  const Token owner = path.substr(0, cut);
  path.remove_prefix(cut + 1);
  return checked(lexer, owner, isValidClassName, "a class name");
}

constexpr std::string_view kMethodDescriptor =
    "a method descriptor, such as (ILjava/lang/String;)V";

// The descriptor may also stand apart from the name.
MemberName splitMethod(Lexer& lexer, Token head) {
  const size_t cut = head.find('(');
  MemberName method;
  method.name = checked(lexer, head.substr(0, cut), isValidMethodName, "a method name");
  method.descriptor =
      cut == std::string_view::npos
          ? readMethodDescriptor(lexer)
          : checked(lexer, head.substr(cut), isValidMethodDescriptor, kMethodDescriptor);
  return method;
}

MemberName splitField(Lexer& lexer, Token name) {
  return {.name = checked(lexer, name, isValidFieldName, "a field name"),
          .descriptor = readFieldDescriptor(lexer)};
}

}  // namespace

std::string readText(Lexer& lexer, std::string_view expected) {
  return unescape(lexer, takeContent(lexer, expected));
}

std::string readClassName(Lexer& lexer) {
  const Check isClass = [](std::string_view name) {
    return !name.starts_with('[') && isValidClassName(name);
  };
  return readChecked(lexer, isClass, "a class name, such as java/lang/String");
}

std::string readClassOrArrayName(Lexer& lexer) {
  return readChecked(lexer, isValidClassName, "a class name, such as java/lang/String or [I");
}

std::string readFieldDescriptor(Lexer& lexer) {
  return readChecked(lexer, isValidFieldDescriptor,
                     "a descriptor, such as I or Ljava/lang/String;");
}

std::string readMethodDescriptor(Lexer& lexer) {
  return readChecked(lexer, isValidMethodDescriptor, kMethodDescriptor);
}

MemberName readFieldHead(Lexer& lexer) { return splitField(lexer, takeContent(lexer, "a name")); }
MemberName readMethodHead(Lexer& lexer) { return splitMethod(lexer, takeContent(lexer, "a name")); }

MemberName readFieldRef(Lexer& lexer) {
  constexpr std::string_view kExpected = "a field, as Class/name";
  Token path = takeContent(lexer, kExpected);
  std::string owner = takeOwner(lexer, path, kExpected);
  MemberName field = splitField(lexer, path);
  field.owner = std::move(owner);
  return field;
}

MemberName readMethodRef(Lexer& lexer) {
  constexpr std::string_view kExpected = "a method, as Class/name(parameters)result";
  const bool onInterface = lexer.accept("interface");
  Token path = takeContent(lexer, kExpected);
  std::string owner = takeOwner(lexer, path, kExpected);
  MemberName method = splitMethod(lexer, path);
  method.owner = std::move(owner);
  method.onInterface = onInterface;
  return method;
}

uint16_t readFlags(Lexer& lexer, unsigned place) {
  uint16_t flags = 0;
  while (true) {
    const Token token = lexer.peek();
    const auto* flag = std::find_if(std::begin(kFlagWords), std::end(kFlagWords),
                                    [&](const FlagWord& each) { return each.word == token; });
    if (flag == std::end(kFlagWords)) return flags;
    if ((flag->places & place) == 0) {
      lexer.fail(token, fmt::format("'{}' is not allowed here; quote it if it is a name", token));
    }
    lexer.expect(token);
    flags |= flag->bit;
  }
}

}  // namespace freezevm::bytecode
