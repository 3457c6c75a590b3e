// x86-64: the pure instructions. A result may share its register with any operand.
#include <stdexcept>

#include "jit/x64/emitter.h"

namespace freezevm::jit::x64 {
namespace {

using x86::CondCode;

// An operation on either size of float.
struct FloatOps {
  FloatOp single;
  FloatOp twice;

  FloatOp of(Type type) const { return type == Type::F32 ? single : twice; }
};

constexpr FloatOps kAdd = {{Inst::kIdAddss, Inst::kIdVaddss}, {Inst::kIdAddsd, Inst::kIdVaddsd}};
constexpr FloatOps kSub = {{Inst::kIdSubss, Inst::kIdVsubss}, {Inst::kIdSubsd, Inst::kIdVsubsd}};
constexpr FloatOps kMul = {{Inst::kIdMulss, Inst::kIdVmulss}, {Inst::kIdMulsd, Inst::kIdVmulsd}};
constexpr FloatOps kDiv = {{Inst::kIdDivss, Inst::kIdVdivss}, {Inst::kIdDivsd, Inst::kIdVdivsd}};
constexpr FloatOps kFromOtherFloat = {{Inst::kIdCvtsd2ss, Inst::kIdVcvtsd2ss},
                                      {Inst::kIdCvtss2sd, Inst::kIdVcvtss2sd}};
constexpr FloatOps kFromInteger = {{Inst::kIdCvtsi2ss, Inst::kIdVcvtsi2ss},
                                   {Inst::kIdCvtsi2sd, Inst::kIdVcvtsi2sd}};
constexpr FloatOps kToInteger = {{Inst::kIdCvttss2si, Inst::kIdVcvttss2si},
                                 {Inst::kIdCvttsd2si, Inst::kIdVcvttsd2si}};
constexpr FloatOps kMoveBits = {{Inst::kIdMovd, Inst::kIdVmovd}, {Inst::kIdMovq, Inst::kIdVmovq}};
constexpr FloatOp kXor = {Inst::kIdXorps, Inst::kIdVxorps};
constexpr FloatOp kAnd = {Inst::kIdAndps, Inst::kIdVandps};
constexpr FloatOp kSqrt = {Inst::kIdSqrtsd, Inst::kIdVsqrtsd};

constexpr Location kFloatScratchPlace = Location::in(kFirstFloat + 15);

unsigned bitsOf(Type type) { return type == Type::I32 || type == Type::F32 ? 32 : 64; }

}  // namespace

void Emitter::emitArithmetic(const Step& step) {
  const Instr& instr = *step.instr;
  if (instr.is(Op::Convert)) return emitConvert(step);
  if (instr.is(Op::Bitcast)) return emitBitcast(step);
  if (isFloat(instr.type)) return emitFloatArithmetic(step);
  switch (instr.op) {
    case Op::Add: return emitAdd(step);
    case Op::Sub: return emitSub(step);
    case Op::Mul: return emitMul(step);
    case Op::Div:
    case Op::Rem: return emitDivision(step);
    case Op::MulHigh:
      move(kScratch, step.operands[0]);
      as_.emit(Inst::kIdImul, x86::rdx, x86::rax, operand(step.operands[1], Type::I64));
      return move(step.result, Location::in(kRdx));
    case Op::And: return emitCommutative(Inst::kIdAnd, step);
    case Op::Or: return emitCommutative(Inst::kIdOr, step);
    case Op::Xor: return emitCommutative(Inst::kIdXor, step);
    case Op::Shl: return emitShift(step, Inst::kIdShl, Inst::kIdShlx);
    case Op::Shr: return emitShift(step, Inst::kIdSar, Inst::kIdSarx);
    case Op::UShr: return emitShift(step, Inst::kIdShr, Inst::kIdShrx);
    case Op::Neg:
      move(step.result, step.operands[0]);
      as_.neg(gp(step.result, instr.type));
      return;
    case Op::LeadingZeros: return emitLeadingZeros(step);
    case Op::Narrow: return widen(step.result, gp(step.operands[0], instr.width), instr.width);
    case Op::Compare: return emitCompare(step);
    case Op::Select: return emitSelect(step);
    default: throw std::logic_error("not an integer operation");
  }
}

void Emitter::emitFloatArithmetic(const Step& step) {
  const Type type = step.instr->type;
  auto binary = [&](const FloatOps& ops, bool commutes) {
    const bool swaps = commutes && step.operands[1] == step.result;
    floatBinary(ops.of(type), step.result, step.operands[swaps ? 1 : 0],
                operand(step.operands[swaps ? 0 : 1], type));
  };
  auto masked = [&](FloatOp op, uint64_t mask) {
    loadConstant(kFloatScratchPlace, static_cast<int64_t>(mask));
    floatBinary(op, step.result, step.operands[0], kFloatScratch);
  };
  const uint64_t sign = uint64_t{1} << (bitsOf(type) - 1);
  switch (step.instr->op) {
    case Op::Add: return binary(kAdd, true);
    case Op::Sub: return binary(kSub, false);
    case Op::Mul: return binary(kMul, true);
    case Op::Div: return binary(kDiv, false);
    case Op::Neg: return masked(kXor, sign);
    case Op::Abs: return masked(kAnd, sign - 1);
    case Op::Sqrt: return floatUnary(kSqrt, step.result, step.operands[0]);
    default: throw std::logic_error("not a float operation");
  }
}

void Emitter::floatBinary(FloatOp op, Location to, Location left, const asmjit::Operand& right) {
  if (extended_) {
    as_.emit(op.avx, xmm(to), xmm(left), right);
    return;
  }
  const Location work = to != left && right == xmm(to) ? kFloatScratchPlace : to;
  move(work, left);
  as_.emit(op.sse, xmm(work), right);
  move(to, work);
}

// These keep the upper part of their destination. Taking it from the source avoids waiting for
// whatever was there.
void Emitter::floatUnary(FloatOp op, Location to, Location from) {
  if (!extended_) move(to, from);
  floatBinary(op, to, extended_ ? from : to, xmm(extended_ ? from : to));
}

void Emitter::emitAdd(const Step& step) {
  const Location left = step.operands[0];
  const Location right = step.operands[1];
  if (step.result == left || step.result == right || right.isStack()) {
    return emitCommutative(Inst::kIdAdd, step);
  }
  as_.lea(gp(step.result, step.instr->type),
          right.isConstant() ? x86::ptr(gp(left), static_cast<int32_t>(right.value))
                             : x86::ptr(gp(left), gp(right)));
}

void Emitter::emitSub(const Step& step) {
  const Type type = step.instr->type;
  const x86::Gp result = gp(step.result, type);
  if (step.result == step.operands[1] && step.result != step.operands[0]) {
    as_.neg(result);
    as_.add(result, gp(step.operands[0], type));
    return;
  }
  move(step.result, step.operands[0]);
  as_.emit(Inst::kIdSub, result, operand(step.operands[1], type));
}

void Emitter::emitMul(const Step& step) {
  if (!step.operands[1].isConstant()) return emitCommutative(Inst::kIdImul, step);
  const Type type = step.instr->type;
  const Location left = step.operands[0];
  const int64_t factor = step.operands[1].value;
  if (factor == 3 || factor == 5 || factor == 9) {
    const unsigned shift = std::countr_zero(static_cast<uint64_t>(factor - 1));
    as_.lea(gp(step.result, type), x86::ptr(gp(left), gp(left), shift));
  } else {
    as_.imul(gp(step.result, type), gp(left, type), factor);
  }
}

void Emitter::emitCommutative(asmjit::InstId op, const Step& step) {
  const Type type = step.instr->type;
  const bool swaps = step.operands[1] == step.result;
  move(step.result, step.operands[swaps ? 1 : 0]);
  as_.emit(op, gp(step.result, type), operand(step.operands[swaps ? 0 : 1], type));
}

void Emitter::emitDivision(const Step& step) {
  const Instr& instr = *step.instr;
  const x86::Gp quotient = gp(kScratch, instr.type);
  const x86::Gp remainder = gp(Location::in(kRdx), instr.type);
  const asmjit::Operand divisor = operand(step.operands[1], instr.type);
  const Label done = as_.newLabel();
  move(kScratch, step.operands[0]);
  if (!instr.args[1]->isConst() || instr.args[1]->isConst(-1)) {  // idiv traps on MIN / -1.
    as_.emit(Inst::kIdCmp, divisor, -1);
    as_.je(aside("division by -1", &instr, [=, this] {
      as_.neg(quotient);
      as_.xor_(x86::edx, x86::edx);
      as_.jmp(done);
    }));
  }
  as_.emit(instr.type == Type::I32 ? Inst::kIdCdq : Inst::kIdCqo, remainder, quotient);
  as_.emit(Inst::kIdIdiv, remainder, quotient, divisor);
  as_.bind(done);
  move(step.result, instr.is(Op::Div) ? kScratch : Location::in(kRdx));
}

void Emitter::emitShift(const Step& step, asmjit::InstId classic, asmjit::InstId flagless) {
  const Type type = step.instr->type;
  const Location value = step.operands[0];
  const Location count = step.operands[1];
  if (count.isConstant()) {
    move(step.result, value);
    as_.emit(classic, gp(step.result, type), count.value & (bitsOf(type) - 1));
  } else if (extended_) {
    as_.emit(flagless, gp(step.result, type), gp(value, type), gp(count, type));
  } else {
    const Location work = step.result == Location::in(kRcx) ? kScratch : step.result;
    move(Location::in(kRcx), count);
    move(work, value);
    as_.emit(classic, gp(work, type), x86::cl);
    move(step.result, work);
  }
}

void Emitter::emitLeadingZeros(const Step& step) {
  const Type type = step.instr->args[0]->type;
  const x86::Gp result = gp(step.result, type);
  const x86::Gp value = gp(step.operands[0], type);
  if (extended_) {
    // On some cores lzcnt waits for its destination.
    if (step.result != step.operands[0]) loadConstant(step.result, 0);
    as_.lzcnt(result, value);
    return;
  }
  const unsigned top = bitsOf(type) - 1;
  as_.mov(x86::eax, 2 * top + 1);  // For zero: the xor turns this into the width.
  as_.bsr(result, value);
  as_.cmovz(result, gp(kScratch, type));
  as_.xor_(result.r32(), top);
}

void Emitter::emitConvert(const Step& step) {
  const Type to = step.instr->type;
  const Type from = step.instr->args[0]->type;
  const Location value = step.operands[0];
  if (isFloat(from) && isFloat(to)) return floatUnary(kFromOtherFloat.of(to), step.result, value);
  if (isFloat(from)) return emitFloatToInteger(step);
  if (isFloat(to)) {
    loadConstant(step.result, 0);  // So as not to wait for the old value.
    floatBinary(kFromInteger.of(to), step.result, step.result, gp(value, from));
  } else if (to == Type::I64) {
    as_.movsxd(gp(step.result), gp(value, Type::I32));
  } else {
    as_.mov(gp(step.result, Type::I32), gp(value, Type::I32));
  }
}

// The processor gives MIN for NaN and for all that is out of range; Java wants 0, MIN or MAX.
void Emitter::emitFloatToInteger(const Step& step) {
  const Type from = step.instr->args[0]->type;
  const Location value = step.operands[0];
  const x86::Gp result = gp(step.result, step.instr->type);
  const Label done = as_.newLabel();
  as_.emit(encoding(kToInteger.of(from)), result, xmm(value));
  as_.cmp(result, 1);  // Only MIN overflows.
  as_.jo(aside("saturation", step.instr, [=, this] {
    loadConstant(kFloatScratchPlace, 0);
    as_.xor_(x86::eax, x86::eax);
    compareFloats(from, value, kFloatScratchPlace);
    as_.cmovp(result.r64(), x86::rax);
    as_.jb(done);
    as_.not_(result);
    as_.jmp(done);
  }));
  as_.bind(done);
}

void Emitter::emitBitcast(const Step& step) {
  const Type to = step.instr->type;
  const Type from = step.instr->args[0]->type;
  as_.emit(encoding(kMoveBits.of(isFloat(to) ? to : from)), operand(step.result, to),
           operand(step.operands[0], from));
}

// (greater) - (less), where NaN counts as less. For NaN to give 1, it compares the other way round.
void Emitter::emitCompare(const Step& step) {
  const Type type = step.instr->args[0]->type;
  const bool swaps = isFloat(type) && step.instr->imm > 0;
  const Location left = step.operands[swaps ? 1 : 0];
  const Location right = step.operands[swaps ? 0 : 1];
  const x86::Gp result = gp(step.result, Type::I32);
  as_.xor_(x86::eax, x86::eax);
  if (isFloat(type)) {
    compareFloats(type, left, right);
  } else {
    as_.cmp(gp(left), gp(right));
  }
  as_.set(isFloat(type) ? CondCode::kUnsignedGT : CondCode::kSignedGT, x86::al);
  as_.mov(result, -1);
  as_.cmov(isFloat(type) ? CondCode::kUnsignedGE : CondCode::kSignedGE, result, x86::eax);
  if (swaps) as_.neg(result);
}

void Emitter::emitSelect(const Step& step) {
  const Type type = step.instr->type;
  const x86::Gp result = gp(step.result, type);
  CondCode condition = compare(step);
  Location chosen = step.operands[2];
  Location other = step.operands[3];
  if (chosen == step.result || (chosen.isConstant() && other != step.result)) {
    std::swap(chosen, other);
    condition = x86::negateCond(condition);
  }
  // Plain moves from here on, since they keep the flags.
  if (chosen.isConstant()) {
    as_.mov(gp(kScratch, type), chosen.value);
    chosen = kScratch;
  }
  if (other != step.result) as_.emit(Inst::kIdMov, result, operand(other, type));
  as_.emit(Inst::cmovccFromCond(condition), result, operand(chosen, type));
}

// `from` is as wide as `width`, which is not a float's.
void Emitter::widen(Location to, const asmjit::Operand& from, Width width) {
  const asmjit::InstId op = sizeOf(width) >= 4    ? Inst::kIdMov
                            : width == Width::U16 ? Inst::kIdMovzx
                                                  : Inst::kIdMovsx;
  as_.emit(op, gp(to, sizeOf(width) == 8 ? Type::I64 : Type::I32), from);
}

}  // namespace freezevm::jit::x64
