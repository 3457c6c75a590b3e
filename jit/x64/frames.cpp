// x86-64: frames, moves, calls, and the stub through which C++ enters compiled code.
#include <algorithm>
#include <array>

#include "jit/x64/emitter.h"
#include "vm/execution/layout.h"

namespace freezevm::jit::x64 {
namespace {

constexpr FloatOp kCopy = {Inst::kIdMovaps, Inst::kIdVmovaps};
constexpr FloatOp kMoveWord = {Inst::kIdMovq, Inst::kIdVmovq};

constexpr std::array<x86::Gp, 5> kCalleeSaved = {x86::rbx, x86::r12, x86::r13, x86::r14, x86::r15};

bool usesExtensions(const CodeOptions& options) {
  if (kHostTarget != Target::X64 || !options.hostExtensions) return false;
  const auto& features = asmjit::CpuInfo::host().features().x86();
  return features.hasAVX() && features.hasBMI2() && features.hasLZCNT();
}

}  // namespace

Emitter::Emitter(const CodeOptions& options)
    : jit::Emitter(x64::machine(usesExtensions(options)), asmjit::Arch::kX64, as_, options.marks),
      extended_(usesExtensions(options)) {
  attachAssembler();
  as_.addEncodingOptions(asmjit::EncodingOptions::kOptimizedAlign);
}

void Emitter::openFrame() {
  as_.push(x86::rbp);
  as_.mov(x86::rbp, x86::rsp);
  if (frame().checksStack) {
    const bool isLarge = frame().bytes > kSmallFrameBytes;
    if (isLarge) as_.lea(x86::rax, x86::ptr(x86::rsp, -static_cast<int32_t>(frame().bytes)));
    markName("stack limit");
    as_.cmp(isLarge ? x86::rax : x86::rsp, x86::qword_ptr(kThread, vm::kThreadStackLimit));
    as_.jb(stackOverflow());
  }
  if (frame().bytes > 0) as_.sub(x86::rsp, frame().bytes);
}

void Emitter::returnToCaller() {
  if (frame().exists) as_.leave();
  as_.ret();
}

x86::Mem Emitter::stackWord(Location place, unsigned bytes) const {
  const auto offset = static_cast<int32_t>(8 * place.value);
  if (place.kind == Location::Kind::Outgoing) return x86::ptr(x86::rsp, offset, bytes);
  return x86::ptr(x86::rbp, place.isSpill() ? -8 - offset : 16 + offset, bytes);
}

x86::Mem Emitter::literal(int64_t bits, unsigned bytes) {
  auto [entry, isNew] = literals_.try_emplace(bits);
  if (isNew) entry->second = as_.newLabel();
  return x86::ptr(entry->second, 0, bytes);
}

asmjit::Operand Emitter::operand(Location place, Type type) {
  const unsigned bytes = type == Type::I32 || type == Type::F32 ? 4 : 8;
  if (place.isStack()) return stackWord(place, bytes);
  if (place.isFloatRegister()) return xmm(place);
  if (place.isRegister()) return gp(place, type);
  if (isFloat(type)) return literal(place.value, bytes);
  return asmjit::Imm(place.value);
}

void Emitter::move(Location to, Location from) {
  if (to == from) return;
  if (from.isConstant()) return loadConstant(to, from.value);
  if (to.isStack() && from.isStack()) {
    as_.emit(encoding(kMoveWord), kFloatScratch, stackWord(from));
    as_.emit(encoding(kMoveWord), stackWord(to), kFloatScratch);
    return;
  }
  const int floats =
      static_cast<int>(to.isFloatRegister()) + static_cast<int>(from.isFloatRegister());
  const asmjit::InstId op = floats == 0 ? Inst::kIdMov : encoding(floats == 1 ? kMoveWord : kCopy);
  as_.emit(op, operand(to, Type::I64), operand(from, Type::I64));
}

// This may change the flags.
void Emitter::loadConstant(Location to, int64_t bits) {
  if (to.isFloatRegister()) {
    if (bits == 0) return floatBinary({Inst::kIdXorps, Inst::kIdVxorps}, to, to, xmm(to));
    as_.emit(encoding(kMoveWord), xmm(to), literal(bits, 8));
  } else if (to.isStack() && fitsImmediate(bits)) {
    as_.mov(stackWord(to), bits);
  } else if (to.isStack()) {
    loadConstant(kScratch, bits);
    move(to, kScratch);
  } else if (bits == 0) {
    as_.xor_(gp(to, Type::I32), gp(to, Type::I32));
  } else {
    as_.mov(gp(to, bits == static_cast<uint32_t>(bits) ? Type::I32 : Type::I64), bits);
  }
}

void Emitter::push(std::span<const Location> words) {
  if (words.size() % 2 != 0) as_.push(0);
  for (size_t i = words.size(); i-- > 0;) {
    Location word = words[i];
    if (word.isFloatRegister() || (word.isConstant() && !fitsImmediate(word.value))) {
      move(kScratch, word);
      word = kScratch;
    }
    as_.emit(Inst::kIdPush, operand(word, Type::I64));
  }
}

void Emitter::pop(std::span<const Location> words) {
  int64_t skipped = 0;  // Words that are read, but still on the stack.
  for (Location word : words) {
    if (skipped == 0 && !word.isFloatRegister()) {
      as_.pop(gp(word));
    } else {
      move(word, Location::outgoing(skipped++));
    }
  }
  skipped += static_cast<int64_t>(words.size() % 2);
  if (skipped > 0) as_.add(x86::rsp, 8 * skipped);
}

void Emitter::copyStackPointer(Register to) { as_.mov(x86::gpq(to), x86::rsp); }

void Emitter::callRuntime(RuntimeFunction function) {
  as_.mov(x86::rdi, kThread);
  move(kScratch, Location::pointer(function.address));
  markName(function.name);
  as_.call(x86::rax);
}

void Emitter::callMethod() { as_.call(x86::qword_ptr(x86::rbx, vm::kMethodEntry)); }

void Emitter::takeResult(Location to, Type type) {
  if (type != Type::I32) return move(to, kScratch);
  as_.mov(gp(to, type), x86::eax);
}

void Emitter::emitData() {
  if (!literals_.empty() || !switchTables_.empty()) as_.align(asmjit::AlignMode::kData, 8);
  for (const auto& [bits, label] : literals_) {
    as_.bind(label);
    as_.embedInt64(bits);
  }
  for (const auto& [table, block] : switchTables_) {
    as_.bind(table);
    for (const Block* succ : block->succs) as_.embedLabelDelta(labelOf(succ), table, 4);
  }
}

void Emitter::emitCallStub(std::span<const Type> parameters) {
  const std::vector<Location> locations = argumentLocations(machine(), parameters);
  const x86::Gp code = x86::r10;
  const x86::Gp slots = x86::r11;
  openFrame();
  for (const x86::Gp& reg : kCalleeSaved) as_.push(reg);
  // An odd number of words restores the alignment.
  as_.sub(x86::rsp, 8 * (std::ranges::count_if(locations, &Location::isStack) | 1));
  as_.mov(kThread, x86::rdi);
  as_.mov(x86::rbx, x86::rsi);
  as_.mov(code, x86::rdx);
  as_.mov(slots, x86::rcx);

  int32_t offset = 0;
  for (size_t i = 0; i < parameters.size(); ++i) {
    const Location to = locations[i];
    const Location via = to.isRegister() && !to.isFloatRegister() ? to : kScratch;
    const bool isNarrow = parameters[i] == Type::I32 || parameters[i] == Type::F32;
    as_.mov(gp(via, isNarrow ? Type::I32 : Type::I64), x86::ptr(slots, offset));
    move(to, via);
    offset += 8 * slotsOf(parameters[i]);
  }
  as_.call(code);

  offset = 0;
  for (const x86::Gp& reg : kCalleeSaved) as_.mov(reg, x86::ptr(x86::rbp, offset -= 8));
  returnToCaller();
}

}  // namespace freezevm::jit::x64
