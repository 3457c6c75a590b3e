// AArch64: comparisons, branches and switches.
#include "jit/a64/emitter.h"

namespace freezevm::jit::a64 {

void Emitter::jump(const Label& target) { as_.b(target); }

// A conditional branch reaches 1 MiB. In larger code it skips an unconditional one.
void Emitter::jumpIf(CondCode condition, const Label& target) {
  if (reach_ == Reach::Near) {
    as_.b(condition, target);
    return;
  }
  const Label skip = as_.newLabel();
  as_.b(asmjit::arm::negateCond(condition), skip);
  as_.b(target);
  as_.bind(skip);
}

void Emitter::jumpIfZero(bool zero, const arm::Gp& value, const Label& target) {
  if (reach_ == Reach::Near) {
    as_.emit(zero ? Inst::kIdCbz : Inst::kIdCbnz, value, target);
    return;
  }
  as_.cmp(value, 0);
  jumpIf(zero ? CondCode::kEQ : CondCode::kNE, target);
}

void Emitter::jumpIfThrown(const Label& target) { jumpIfZero(false, arm::x1, target); }

void Emitter::alignLoop() { as_.align(asmjit::AlignMode::kCode, 16); }

CondCode Emitter::compare(const Step& step) {
  const Type type = step.instr->args[0]->type;
  const Cond cond = step.instr->cond;
  const bool swapped = step.operands[0].isConstant();
  const Location left = step.operands[swapped ? 1 : 0];
  const Location right = step.operands[swapped ? 0 : 1];
  if (isFloat(type)) {
    as_.emit(Inst::kIdFcmp_v, vec(left, type),
             right.isConstant() ? asmjit::Operand(asmjit::Imm(0)) : vec(right, type));
  } else if (!right.isConstant()) {
    as_.cmp(gp(left, type), gp(right, type));
  } else if (right.value < 0) {
    as_.cmn(gp(left, type), -right.value);
  } else {
    as_.cmp(gp(left, type), right.value);
  }
  switch (cond) {
    case Cond::Equal: return CondCode::kEQ;
    case Cond::LessEqual: return CondCode::kLS;  // Like MI, it is false for NaN.
    case Cond::Below: return swapped ? CondCode::kHI : CondCode::kLO;
    default: return isFloat(type) ? CondCode::kMI : swapped ? CondCode::kGT : CondCode::kLT;
  }
}

// The branch is there even if both ways lead to one place: it is a control dependency.
void Emitter::emitBranch(const Step& step) {
  const Instr& branch = *step.instr;
  const Type type = branch.args[0]->type;
  if (isFloat(type) || branch.cond != Cond::Equal || step.operands[1] != Location::constant(0)) {
    return branchOn(compare(step), branch);
  }
  const Fork fork = forkOf(branch);
  jumpIfZero(!fork.negated, gp(step.operands[0], type), fork.target);
  goTo(fork.otherwise);
}

void Emitter::branchOn(CondCode condition, const Instr& branch) {
  const Fork fork = forkOf(branch);
  jumpIf(fork.negated ? asmjit::arm::negateCond(condition) : condition, fork.target);
  goTo(fork.otherwise);
}

void Emitter::emitSwitch(const Step& step) {
  const Label table = as_.newLabel();
  as_.adr(arm::x16, table);
  as_.add(arm::x16, arm::x16, gp(step.operands[0]), arm::lsl(2));
  as_.br(arm::x16);
  as_.bind(table);
  for (const Block* succ : step.instr->block->succs) as_.b(labelOf(succ));
}

bool Emitter::emitFused(const Step& first, const Step& second) {
  const Instr& branch = *second.instr;
  if (!branch.is(Op::Branch)) return fuseIntoSum(first, second);
  if (!first.instr->is(Op::And) || branch.cond != Cond::Equal ||
      second.operands[1] != Location::constant(0)) {
    return false;
  }
  const Type type = first.instr->type;
  const Location mask = first.operands[1];
  if (mask.isConstant()) {
    as_.tst(gp(first.operands[0], type), type == Type::I32 ? mask.value & 0xffffffff : mask.value);
  } else {
    as_.tst(gp(first.operands[0], type), gp(mask, type));
  }
  branchOn(CondCode::kEQ, branch);
  return true;
}

}  // namespace freezevm::jit::a64
