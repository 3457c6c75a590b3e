// Encodes allocated IR for x86-64. Its members are in frames.cpp, control.cpp, arithmetic.cpp and
// memory.cpp, under the headings below.
#pragma once

#include <asmjit/x86.h>

#include <map>
#include <utility>
#include <vector>

#include "jit/codegen/emitter.h"
#include "jit/x64/machine.h"

namespace freezevm::jit::x64 {

namespace x86 = asmjit::x86;
namespace Inst = x86::Inst;

inline constexpr x86::Gp kThread = x86::r15;
inline constexpr x86::Xmm kFloatScratch = x86::xmm15;
inline constexpr Location kScratch = Location::in(kRax);

// A general register, as wide as the type.
inline x86::Gp gp(Location place, Type type = Type::I64) {
  return type == Type::I32 ? x86::Gp(x86::gpd(place.reg())) : x86::Gp(x86::gpq(place.reg()));
}

inline x86::Xmm xmm(Location place) { return x86::xmm(place.reg() - kFirstFloat); }

// One operation in its two encodings.
struct FloatOp {
  asmjit::InstId sse;
  asmjit::InstId avx;
};

class Emitter final : public jit::Emitter {
 public:
  explicit Emitter(const CodeOptions& options);

  void emitCallStub(std::span<const Type> parameters) override;

 private:
  // Frames, moves and calls.
  void openFrame() override;
  void returnToCaller() override;
  void move(Location to, Location from) override;
  void loadConstant(Location to, int64_t bits);
  void push(std::span<const Location> words) override;
  void pop(std::span<const Location> words) override;
  void copyStackPointer(Register to) override;
  void callRuntime(RuntimeFunction function) override;
  void callMethod() override;
  void takeResult(Location to, Type type) override;
  void emitData() override;
  x86::Mem stackWord(Location place, unsigned bytes = 8) const;
  x86::Mem literal(int64_t bits, unsigned bytes);
  asmjit::Operand operand(Location place, Type type);
  asmjit::InstId encoding(FloatOp op) const { return extended_ ? op.avx : op.sse; }

  // Control.
  void jump(const Label& target) override;
  void jumpIfThrown(const Label& target) override;
  void alignLoop() override;
  void emitBranch(const Step& step) override;
  void emitSwitch(const Step& step) override;
  bool emitFused(const Step& first, const Step& second) override;
  bool fuseLoadAndBranch(const Step& load, const Step& branch);
  bool fuseMaskAndBranch(const Step& mask, const Step& branch);
  void branchOn(x86::CondCode condition, const Instr& branch);
  void branchOnFloats(const Step& step);
  // Sets the flags, and gives the condition under which `left cond right`.
  x86::CondCode compare(Cond cond, const asmjit::Operand& left, const asmjit::Operand& right);
  x86::CondCode compare(const Step& step);
  void compareFloats(Type type, Location left, Location right);

  // Arithmetic.
  void emitArithmetic(const Step& step) override;
  void emitFloatArithmetic(const Step& step);
  void emitAdd(const Step& step);
  void emitSub(const Step& step);
  void emitMul(const Step& step);
  void emitCommutative(asmjit::InstId op, const Step& step);
  void emitDivision(const Step& step);
  void emitShift(const Step& step, asmjit::InstId classic, asmjit::InstId flagless);
  void emitLeadingZeros(const Step& step);
  void emitConvert(const Step& step);
  void emitFloatToInteger(const Step& step);
  void emitBitcast(const Step& step);
  void emitCompare(const Step& step);
  void emitSelect(const Step& step);
  void floatBinary(FloatOp op, Location to, Location left, const asmjit::Operand& right);
  void floatUnary(FloatOp op, Location to, Location from);
  void widen(Location to, const asmjit::Operand& from, Width width);

  // Memory.
  void emitAccess(const Step& step) override;
  void emitStore(const Step& step);
  void emitCardMark(const Step& step) override;
  void emitAtomic(const Step& step);
  void emitFence(const Instr& fence) override;
  void emitCount(const Instr& count) override;
  void emitAllocation(const Step& step) override;
  void emitMonitor(const Step& step) override;
  static x86::Mem addressOf(const Step& access);

  bool extended_;
  x86::Assembler as_;
  std::map<int64_t, Label> literals_;
  std::vector<std::pair<Label, const Block*>> switchTables_;
};

// A general register, as wide as the value is in memory.
x86::Gp gp(Location place, Width width);

}  // namespace freezevm::jit::x64
