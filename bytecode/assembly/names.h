// Reads the names, descriptors, strings and access flags of assembly text. Each function takes its
// tokens from the lexer, checks them, and gives modified UTF-8.
#pragma once

#include <cstdint>
#include <string>

#include "bytecode/assembly/lexer.h"
#include "bytecode/constant_pool.h"

namespace freezevm::bytecode {

struct MemberName {
  std::string owner;
  std::string name;
  std::string descriptor;
  bool onInterface = false;

  MemberRef ref() const { return {owner, name, descriptor, onInterface}; }
};

std::string readText(Lexer& lexer, std::string_view expected);  // Quoted or bare.
std::string readClassName(Lexer& lexer);
std::string readClassOrArrayName(Lexer& lexer);
std::string readFieldDescriptor(Lexer& lexer);
std::string readMethodDescriptor(Lexer& lexer);

MemberName readFieldHead(Lexer& lexer);   // name descriptor
MemberName readMethodHead(Lexer& lexer);  // name(descriptor)
MemberName readFieldRef(Lexer& lexer);    // Owner/name descriptor
MemberName readMethodRef(Lexer& lexer);   // [interface] Owner/name(descriptor)

uint16_t readFlags(Lexer& lexer, unsigned place);

}  // namespace freezevm::bytecode
