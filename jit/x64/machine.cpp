// rax and xmm15 are the emitter's scratch registers, r15 holds the thread, and rbp the frame.
#include "jit/x64/machine.h"

#include <array>

namespace freezevm::jit::x64 {
namespace {

constexpr Register xmm(unsigned number) { return kFirstFloat + number; }

constexpr RegisterSet kFloats = RegisterSet{0x7fff} << kFirstFloat;
constexpr RegisterSet kIntegers = 0xffff & ~setOf({kRax, kRsp, kRbp, kR15});
constexpr RegisterSet kCallerSaved = setOf({kRcx, kRdx, kRsi, kRdi, kR8, kR9, kR10, kR11});

// C's order, but for the thread's place, which comes last.
constexpr std::array<Register, 6> kIntegerArguments = {kRsi, kRdx, kRcx, kR8, kR9, kRdi};
constexpr std::array<Register, 5> kHelperArguments = {kRsi, kRdx, kRcx, kR8, kR9};
constexpr std::array<Register, 8> kFloatArguments = {xmm(0), xmm(1), xmm(2), xmm(3),
                                                     xmm(4), xmm(5), xmm(6), xmm(7)};

bool isImmediate(const Instr* value) {
  return value->isConst() && !isFloat(value->type) && fitsImmediate(value->imm);
}

Use immediateOr(Use otherwise, const Instr* value) {
  return isImmediate(value) ? Use::Immediate : otherwise;
}

// Float constants are read from beside the code.
Use secondOperandUse(const Instr* value) {
  return value->isConst() && isFloat(value->type) ? Use::Immediate
                                                  : immediateOr(Use::Readable, value);
}

Use comparisonUse(const Instr& instr, size_t operand) {
  const Instr* left = instr.args[0];
  const Instr* right = instr.args[1];
  if (isFloat(left->type)) return Use::InRegister;
  if (isImmediate(right)) return operand == 1 ? Use::Immediate : Use::Readable;
  if (isImmediate(left)) return operand == 0 ? Use::Immediate : Use::Readable;
  return operand == 0 ? Use::InRegister : Use::Readable;
}

Use accessUse(const Instr& access, size_t operand) {
  const Instr* value = access.args[operand];
  if (operand >= 2) {
    const bool isDesired = access.is(Op::CompareExchange) && operand == 3;
    const bool fits = value->isConst() && (sizeOf(access.width) < 8 || fitsImmediate(value->imm));
    return fits && !isDesired ? Use::Immediate : Use::InRegister;
  }
  // A constant joins the displacement if that still fits, and a base only if the index did.
  if (!isImmediate(access.index()) || !isImmediate(value)) return Use::InRegister;
  const int64_t offset = access.imm + access.index()->imm * (1 << access.scale);
  const bool fits = fitsImmediate(offset) && (operand == 1 || fitsImmediate(offset + value->imm));
  return fits ? Use::Immediate : Use::InRegister;
}

Use useOf(const Instr& instr, size_t operand) {
  if (instr.isAccess()) return accessUse(instr, operand);
  const Instr* value = instr.args[operand];
  switch (instr.op) {
    case Op::Add:
    case Op::Sub:
    case Op::Mul:
    case Op::And:
    case Op::Or:
    case Op::Xor: return operand == 0 ? Use::InRegister : secondOperandUse(value);
    case Op::Div:
      if (isFloat(instr.type)) return operand == 0 ? Use::InRegister : secondOperandUse(value);
      [[fallthrough]];
    case Op::Rem:
    case Op::MulHigh: return value->isConst() && operand == 0 ? Use::Immediate : Use::Readable;
    case Op::Shl:
    case Op::Shr:
    case Op::UShr: return operand == 0 ? Use::InRegister : immediateOr(Use::InRegister, value);
    case Op::Select:
      if (operand >= 2) return immediateOr(Use::Readable, value);
      [[fallthrough]];
    case Op::Branch: return comparisonUse(instr, operand);
    case Op::NewArray: return immediateOr(Use::InRegister, value);
    default: return Use::InRegister;
  }
}

template <bool kExtended>
RegisterSet temporariesOf(const Instr& instr) {
  switch (instr.op) {
    case Op::Div: return isFloat(instr.type) ? 0 : bit(kRdx);
    case Op::Rem:
    case Op::MulHigh:
    case Op::MonitorEnter:
    case Op::MonitorExit:
    case Op::Switch: return bit(kRdx);
    case Op::Shl:
    case Op::Shr:
    case Op::UShr: return kExtended || instr.args[1]->isConst() ? 0 : bit(kRcx);
    default: return 0;
  }
}

bool writesResultEarly(const Instr& instr) { return instr.is(Op::NewArray); }

template <bool kExtended>
constexpr Machine kMachine = {.allocatable = kIntegers | kFloats,
                              .helperClobbers = kCallerSaved | kFloats,
                              .scratch = kRax,
                              .floatScratch = xmm(15),
                              .method = kRbx,
                              .result = kRax,
                              .exception = kRdx,
                              .integerArguments = kIntegerArguments,
                              .floatArguments = kFloatArguments,
                              .helperArguments = kHelperArguments,
                              .useOf = useOf,
                              .temporariesOf = temporariesOf<kExtended>,
                              .writesResultEarly = writesResultEarly};

}  // namespace

const Machine& machine(bool extended) { return extended ? kMachine<true> : kMachine<false>; }

}  // namespace freezevm::jit::x64
