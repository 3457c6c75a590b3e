// AArch64: accesses, fences, allocation and monitors.
//
// Armv8.0 has no atomic instructions, so those are loops of exclusive loads and stores.
#include <bit>

#include "gc/cards.h"
#include "jit/a64/emitter.h"
#include "vm/execution/layout.h"

namespace freezevm::jit::a64 {
namespace {

using vm::Order;

// Ordered and exclusive accesses are encoded here. Debian 12's asmjit cannot encode stlxr, and its
// stlr() gives stllr, which is not a full release.
constexpr uint32_t kStoreExclusive = 0x0800'7c00;
constexpr uint32_t kLoadExclusive = 0x0840'7c00;
constexpr uint32_t kOrdered = 0x8000;  // Turns ldxr into ldaxr, and stxr into stlxr.
constexpr uint32_t kStoreRelease = 0x0880'fc00;
constexpr uint32_t kLoadAcquire = 0x08c0'fc00;

// Only an exclusive store has a status.
uint32_t encode(uint32_t op, Width width, const arm::Gp& data, const arm::Gp& address,
                const arm::Gp& status = arm::wzr) {
  const uint32_t size = std::countr_zero(sizeOf(width));
  auto number = [](const arm::Gp& reg) { return reg.id() & 31; };
  return op | size << 30 | number(status) << 16 | number(address) << 5 | number(data);
}

asmjit::InstId loadOf(Width width) {
  if (width == Width::U16) return Inst::kIdLdrh;
  return width == Width::I8 ? Inst::kIdLdrsb : width == Width::I16 ? Inst::kIdLdrsh : Inst::kIdLdr;
}

asmjit::InstId storeOf(Width width) {
  return sizeOf(width) == 1 ? Inst::kIdStrb : sizeOf(width) == 2 ? Inst::kIdStrh : Inst::kIdStr;
}

bool acquires(Order order) { return order == Order::Acquire || order == Order::Volatile; }
bool releases(Order order) { return order == Order::Release || order == Order::Volatile; }

// The type of general register that holds the bits of this width.
Type bitsType(Width width) { return sizeOf(width) == 8 ? Type::I64 : Type::I32; }

bool needsSign(Width width) { return width == Width::I8 || width == Width::I16; }

// The part of the address that is known now. It wraps, as addresses do.
int64_t offsetOf(const Step& access) {
  const Location index = access.operands[1];
  const uint64_t elements = index.isConstant() ? index.value : 0;
  return static_cast<int64_t>(access.instr->imm + (elements << access.instr->scale));
}

}  // namespace

// Partial sums go to scratch registers. So the base stays in its own until the access is made, and
// keeps the object alive if the collector stops us here.
arm::Mem Emitter::addressOf(const Step& access) {
  const unsigned bytes = sizeOf(access.instr->width);
  const unsigned scale = access.instr->scale;
  const arm::Gp base = gp(access.operands[0]);
  const Location index = access.operands[1];
  if (index.isConstant()) return at(base, offsetOf(access), bytes);
  if (offsetOf(access) == 0 && scale == 0) return arm::ptr(base, gp(index));
  as_.add(arm::x16, base, gp(index), arm::lsl(scale));
  return at(arm::x16, offsetOf(access), bytes);
}

arm::Gp Emitter::bareAddressOf(const Step& access) {
  arm::Gp base = gp(access.operands[0]);
  if (!access.operands[1].isConstant()) {
    as_.add(arm::x16, base, gp(access.operands[1]), arm::lsl(access.instr->scale));
    base = arm::x16;
  }
  if (offsetOf(access) == 0) return base;
  addOffset(arm::x16, base, offsetOf(access));
  return arm::x16;
}

void Emitter::emitAccess(const Step& step) {
  const Instr& access = *step.instr;
  const bool loads = access.is(Op::Load);
  if (!loads && !access.is(Op::Store)) return emitAtomic(step);
  if (loads ? acquires(access.order) : releases(access.order)) return emitOrdered(step);

  const Width width = access.width;
  const Location value = loads ? step.result : step.operands[2];
  const arm::Mem address = addressOf(step);
  markEffect(access);
  if (value.isFloatRegister()) {
    as_.emit(loads ? Inst::kIdLdr_v : Inst::kIdStr_v, vec(value, typeOf(width)), address);
  } else {
    as_.emit(loads ? loadOf(width) : storeOf(width), gp(value, bitsType(width)), address);
  }
}

void Emitter::emitCardMark(const Step& step) {
  const arm::Gp address = bareAddressOf(step);
  markName("card of the store's address");
  as_.lsr(arm::w16, arm::w(address.id()), gc::kCardShift);
  as_.mov(arm::x17, vm::compress(gc::cardTable()));
  as_.mov(arm::w15, 1);
  markName("card mark, for the collector");
  as_.strb(arm::w15, arm::ptr(arm::x17, arm::x16));
}

// These take general registers only, and do not extend a sign.
void Emitter::emitOrdered(const Step& step) {
  const Instr& access = *step.instr;
  const bool loads = access.is(Op::Load);
  const Location value = loads ? step.result : step.operands[2];
  const Location bits = value.isFloatRegister() ? kThirdScratch : value;
  const arm::Gp address = bareAddressOf(step);
  if (!loads) move(bits, value);
  markEffect(access);
  as_.embedUInt32(encode(loads ? kLoadAcquire : kStoreRelease, access.width, gp(bits), address));
  if (loads) move(value, bits);
  if (loads && needsSign(access.width)) widen(value, value, access.width);
}

void Emitter::emitAtomic(const Step& step) {
  const Instr& access = *step.instr;
  const Width width = access.width;
  const Type type = bitsType(width);
  const arm::Gp old = gp(step.result, type);
  const arm::Gp status = gp(kThirdScratch, Type::I32);
  const arm::Gp address = bareAddressOf(step);
  const Label retry = as_.newLabel();
  const Label done = as_.newLabel();
  arm::Gp operand = gp(step.operands[2], type);
  if (access.is(Op::CompareExchange) && sizeOf(width) < 4) {
    as_.emit(sizeOf(width) == 1 ? Inst::kIdUxtb : Inst::kIdUxth, arm::w17, operand);
    operand = arm::w17;
  }

  as_.bind(retry);
  markEffect(access);
  as_.embedUInt32(
      encode(kLoadExclusive | (acquires(access.order) ? kOrdered : 0), width, old, address));
  arm::Gp stored = gp(step.operands.back(), type);
  if (access.is(Op::CompareExchange)) {
    as_.cmp(old, operand);
    as_.b(CondCode::kNE, done);
  } else if (access.is(Op::FetchAdd)) {
    stored = gp(kSecondScratch, type);
    as_.add(stored, old, operand);
  }
  as_.embedUInt32(encode(kStoreExclusive | (releases(access.order) ? kOrdered : 0), width, stored,
                         address, status));
  as_.cbnz(status, retry);
  as_.bind(done);
  if (needsSign(width)) widen(step.result, step.result, width);
}

void Emitter::emitFence(const Instr& fence) {
  auto barrier = [&](uint32_t option) {
    markEffect(fence);
    as_.dmb(option);
  };
  if (fence.byFull) return barrier(arm::Predicate::DB::kISH);
  switch (fence.fence) {
    case vm::Fence::StoreStore: return barrier(arm::Predicate::DB::kISHST);
    case vm::Fence::Acquire: return barrier(arm::Predicate::DB::kISHLD);
    case vm::Fence::Release:
      barrier(arm::Predicate::DB::kISHST);
      return barrier(arm::Predicate::DB::kISHLD);
    default: return barrier(arm::Predicate::DB::kISH);
  }
}

void Emitter::emitCount(const Instr& count) {
  const auto add = [this](const arm::Mem& counter, int amount) {
    as_.ldr(arm::x16, counter);
    as_.add(arm::x16, arm::x16, amount);
    as_.str(arm::x16, counter);
  };
  markName("count");
  add(at(kThread, count.imm, 8), count.amount);
  if (count.site == 0) return;
  as_.ldr(arm::x15, at(kThread, vm::kThreadSiteCounters, 8));
  add(at(arm::x15, int64_t{8} * count.site, 8), 1);
}

// The fast path of gc::Run.
void Emitter::emitAllocation(const Step& step) {
  const Instr& instr = *step.instr;
  const FastPath path = fastPathOf(instr);
  const arm::Gp object = gp(step.result);
  const Label done = as_.newLabel();
  const Label slow = slowPath(step, done);
  if (path.size == FastPath::Size::Large) {
    as_.b(slow);
    as_.bind(done);
    return;
  }

  const bool varies = path.size == FastPath::Size::Variable;
  if (varies) {
    const arm::Gp length = gp(step.operands[0], Type::I32);
    as_.cmp(length, path.maxLength);
    jumpIf(CondCode::kUnsignedGT, slow);
    as_.lsl(arm::w15, length, path.elementShift);
    as_.add(arm::w15, arm::w15, FastPath::kRoundedHeader);
    as_.and_(arm::w15, arm::w15, static_cast<uint32_t>(FastPath::kGranuleMask));
    as_.add(arm::x17, kThread, arm::x15, arm::lsl(FastPath::kRunShift));
  }
  const arm::Gp runs = varies ? arm::Gp(arm::x17) : kThread;
  const arm::Mem cursor = arm::ptr(runs, path.run + vm::kRunCursor);
  markName("free list");
  as_.ldr(object, cursor);
  as_.ldr(arm::x16, arm::ptr(runs, path.run + vm::kRunLimit));
  as_.cmp(object, arm::x16);
  jumpIf(CondCode::kUnsignedGE, slow);
  if (varies) {
    as_.add(arm::x16, object, arm::x15);
  } else {
    as_.add(arm::x16, object, path.bytes);
  }
  as_.str(arm::x16, cursor);
  as_.mov(arm::x16, vm::compress(instr.klass));
  markEffect(instr);
  as_.str(arm::x16, arm::ptr(object));
  if (instr.is(Op::NewArray)) {
    as_.str(gp(step.operands[0], Type::I32), arm::ptr(object, vm::kLengthOffset));
  }
  as_.bind(done);
}

// The two exchanges of vm/threads/monitor.h: entering acquires, and pairs with the release of
// leaving.
void Emitter::emitMonitor(const Step& step) {
  const bool enters = step.instr->is(Op::MonitorEnter);
  const arm::Gp id = arm::w17;
  const arm::Gp work = arm::w15;
  const arm::Gp word = arm::x16;
  const Label retry = as_.newLabel();
  const Label done = as_.newLabel();
  markName("lock id");
  as_.ldr(id, arm::ptr(kThread, vm::kThreadLockId));
  as_.add(word, gp(step.operands[0]), vm::kLockOffset);
  as_.bind(retry);
  markEffect(*step.instr);
  as_.embedUInt32(encode(kLoadExclusive | (enters ? kOrdered : 0), Width::I32, work, word));
  if (!enters) as_.eor(work, work, id);
  jumpIfZero(false, work, slowPath(step, done));
  as_.embedUInt32(enters ? encode(kStoreExclusive, Width::I32, id, word, work)
                         : encode(kStoreExclusive | kOrdered, Width::I32, arm::wzr, word, work));
  as_.cbnz(work, retry);
  as_.bind(done);
}

}  // namespace freezevm::jit::a64
