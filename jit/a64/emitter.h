// Encodes allocated IR for Armv8.0. Its members are in frames.cpp, control.cpp, arithmetic.cpp and
// memory.cpp, under the headings below.
#pragma once

#include <asmjit/arm.h>
#include <asmjit/arm/a64assembler.h>

#include "jit/a64/machine.h"
#include "jit/codegen/emitter.h"

namespace freezevm::jit::a64 {

namespace arm = asmjit::a64;
using arm::Inst;
using asmjit::arm::CondCode;

inline constexpr arm::Gp kThread = arm::x28;
inline constexpr Location kScratch = Location::in(16);
// Reaching a far word of the stack or of an object overwrites this one.
inline constexpr Location kSecondScratch = Location::in(17);
inline constexpr Location kThirdScratch = Location::in(15);

// A general register, as wide as the type. A constant must be zero, and gives the zero register.
inline arm::Gp gp(Location place, Type type = Type::I64) {
  const uint32_t id = place.isConstant() ? uint32_t{arm::Gp::kIdZr} : place.reg();
  return type == Type::I32 || type == Type::F32 ? arm::Gp(arm::w(id)) : arm::Gp(arm::x(id));
}

inline arm::Vec vec(Location place, Type type = Type::F64) {
  const uint32_t id = place.reg() - kFirstFloat;
  return type == Type::F32 ? arm::Vec(arm::s(id)) : arm::Vec(arm::d(id));
}

inline arm::Reg reg(Location place, Type type = Type::I64) {
  return place.isFloatRegister() ? arm::Reg(vec(place, type)) : arm::Reg(gp(place, type));
}

class Emitter final : public jit::Emitter {
 public:
  Emitter(const CodeOptions& options, Reach reach);

  void emitCallStub(std::span<const Type> parameters) override;

 private:
  // Frames, moves and calls.
  void openFrame() override;
  void returnToCaller() override;
  void move(Location to, Location from) override;
  void loadConstant(Location to, int64_t bits);
  void push(std::span<const Location> words) override;
  void pop(std::span<const Location> words) override;
  void forgetPushes() override { pushedBytes_ = 0; }
  void copyStackPointer(Register to) override;
  void callRuntime(RuntimeFunction function) override;
  void callMethod() override;
  void takeResult(Location to, Type type) override;
  arm::Mem stackWord(Location place);
  // The memory at base + offset, for an access of `bytes`.
  arm::Mem at(const arm::Gp& base, int64_t offset, unsigned bytes);
  void addOffset(const arm::Gp& to, const arm::Gp& from, int64_t offset);

  // Control.
  void jump(const Label& target) override;
  void jumpIfThrown(const Label& target) override;
  void alignLoop() override;
  void emitBranch(const Step& step) override;
  void emitSwitch(const Step& step) override;
  bool emitFused(const Step& first, const Step& second) override;
  void branchOn(CondCode condition, const Instr& branch);
  void jumpIf(CondCode condition, const Label& target);
  void jumpIfZero(bool zero, const arm::Gp& value, const Label& target);
  // Sets the flags, and gives the condition under which the step's test holds.
  CondCode compare(const Step& step);

  // Arithmetic.
  void emitArithmetic(const Step& step) override;
  void emitFloatArithmetic(const Step& step);
  void emitPlainly(asmjit::InstId op, const Step& step);
  void emitAddOrSub(const Step& step);
  void emitLogical(asmjit::InstId op, const Step& step);
  void emitShift(asmjit::InstId op, const Step& step);
  void emitConvert(const Step& step);
  void emitCompare(const Step& step);
  bool fuseIntoSum(const Step& term, const Step& sum);
  void widen(Location to, Location from, Width width);

  // Memory.
  void emitAccess(const Step& step) override;
  void emitOrdered(const Step& step);
  void emitCardMark(const Step& step) override;
  void emitAtomic(const Step& step);
  void emitFence(const Instr& fence) override;
  void emitCount(const Instr& count) override;
  void emitAllocation(const Step& step) override;
  void emitMonitor(const Step& step) override;
  arm::Mem addressOf(const Step& access);
  arm::Gp bareAddressOf(const Step& access);  // Ordered accesses take no offset.

  Reach reach_;
  arm::Assembler as_;
  uint32_t pushedBytes_ = 0;  // By which the stack pointer is below the frame for now.
};

}  // namespace freezevm::jit::a64
