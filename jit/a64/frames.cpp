// AArch64: frames, moves, calls, and the stub through which C++ enters compiled code.
#include <algorithm>

#include "jit/a64/emitter.h"
#include "jit/a64/immediates.h"
#include "vm/execution/layout.h"

namespace freezevm::jit::a64 {
namespace {

uint32_t bytesFor(size_t words) { return 16 * ((words + 1) / 2); }

std::vector<Location> calleeSaved(const Machine& machine) {
  std::vector<Location> saved;
  for (Register reg : Members{machine.preservedByHelpers() | bit(kThread.id())}) {
    saved.push_back(Location::in(reg));
  }
  return saved;
}

// Whether one ldp or stp can move word `i` and the next.
bool pairsWithNext(std::span<const Location> words, size_t i) {
  return i + 1 < words.size() && i < 64 && words[i].isRegister() && words[i + 1].isRegister() &&
         words[i].isFloatRegister() == words[i + 1].isFloatRegister();
}

}  // namespace

Emitter::Emitter(const CodeOptions& options, Reach reach)
    : jit::Emitter(a64::machine(), asmjit::Arch::kAArch64, as_, options.marks), reach_(reach) {
  attachAssembler();
}

void Emitter::openFrame() {
  as_.stp(arm::x29, arm::x30, arm::ptr_pre(arm::sp, -16));
  as_.mov(arm::x29, arm::sp);
  if (frame().checksStack) {
    const bool isLarge = frame().bytes > kSmallFrameBytes;
    markName("stack limit");
    as_.ldr(arm::x16, at(kThread, vm::kThreadStackLimit, 8));
    if (isLarge) addOffset(arm::x16, arm::x16, frame().bytes);
    as_.cmp(arm::x29, arm::x16);
    jumpIf(CondCode::kUnsignedLT, stackOverflow());
  }
  addOffset(arm::sp, arm::sp, -int64_t{frame().bytes});
}

void Emitter::returnToCaller() {
  if (frame().exists) {
    as_.mov(arm::sp, arm::x29);
    as_.ldp(arm::x29, arm::x30, arm::ptr_post(arm::sp, 16));
  }
  as_.ret(arm::x30);
}

void Emitter::addOffset(const arm::Gp& to, const arm::Gp& from, int64_t offset) {
  const uint64_t size = offset < 0 ? -static_cast<uint64_t>(offset) : offset;
  const asmjit::InstId op = offset < 0 ? Inst::kIdSub : Inst::kIdAdd;
  if (size > 0xffffff) {
    as_.mov(arm::x17, size);
    as_.emit(op, to, from, arm::x17);
    return;
  }
  const uint64_t high = size & 0xfff000;
  const uint64_t low = size & 0xfff;
  if (high != 0) as_.emit(op, to, from, asmjit::Imm(high));
  if (low != 0 || (high == 0 && to != from))
    as_.emit(op, to, high != 0 ? to : from, asmjit::Imm(low));
}

arm::Mem Emitter::at(const arm::Gp& base, int64_t offset, unsigned bytes) {
  if (offset >= 0 && offset % bytes == 0 && offset / bytes < 4096) {
    return arm::ptr(base, static_cast<int32_t>(offset));
  }
  addOffset(arm::x17, base, offset);
  return arm::ptr(arm::x17);
}

arm::Mem Emitter::stackWord(Location place) {
  if (place.kind == Location::Kind::Incoming) return at(arm::x29, 16 + 8 * place.value, 8);
  const int64_t below = place.isSpill() ? pushedBytes_ + 8 * frame().outgoingWords : 0;
  return at(arm::sp, below + 8 * place.value, 8);
}

void Emitter::move(Location to, Location from) {
  if (to == from) return;
  if (from.isConstant()) return loadConstant(to, from.value);
  if (to.isStack() && from.isStack()) {
    move(Location::in(machine().floatScratch), from);
    move(to, Location::in(machine().floatScratch));
  } else if (to.isStack()) {
    as_.emit(from.isFloatRegister() ? Inst::kIdStr_v : Inst::kIdStr, reg(from), stackWord(to));
  } else if (from.isStack()) {
    as_.emit(to.isFloatRegister() ? Inst::kIdLdr_v : Inst::kIdLdr, reg(to), stackWord(from));
  } else {
    const bool anyFloat = to.isFloatRegister() || from.isFloatRegister();
    as_.emit(anyFloat ? Inst::kIdFmov_v : Inst::kIdMov, reg(to), reg(from));
  }
}

void Emitter::loadConstant(Location to, int64_t bits) {
  const auto word = static_cast<uint64_t>(bits);
  if (to.isRegister() && !to.isFloatRegister()) {
    as_.mov(gp(to), bits);
  } else if (bits == 0 && to.isStack()) {
    as_.str(arm::xzr, stackWord(to));
  } else if (bits == 0) {
    as_.fmov(vec(to), arm::xzr);
  } else if (to.isRegister() && asmjit::a64::Utils::isFP64Imm8(word)) {
    as_.fmov(vec(to), std::bit_cast<double>(word));
  } else {
    loadConstant(kScratch, bits);
    move(to, kScratch);
  }
}

void Emitter::push(std::span<const Location> words) {
  addOffset(arm::sp, arm::sp, -int64_t{bytesFor(words.size())});
  pushedBytes_ += bytesFor(words.size());
  for (size_t i = 0; i < words.size(); ++i) {
    if (pairsWithNext(words, i)) {
      as_.emit(words[i].isFloatRegister() ? Inst::kIdStp_v : Inst::kIdStp, reg(words[i]),
               reg(words[i + 1]), stackWord(Location::outgoing(i)));
      ++i;
    } else {
      move(Location::outgoing(i), words[i]);
    }
  }
}

void Emitter::pop(std::span<const Location> words) {
  for (size_t i = 0; i < words.size(); ++i) {
    if (pairsWithNext(words, i)) {
      as_.emit(words[i].isFloatRegister() ? Inst::kIdLdp_v : Inst::kIdLdp, reg(words[i]),
               reg(words[i + 1]), stackWord(Location::outgoing(i)));
      ++i;
    } else {
      move(words[i], Location::outgoing(i));
    }
  }
  addOffset(arm::sp, arm::sp, bytesFor(words.size()));
  pushedBytes_ -= bytesFor(words.size());
}

void Emitter::copyStackPointer(Register to) { as_.mov(arm::x(to), arm::sp); }

void Emitter::callRuntime(RuntimeFunction function) {
  as_.mov(arm::x0, kThread);
  move(kScratch, Location::pointer(function.address));
  markName(function.name);
  as_.blr(arm::x16);
}

void Emitter::callMethod() {
  as_.ldr(arm::x16, arm::ptr(arm::x(machine().method), vm::kMethodEntry));
  as_.blr(arm::x16);
}

void Emitter::takeResult(Location to, Type type) {
  if (type != Type::I32) return move(to, Location::in(machine().result));
  as_.mov(gp(to, type), arm::w0);
}

void Emitter::emitCallStub(std::span<const Type> parameters) {
  const std::vector<Location> locations = argumentLocations(machine(), parameters);
  const std::vector<Location> saved = calleeSaved(machine());
  const int64_t outgoingBytes = bytesFor(std::ranges::count_if(locations, &Location::isStack));
  const arm::Gp code = arm::x9;
  const arm::Gp slots = arm::x10;
  openFrame();
  push(saved);
  addOffset(arm::sp, arm::sp, -outgoingBytes);
  as_.mov(kThread, arm::x0);
  as_.mov(arm::x(machine().method), arm::x1);
  as_.mov(code, arm::x2);
  as_.mov(slots, arm::x3);

  int32_t offset = 0;
  for (size_t i = 0; i < parameters.size(); ++i) {
    const Location to = locations[i];
    const Location via = to.isRegister() && !to.isFloatRegister() ? to : kScratch;
    as_.ldr(gp(via, parameters[i]), arm::ptr(slots, offset));
    move(to, via);
    offset += 8 * slotsOf(parameters[i]);
  }
  as_.blr(code);

  addOffset(arm::sp, arm::sp, outgoingBytes);
  pop(saved);
  returnToCaller();
}

}  // namespace freezevm::jit::a64
