// AArch64: the pure instructions. A result may share its register with any operand.
#include <stdexcept>

#include "jit/a64/emitter.h"

namespace freezevm::jit::a64 {
namespace {

int64_t shiftCount(const Step& shift) {
  return shift.operands[1].value & (shift.instr->type == Type::I32 ? 31 : 63);
}

}  // namespace

void Emitter::emitArithmetic(const Step& step) {
  const Instr& instr = *step.instr;
  if (instr.is(Op::Convert)) return emitConvert(step);
  if (instr.is(Op::Bitcast)) return emitPlainly(Inst::kIdFmov_v, step);
  if (isFloat(instr.type)) return emitFloatArithmetic(step);
  const arm::Gp result = gp(step.result, instr.type);
  auto operand = [&](size_t i) { return gp(step.operands[i], instr.args[i]->type); };
  switch (instr.op) {
    case Op::Add:
    case Op::Sub: return emitAddOrSub(step);
    case Op::Mul: return emitPlainly(Inst::kIdMul, step);
    case Op::Div: return emitPlainly(Inst::kIdSdiv, step);  // MIN / -1 gives MIN, as in Java.
    case Op::Rem:
      as_.sdiv(gp(kScratch, instr.type), operand(0), operand(1));
      as_.msub(result, gp(kScratch, instr.type), operand(1), operand(0));
      return;
    case Op::MulHigh: return emitPlainly(Inst::kIdSmulh, step);
    case Op::And: return emitLogical(Inst::kIdAnd, step);
    case Op::Or: return emitLogical(Inst::kIdOrr, step);
    case Op::Xor: return emitLogical(Inst::kIdEor, step);
    case Op::Shl: return emitShift(Inst::kIdLsl, step);
    case Op::Shr: return emitShift(Inst::kIdAsr, step);
    case Op::UShr: return emitShift(Inst::kIdLsr, step);
    case Op::Neg: return emitPlainly(Inst::kIdNeg, step);
    case Op::LeadingZeros: as_.clz(gp(step.result, instr.args[0]->type), operand(0)); return;
    case Op::Narrow: return widen(step.result, step.operands[0], instr.width);
    case Op::Compare: return emitCompare(step);
    case Op::Select: as_.csel(result, operand(2), operand(3), compare(step)); return;
    default: throw std::logic_error("not an integer operation");
  }
}

void Emitter::emitFloatArithmetic(const Step& step) {
  switch (step.instr->op) {
    case Op::Add: return emitPlainly(Inst::kIdFadd_v, step);
    case Op::Sub: return emitPlainly(Inst::kIdFsub_v, step);
    case Op::Mul: return emitPlainly(Inst::kIdFmul_v, step);
    case Op::Div: return emitPlainly(Inst::kIdFdiv_v, step);
    case Op::Neg: return emitPlainly(Inst::kIdFneg_v, step);
    case Op::Abs: return emitPlainly(Inst::kIdFabs_v, step);
    case Op::Sqrt: return emitPlainly(Inst::kIdFsqrt_v, step);
    default: throw std::logic_error("not a float operation");
  }
}

// One instruction on the step's registers, each as wide as its type.
void Emitter::emitPlainly(asmjit::InstId op, const Step& step) {
  auto operand = [&](size_t i) { return reg(step.operands[i], step.instr->args[i]->type); };
  if (step.operands.size() == 1) {
    as_.emit(op, reg(step.result, step.instr->type), operand(0));
  } else {
    as_.emit(op, reg(step.result, step.instr->type), operand(0), operand(1));
  }
}

void Emitter::emitAddOrSub(const Step& step) {
  const bool adds = step.instr->is(Op::Add);
  if (!step.operands[1].isConstant()) return emitPlainly(adds ? Inst::kIdAdd : Inst::kIdSub, step);
  const Type type = step.instr->type;
  const int64_t amount = step.operands[1].value;
  addOffset(gp(step.result, type), gp(step.operands[0], type), adds ? amount : -amount);
}

void Emitter::emitLogical(asmjit::InstId op, const Step& step) {
  if (!step.operands[1].isConstant()) return emitPlainly(op, step);
  const Type type = step.instr->type;
  const int64_t mask = step.operands[1].value;
  as_.emit(op, gp(step.result, type), gp(step.operands[0], type),
           asmjit::Imm(type == Type::I32 ? mask & 0xffffffff : mask));
}

void Emitter::emitShift(asmjit::InstId op, const Step& step) {
  const Type type = step.instr->type;
  const Location count = step.operands[1];
  as_.emit(op, gp(step.result, type), gp(step.operands[0], type),
           count.isConstant() ? asmjit::Operand(asmjit::Imm(shiftCount(step))) : gp(count, type));
}

void Emitter::emitConvert(const Step& step) {
  const Type to = step.instr->type;
  const Type from = step.instr->args[0]->type;
  if (isFloat(to)) return emitPlainly(isFloat(from) ? Inst::kIdFcvt_v : Inst::kIdScvtf_v, step);
  // It saturates, and gives 0 for NaN, as Java does.
  if (isFloat(from)) return emitPlainly(Inst::kIdFcvtzs_v, step);
  if (to == Type::I64) return emitPlainly(Inst::kIdSxtw, step);
  as_.mov(gp(step.result, Type::I32), gp(step.operands[0], Type::I32));
}

// After a comparison with NaN, LT holds and MI does not.
void Emitter::emitCompare(const Step& step) {
  const Type type = step.instr->args[0]->type;
  const arm::Gp result = gp(step.result, Type::I32);
  as_.emit(isFloat(type) ? Inst::kIdFcmp_v : Inst::kIdCmp, reg(step.operands[0], type),
           reg(step.operands[1], type));
  as_.cset(result, CondCode::kNE);
  as_.cneg(result, result, isFloat(type) && step.instr->imm > 0 ? CondCode::kMI : CondCode::kLT);
}

// a + b * c, a - b * c, and the same with a left shift by a constant for the product.
bool Emitter::fuseIntoSum(const Step& term, const Step& sum) {
  const Type type = sum.instr->type;
  const bool adds = sum.instr->is(Op::Add);
  if (isFloat(type) || !(adds || sum.instr->is(Op::Sub))) return false;
  const bool termIsLeft = sum.operands[0] == term.result;
  const Location other = sum.operands[termIsLeft ? 1 : 0];
  if (other.isConstant() || (termIsLeft && !adds)) return false;
  if (term.instr->is(Op::Mul)) {
    as_.emit(adds ? Inst::kIdMadd : Inst::kIdMsub, gp(sum.result, type), gp(term.operands[0], type),
             gp(term.operands[1], type), gp(other, type));
    return true;
  }
  if (!term.instr->is(Op::Shl) || !term.operands[1].isConstant()) return false;
  as_.emit(adds ? Inst::kIdAdd : Inst::kIdSub, gp(sum.result, type), gp(other, type),
           gp(term.operands[0], type), asmjit::Imm(arm::lsl(shiftCount(term))));
  return true;
}

// From the low byte or halfword.
void Emitter::widen(Location to, Location from, Width width) {
  const asmjit::InstId op = width == Width::I8    ? Inst::kIdSxtb
                            : width == Width::I16 ? Inst::kIdSxth
                                                  : Inst::kIdUxth;
  as_.emit(op, gp(to, Type::I32), gp(from, Type::I32));
}

}  // namespace freezevm::jit::a64
