// Where a value can be while machine code runs.
#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>

#include "jit/ir/instr.h"

namespace freezevm::jit {

// General registers have the processor's own numbers; float registers follow from kFirstFloat.
// An I32 is in the low half, and if it is not negative the upper half is zero: it can index as is.
using Register = uint8_t;
inline constexpr Register kFirstFloat = 32;
inline constexpr Register kNoRegister = 64;

// One bit for each register.
using RegisterSet = uint64_t;
inline constexpr RegisterSet kGeneralRegisters = 0xffff'ffff;
inline constexpr RegisterSet kFloatRegisters = ~kGeneralRegisters;

constexpr RegisterSet bit(Register reg) { return reg == kNoRegister ? 0 : RegisterSet{1} << reg; }

constexpr RegisterSet setOf(std::initializer_list<Register> registers) {
  RegisterSet set = 0;
  for (Register reg : registers) set |= bit(reg);
  return set;
}

constexpr RegisterSet registersFor(Type type) {
  return isFloat(type) ? kFloatRegisters : kGeneralRegisters;
}

// The lowest member, or kNoRegister.
constexpr Register firstOf(RegisterSet set) { return std::countr_zero(set); }

// The members of a set in ascending order, for a range-based loop. It is its own iterator.
struct Members {
  RegisterSet rest;

  Members begin() const { return *this; }
  static Members end() { return {0}; }
  Register operator*() const { return firstOf(rest); }
  void operator++() { rest &= rest - 1; }
  bool operator==(const Members&) const = default;
};

// Each place on the stack is one word of eight bytes, and moves always copy all of it.
struct Location {
  enum class Kind : uint8_t {
    None,
    InRegister,
    Spill,     // Slot number `value` of this frame.
    Incoming,  // Stack argument number `value`, in the caller's frame.
    Outgoing,  // Word number `value` from the stack pointer.
    Constant,  // `value` is its bits.
  };

  Kind kind = Kind::None;
  int64_t value = 0;

  static constexpr Location in(Register reg) { return {Kind::InRegister, reg}; }
  static constexpr Location spill(int64_t slot) { return {Kind::Spill, slot}; }
  static constexpr Location incoming(int64_t word) { return {Kind::Incoming, word}; }
  static constexpr Location outgoing(int64_t word) { return {Kind::Outgoing, word}; }
  static constexpr Location constant(int64_t bits) { return {Kind::Constant, bits}; }
  static Location pointer(const void* address) {
    return constant(reinterpret_cast<intptr_t>(address));
  }

  bool isRegister() const { return kind == Kind::InRegister; }
  bool isFloatRegister() const { return isRegister() && value >= kFirstFloat; }
  bool isSpill() const { return kind == Kind::Spill; }
  bool isStack() const { return kind >= Kind::Spill && kind <= Kind::Outgoing; }
  bool isConstant() const { return kind == Kind::Constant; }
  Register reg() const { return isRegister() ? static_cast<Register>(value) : kNoRegister; }
  RegisterSet asSet() const { return bit(reg()); }

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 sees a 0 in the generated body.
  auto operator<=>(const Location&) const = default;
};

struct Move {
  Location to;
  Location from;
};

}  // namespace freezevm::jit
