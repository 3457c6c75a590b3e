// The words that the assembler and the disassembler must agree on.
#pragma once

#include <cstdint>
#include <string_view>

#include "bytecode/class_file.h"

namespace freezevm::bytecode {

// The places where an access flag may stand.
constexpr unsigned kOnClass = 1;
constexpr unsigned kOnInnerClass = 2;
constexpr unsigned kOnField = 4;
constexpr unsigned kOnMethod = 8;
constexpr unsigned kOnParameter = 16;
constexpr unsigned kOnMember = kOnInnerClass | kOnField | kOnMethod;

struct FlagWord {
  std::string_view word;
  uint16_t bit;
  unsigned places;
};

// Where a bit has two words, the first is printed.
constexpr FlagWord kFlagWords[] = {
    {"public", kPublic, kOnClass | kOnMember},
    {"private", kPrivate, kOnMember},
    {"protected", kProtected, kOnMember},
    {"static", kStatic, kOnMember},
    {"final", kFinal, kOnClass | kOnMember | kOnParameter},
    {"super", kSuper, kOnClass | kOnInnerClass},
    {"synchronized", kSynchronized, kOnMethod},
    {"volatile", kVolatile, kOnField},
    {"bridge", kBridge, kOnMethod},
    {"transient", kTransient, kOnField},
    {"varargs", kVarargs, kOnMethod},
    {"native", kNative, kOnMethod},
    {"interface", kInterface, kOnClass | kOnInnerClass},
    {"abstract", kAbstract, kOnClass | kOnInnerClass | kOnMethod},
    {"strictfp", kStrict, kOnMethod},
    {"fpstrict", kStrict, kOnMethod},
    {"synthetic", kSynthetic, kOnClass | kOnMember | kOnParameter},
    {"annotation", kAnnotation, kOnClass | kOnInnerClass},
    {"enum", kEnum, kOnClass | kOnInnerClass | kOnField},
    {"mandated", kMandated, kOnParameter},
};

// By HandleKind, less one.
constexpr std::string_view kHandleWords[] = {
    "getfield",     "getstatic",     "putfield",         "putstatic",      "invokevirtual",
    "invokestatic", "invokespecial", "newinvokespecial", "invokeinterface"};

// The letters after a backslash, and the characters that they stand for.
constexpr std::string_view kEscapeLetters = "btnfr\"\\'";
constexpr std::string_view kEscapedCharacters = "\b\t\n\f\r\"\\'";

}  // namespace freezevm::bytecode
