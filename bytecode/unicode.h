// Converts among UTF-16, UTF-8 and the modified UTF-8 of class files (JVMS 4.4.7), in which NUL
// takes two bytes and each half of a surrogate pair is encoded alone.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace freezevm::bytecode {

constexpr char32_t kReplacementCharacter = 0xFFFD;

bool isValidModifiedUtf8(std::string_view text);

// Takes both kinds of UTF-8. Each malformed byte becomes kReplacementCharacter.
std::u16string toUtf16(std::string_view text);

std::string toModifiedUtf8(std::u16string_view text);
std::string toUtf8(std::u16string_view text);  // A lone surrogate becomes '?', as in Java.

// Removes the first character from `text`, which is not empty and is in either kind of UTF-8. If
// it is malformed, removes one byte and gives nothing.
std::optional<char32_t> takeCharacter(std::string_view& text);

}  // namespace freezevm::bytecode
