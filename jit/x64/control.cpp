// x86-64: comparisons, branches and switches.
#include <algorithm>

#include "jit/x64/emitter.h"

namespace freezevm::jit::x64 {

using x86::CondCode;

void Emitter::jump(const Label& target) { as_.jmp(target); }

void Emitter::jumpIfThrown(const Label& target) {
  as_.test(x86::rdx, x86::rdx);
  as_.jnz(target);
}

void Emitter::alignLoop() { as_.align(asmjit::AlignMode::kCode, kCodeAlignment); }

CondCode Emitter::compare(Cond cond, const asmjit::Operand& left, const asmjit::Operand& right) {
  const bool swapped = left.isImm();
  const asmjit::Operand& first = swapped ? right : left;
  const asmjit::Operand& second = swapped ? left : right;
  if (first.isReg() && second.isImm() && second.as<asmjit::Imm>().value() == 0) {
    as_.emit(Inst::kIdTest, first, first);
  } else {
    as_.emit(Inst::kIdCmp, first, second);
  }
  const CondCode holds = cond == Cond::Equal  ? CondCode::kEqual
                         : cond == Cond::Less ? CondCode::kSignedLT
                                              : CondCode::kUnsignedLT;
  return swapped ? x86::reverseCond(holds) : holds;
}

CondCode Emitter::compare(const Step& step) {
  const Type type = step.instr->args[0]->type;
  return compare(step.instr->cond, operand(step.operands[0], type),
                 operand(step.operands[1], type));
}

// Sets the flags as an unsigned comparison would; NaN sets parity, zero and carry.
void Emitter::compareFloats(Type type, Location left, Location right) {
  const FloatOp op = type == Type::F32 ? FloatOp{Inst::kIdUcomiss, Inst::kIdVucomiss}
                                       : FloatOp{Inst::kIdUcomisd, Inst::kIdVucomisd};
  as_.emit(encoding(op), xmm(left), xmm(right));
}

void Emitter::emitBranch(const Step& step) {
  if (isFloat(step.instr->args[0]->type)) return branchOnFloats(step);
  branchOn(compare(step), *step.instr);
}

void Emitter::branchOnFloats(const Step& step) {
  const Instr& branch = *step.instr;
  // With the operands swapped, "above" is false for NaN.
  compareFloats(branch.args[0]->type, step.operands[1], step.operands[0]);
  if (branch.cond == Cond::Less) return branchOn(CondCode::kUnsignedGT, branch);
  if (branch.cond == Cond::LessEqual) return branchOn(CondCode::kUnsignedGE, branch);
  as_.jp(labelOf(branch.block->succs[1]));
  branchOn(CondCode::kEqual, branch);
}

void Emitter::branchOn(CondCode condition, const Instr& branch) {
  const Fork fork = forkOf(branch);
  as_.j(fork.negated ? x86::negateCond(condition) : condition, fork.target);
  goTo(fork.otherwise);
}

void Emitter::emitSwitch(const Step& step) {
  const Label table = as_.newLabel();
  switchTables_.emplace_back(table, step.instr->block);
  as_.lea(x86::rax, x86::ptr(table));
  as_.movsxd(x86::rdx, x86::dword_ptr(x86::rax, gp(step.operands[0]), 2));
  as_.add(x86::rax, x86::rdx);
  as_.jmp(x86::rax);
}

bool Emitter::emitFused(const Step& first, const Step& second) {
  if (!second.instr->is(Op::Branch)) return false;
  if (first.instr->is(Op::Load)) return fuseLoadAndBranch(first, second);
  return first.instr->is(Op::And) && fuseMaskAndBranch(first, second);
}

// Class checks, range checks and tests of flags compare straight with memory.
bool Emitter::fuseLoadAndBranch(const Step& load, const Step& branch) {
  const bool loadIsLeft = branch.operands[0] == load.result;
  const Location other = branch.operands[loadIsLeft ? 1 : 0];
  const Width width = load.instr->width;
  // A narrow value is not extended here, so it can only be matched with a constant of its range.
  const bool isMatch = branch.instr->cond == Cond::Equal && other.isConstant() &&
                       other.value >= 0 &&
                       other.value < int64_t{1} << (8 * std::min(sizeOf(width), 4U) - 1);
  const bool isWhole = width == Width::I32 || width == Width::I64 || width == Width::Ref;
  if (other.isStack() || isFloat(load.instr->type) || !(isWhole || isMatch)) return false;

  const asmjit::Operand memory = addressOf(load);
  const asmjit::Operand value = operand(other, load.instr->type);
  const Cond cond = branch.instr->cond;
  markEffect(*load.instr);
  branchOn(loadIsLeft ? compare(cond, memory, value) : compare(cond, value, memory), *branch.instr);
  return true;
}

bool Emitter::fuseMaskAndBranch(const Step& mask, const Step& branch) {
  if (branch.instr->cond != Cond::Equal || branch.operands[1] != Location::constant(0) ||
      mask.operands[1].isStack()) {
    return false;
  }
  const Type type = mask.instr->type;
  as_.emit(Inst::kIdTest, gp(mask.operands[0], type), operand(mask.operands[1], type));
  branchOn(CondCode::kZero, *branch.instr);
  return true;
}

}  // namespace freezevm::jit::x64
