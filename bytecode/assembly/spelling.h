// Spells names, strings, flags and constants so that the assembler reads back the very same.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "bytecode/constant_pool.h"

namespace freezevm::bytecode {

// Each takes modified UTF-8 and gives UTF-8.
std::string spellName(std::string_view name);  // A descriptor, too.
std::string spellString(std::string_view text);
std::string spellMethodHead(std::string_view name, std::string_view descriptor);
std::string spellField(const MemberRef& field);
std::string spellMethod(const MemberRef& method);

std::string spellFlags(uint16_t flags, unsigned place);  // With a space after each.

// `letter` is the descriptor of its type.
std::string spellNumber(char letter, uint64_t bits);
std::string spellMethodHandle(const MethodHandleRef& handle);

// Where the context does not say how wide a number is, ask for a `suffix`.
std::string spellConstant(const ConstantPool& pool, size_t index, bool suffix = false);

// A small class file can name one long constant any number of times. This throws a
// ClassFormatError once `out` is more than the assembler would read back.
void appendBounded(std::string& out, std::string_view text);

}  // namespace freezevm::bytecode
