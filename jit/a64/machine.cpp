// x15 to x17 and v31 are the emitter's scratch registers, x28 holds the thread, and x29 the frame.
// x18 belongs to the platform and x30 to calls.
#include "jit/a64/machine.h"

#include <array>

#include "jit/a64/immediates.h"

namespace freezevm::jit::a64 {
namespace {

constexpr Register v(unsigned number) { return kFirstFloat + number; }

constexpr RegisterSet range(Register first, Register last) {
  return bit(last) + (bit(last) - bit(first));
}

constexpr RegisterSet kCallerSaved = range(0, 14) | range(v(0), v(7)) | range(v(16), v(30));
constexpr RegisterSet kCalleeSaved = range(19, 27) | range(v(8), v(15));

constexpr std::array<Register, 8> kIntegerArguments = {0, 1, 2, 3, 4, 5, 6, 7};
constexpr std::array<Register, 5> kHelperArguments = {1, 2, 3, 4, 5};
constexpr std::array<Register, 8> kFloatArguments = {v(0), v(1), v(2), v(3),
                                                     v(4), v(5), v(6), v(7)};

bool isImmediate(const Instr* value) {
  return value->isConst() && !isFloat(value->type) && fitsImmediate(value->imm);
}

bool isMask(const Instr* value) {
  if (!value->isConst()) return false;
  if (value->type != Type::I32) return asmjit::a64::Utils::isLogicalImm(value->imm, 64);
  return asmjit::a64::Utils::isLogicalImm(static_cast<uint32_t>(value->imm), 32);
}

bool encodesComparand(const Instr& instr, size_t operand) {
  const Instr* value = instr.args[operand];
  if (isFloat(value->type)) return operand == 1 && value->isConst(0);
  return isImmediate(value) && (operand == 1 || !isImmediate(instr.args[1]));
}

// A zero can often be the zero register.
bool encodes(const Instr& instr, size_t operand) {
  const Instr* value = instr.args[operand];
  if (instr.isAccess() && operand == 1) return value->isConst();
  switch (instr.op) {
    case Op::Store: return operand == 2 && value->isConst(0);
    case Op::Add:
    case Op::Sub: return operand == 1 && isImmediate(value);
    case Op::And:
    case Op::Or:
    case Op::Xor: return operand == 1 && isMask(value);
    case Op::Shl:
    case Op::Shr:
    case Op::UShr: return operand == 1 && value->isConst();
    case Op::Select:
    case Op::Branch: return operand < 2 ? encodesComparand(instr, operand) : value->isConst(0);
    default: return false;
  }
}

Use useOf(const Instr& instr, size_t operand) {
  return encodes(instr, operand) ? Use::Immediate : Use::InRegister;
}

RegisterSet temporariesOf(const Instr& /*instr*/) { return 0; }

// An atomic instruction is a loop, which may need its operands again.
bool writesResultEarly(const Instr& instr) {
  return instr.is(Op::NewArray) || (instr.isAccess() && !instr.is(Op::Load));
}

constexpr Machine kMachine = {.allocatable = kCallerSaved | kCalleeSaved,
                              .helperClobbers = kCallerSaved,
                              .scratch = 16,
                              .floatScratch = v(31),
                              .method = 8,
                              .result = 0,
                              .exception = 1,
                              .integerArguments = kIntegerArguments,
                              .floatArguments = kFloatArguments,
                              .helperArguments = kHelperArguments,
                              .useOf = useOf,
                              .temporariesOf = temporariesOf,
                              .writesResultEarly = writesResultEarly};

}  // namespace

const Machine& machine() { return kMachine; }

}  // namespace freezevm::jit::a64
