// Moves, arithmetic and conversions. The opcode table gives the types of each instruction.
#include <cmath>
#include <limits>
#include <tuple>

#include "vm/interpreter/handler_support.h"

namespace freezevm::vm {

Result floatRemainder(Thread&, uint32_t dividend, uint32_t divisor) {
  return returning(std::fmod(fromSlot<float>(dividend), fromSlot<float>(divisor)));
}

Result doubleRemainder(Thread&, uint64_t dividend, uint64_t divisor) {
  return returning(std::fmod(fromSlot<double>(dividend), fromSlot<double>(divisor)));
}

namespace handlers {
namespace {

using bytecode::info;
using bytecode::isBetween;
using enum bytecode::Opcode;

template <char kLetter>
using TypeOf = std::tuple_element_t<std::string_view("IJFD").find(kLetter),
                                    std::tuple<int32_t, int64_t, float, double>>;

// Integers wrap, which C++ promises only of unsigned types.
template <typename T>
auto wrapping(T value) {
  if constexpr (std::is_integral_v<T>) {
    return static_cast<std::make_unsigned_t<T>>(value);
  } else {
    return value;
  }
}

template <typename To, typename From>
To convert(From value) {
  if constexpr (std::is_integral_v<To> && std::is_floating_point_v<From>) {
    using Limits = std::numeric_limits<To>;
    if (std::isnan(value)) return 0;
    if (value <= static_cast<From>(Limits::min())) return Limits::min();
    if (value >= static_cast<From>(Limits::max())) return Limits::max();
  }
  return static_cast<To>(value);
}

// The divisor of an integer is not zero. MIN / -1 would trap.
template <bool kRemainder, typename T>
T divide(T a, T b) {
  if constexpr (std::is_floating_point_v<T>) {
    return kRemainder ? std::fmod(a, b) : a / b;
  } else {
    if (b == -1) return kRemainder ? 0 : static_cast<T>(-wrapping(a));
    return kRemainder ? a % b : a / b;
  }
}

template <Opcode kOp, typename T, typename Right>
auto compute(T a, Right b) {
  constexpr int kShiftMask = sizeof(T) * 8 - 1;
  // clang-format off
  if constexpr (isBetween(kOp, Iadd, Dadd)) return wrapping(a) + wrapping(b);
  else if constexpr (isBetween(kOp, Isub, Dsub)) return wrapping(a) - wrapping(b);
  else if constexpr (isBetween(kOp, Imul, Dmul)) return wrapping(a) * wrapping(b);
  else if constexpr (isBetween(kOp, Idiv, Ddiv)) return divide<false>(a, b);
  else if constexpr (isBetween(kOp, Irem, Drem)) return divide<true>(a, b);
  else if constexpr (isBetween(kOp, Ishl, Lshl)) return wrapping(a) << (b & kShiftMask);
  else if constexpr (isBetween(kOp, Ishr, Lshr)) return a >> (b & kShiftMask);
  else if constexpr (isBetween(kOp, Iushr, Lushr)) return wrapping(a) >> (b & kShiftMask);
  else if constexpr (isBetween(kOp, Iand, Land)) return a & b;
  else if constexpr (isBetween(kOp, Ior, Lor)) return a | b;
  else if constexpr (isBetween(kOp, Ixor, Lxor)) return a ^ b;
  else if constexpr (kOp == Fcmpg || kOp == Dcmpg) return a < b ? -1 : a == b ? 0 : 1;
  else return a > b ? 1 : a == b ? 0 : -1;
  // clang-format on
}

template <Opcode kOp, bool kImmediate>
void runBinary(Operation* op, Slot* r, Thread& thread) {
  const auto a = fromSlot<TypeOf<info(kOp).pops[0]>>(r[op->b]);
  const auto b = fromSlot<TypeOf<info(kOp).pops[1]>>(kImmediate ? op->value : r[op->c]);
  if constexpr (kOp == Idiv || kOp == Ldiv || kOp == Irem || kOp == Lrem) {
    if (b == 0) return raiseFault(op, r, thread, Fault::DivideByZero);
  }
  r[op->a] = toSlot(compute<kOp>(a, b));
  run(op + 1, r, thread);
}

template <Opcode kOp>
void runUnary(Operation* op, Slot* r, Thread& thread) {
  const auto a = fromSlot<TypeOf<info(kOp).pops[0]>>(r[op->b]);
  // clang-format off
  if constexpr (isBetween(kOp, Ineg, Dneg)) r[op->a] = toSlot(-wrapping(a));
  else if constexpr (kOp == I2b) r[op->a] = toSlot(static_cast<int8_t>(a));
  else if constexpr (kOp == I2c) r[op->a] = toSlot(static_cast<uint16_t>(a));
  else if constexpr (kOp == I2s) r[op->a] = toSlot(static_cast<int16_t>(a));
  else r[op->a] = toSlot(convert<TypeOf<info(kOp).pushes[0]>>(a));
  // clang-format on
  run(op + 1, r, thread);
}

constexpr size_t kArithmeticOpcodes = Dcmpg - Iadd + 1;

}  // namespace

void move(Operation* op, Slot* r, Thread& thread) {
  r[op->a] = r[op->b];
  run(op + 1, r, thread);
}

void constant(Operation* op, Slot* r, Thread& thread) {
  r[op->a] = op->value;
  run(op + 1, r, thread);
}

void clear(Operation* op, Slot* r, Thread& thread) {
  for (uint32_t i = op->a; i < op->b; ++i) storePlain(r[i], 0);
  run(op + 1, r, thread);
}

Handler unary(Opcode op) {
  return instantiate<kArithmeticOpcodes>(op - Iadd, []<size_t I>() -> Handler {
    if constexpr (info(Iadd + I).pops.size() == 1) return runUnary<Iadd + I>;
    return nullptr;
  });
}

Handler binary(Opcode op, bool immediate) {
  return instantiate<2 * kArithmeticOpcodes>(2 * (op - Iadd) + immediate,
                                             []<size_t I>() -> Handler {
                                               if constexpr (info(Iadd + I / 2).pops.size() == 2)
                                                 return runBinary<Iadd + I / 2, I % 2>;
                                               return nullptr;
                                             });
}

}  // namespace handlers
}  // namespace freezevm::vm
