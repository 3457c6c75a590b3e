// What a source declares and mentions, found without javac.
#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bytecode/assembler.h"

namespace freezevm::cli {

enum class Language : uint8_t { Java, Jasmin };

struct Outline {
  std::string package;             // "a/b"
  std::vector<std::string> types;  // The top-level ones, by simple name, in order.
  std::string publicType;          // Empty if none is public.
  std::set<std::string> words;     // Every identifier, any of which may name a helper's class.
  std::set<std::string> prefixes;  // "a" and "a/b" for a.b.C, any of which may name a package.
};

Outline outlineOfJava(std::string_view text);
Outline outlineOfClasses(std::span<const bytecode::AssembledClass> classes);

// The same length of text, with spaces for all but the line ends in its comments.
std::string withoutComments(std::string_view text, Language language);

}  // namespace freezevm::cli
