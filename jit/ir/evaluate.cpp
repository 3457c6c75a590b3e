#include "jit/ir/evaluate.h"

#include <bit>
#include <cmath>
#include <limits>

namespace freezevm::jit {
namespace {

// A float widens exactly, and double arithmetic rounded to float is float arithmetic.
double realOf(Type type, int64_t bits) {
  return type == Type::F32 ? std::bit_cast<float>(static_cast<uint32_t>(bits))
                           : std::bit_cast<double>(bits);
}

template <typename Number>
int64_t bitsOf(Type type, Number value) {
  return type == Type::F32 ? std::bit_cast<uint32_t>(static_cast<float>(value))
                           : std::bit_cast<int64_t>(static_cast<double>(value));
}

template <typename Integer>
Integer saturate(double value) {
  using Limits = std::numeric_limits<Integer>;
  if (std::isnan(value)) return 0;
  if (value >= static_cast<double>(Limits::max())) return Limits::max();
  if (value <= static_cast<double>(Limits::min())) return Limits::min();
  return static_cast<Integer>(value);
}

int64_t convert(Type from, Type to, int64_t bits) {
  if (!isFloat(from)) {
    if (isFloat(to)) return bitsOf(to, bits);
    return to == Type::I32 ? static_cast<int32_t>(bits) : bits;
  }
  const double value = realOf(from, bits);
  if (isFloat(to)) return bitsOf(to, value);
  return to == Type::I32 ? saturate<int32_t>(value) : saturate<int64_t>(value);
}

int64_t floatArithmetic(Op op, Type type, int64_t aBits, int64_t bBits) {
  const double a = realOf(type, aBits);
  const double b = realOf(type, bBits);
  const uint64_t sign = uint64_t{1} << (type == Type::F32 ? 31 : 63);
  switch (op) {
    case Op::Add: return bitsOf(type, a + b);
    case Op::Sub: return bitsOf(type, a - b);
    case Op::Mul: return bitsOf(type, a * b);
    case Op::Div: return bitsOf(type, a / b);
    case Op::Neg: return aBits ^ sign;
    case Op::Abs: return aBits & ~sign;
    default: return bitsOf(type, std::sqrt(a));
  }
}

uint64_t integerArithmetic(Op op, bool wide, int64_t a, int64_t b) {
  const auto bits = static_cast<uint64_t>(a);
  const int count = b & (wide ? 63 : 31);
  switch (op) {
    case Op::Add: return bits + b;
    case Op::Sub: return bits - b;
    case Op::Mul: return bits * b;
    case Op::Div: return b == -1 ? 0 - bits : a / b;
    case Op::Rem: return b == -1 ? 0 : a % b;
    case Op::MulHigh: return static_cast<__int128>(a) * b >> 64;
    case Op::And: return a & b;
    case Op::Or: return a | b;
    case Op::Xor: return a ^ b;
    case Op::Shl: return bits << count;
    case Op::Shr: return a >> count;
    case Op::UShr: return (wide ? bits : static_cast<uint32_t>(a)) >> count;
    default: return 0 - bits;
  }
}

}  // namespace

bool holds(Cond cond, Type type, int64_t a, int64_t b) {
  const auto test = [cond](auto x, auto y) {
    return cond == Cond::Equal ? x == y : cond == Cond::LessEqual ? x <= y : x < y;
  };
  if (isFloat(type)) return test(realOf(type, a), realOf(type, b));
  if (cond == Cond::Below) return test(static_cast<uint64_t>(a), static_cast<uint64_t>(b));
  return test(a, b);
}

int64_t narrowed(Width width, int64_t bits) {
  switch (width) {
    case Width::I8: return static_cast<int8_t>(bits);
    case Width::I16: return static_cast<int16_t>(bits);
    case Width::U16: return static_cast<uint16_t>(bits);
    case Width::I32: return static_cast<int32_t>(bits);
    case Width::U32:
    case Width::F32: return static_cast<uint32_t>(bits);
    default: return bits;
  }
}

int64_t evaluate(const Instr& instr, std::span<const int64_t> operands) {
  const Type from = instr.args[0]->type;
  const int64_t a = operands[0];
  const int64_t b = operands.size() > 1 ? operands[1] : 0;
  switch (instr.op) {
    case Op::LeadingZeros:
      return from == Type::I32 ? std::countl_zero(static_cast<uint32_t>(a))
                               : std::countl_zero(static_cast<uint64_t>(a));
    case Op::Convert: return convert(from, instr.type, a);
    case Op::Narrow: return narrowed(instr.width, a);
    case Op::Bitcast:
      if (from == Type::I32) return narrowed(Width::F32, a);
      return from == Type::F32 ? narrowed(Width::I32, a) : a;
    case Op::Compare:
      if (holds(Cond::Less, from, a, b)) return -1;
      if (holds(Cond::Less, from, b, a)) return 1;
      return holds(Cond::Equal, from, a, b) ? 0 : instr.imm;
    case Op::Select: return operands[holds(instr.cond, from, a, b) ? 2 : 3];
    default: break;
  }
  if (isFloat(instr.type)) return floatArithmetic(instr.op, instr.type, a, b);
  const bool wide = instr.type == Type::I64;
  return narrowed(wide ? Width::I64 : Width::I32, integerArithmetic(instr.op, wide, a, b));
}

}  // namespace freezevm::jit
