// x86-64: accesses, fences, allocation and monitors.
//
// The processor keeps every order but that of a store before a later load. So only a volatile store
// and a full fence take more than a plain instruction.
#include <stdexcept>

#include "gc/cards.h"
#include "jit/x64/emitter.h"
#include "vm/execution/layout.h"

namespace freezevm::jit::x64 {
namespace {

FloatOp floatMove(Width width) {
  return width == Width::F32 ? FloatOp{Inst::kIdMovss, Inst::kIdVmovss}
                             : FloatOp{Inst::kIdMovsd, Inst::kIdVmovsd};
}

asmjit::Imm truncated(int64_t bits, Width width) {
  const unsigned unused = 64 - 8 * sizeOf(width);
  return static_cast<int64_t>(static_cast<uint64_t>(bits) << unused) >> unused;
}

// Whether a locked instruction follows with no load in between. A fence only holds back later
// loads, so that one then does for this store too, and the machine has the same outcomes.
bool sharesLaterFence(const Instr& store) {
  const std::vector<Instr*>& instrs = store.block->instrs;
  for (const Instr* next : std::span(instrs).subspan(store.block->indexOf(&store) + 1)) {
    if (next->is(Op::Store)) {
      if (next->order == vm::Order::Volatile) return true;
    } else if (next->is(Op::Fence)) {
      if (next->fence == vm::Fence::Full) return true;
    } else if (!next->isPure() && !next->is(Op::Count)) {
      return next->isAccess() && !next->is(Op::Load);
    }
  }
  return false;
}

}  // namespace

x86::Gp gp(Location place, Width width) {
  switch (sizeOf(width)) {
    case 1: return gp(place).r8();
    case 2: return gp(place).r16();
    case 4: return gp(place).r32();
    default: return gp(place);
  }
}

x86::Mem Emitter::addressOf(const Step& access) {
  const Instr& instr = *access.instr;
  const Location base = access.operands[0];
  const Location index = access.operands[1];
  const unsigned bytes = sizeOf(instr.width);
  int64_t offset = instr.imm;
  if (base.isConstant()) offset += base.value;
  if (index.isConstant()) offset += index.value * (1 << instr.scale);
  if (!fitsImmediate(offset)) throw std::runtime_error("an access has an offset of 2 GiB or more");
  if (base.isConstant()) return x86::ptr_abs(offset, bytes);
  if (index.isConstant()) return x86::ptr(gp(base), static_cast<int32_t>(offset), bytes);
  return x86::ptr(gp(base), gp(index), instr.scale, static_cast<int32_t>(offset), bytes);
}

void Emitter::emitAccess(const Step& step) {
  const Instr& access = *step.instr;
  if (access.is(Op::Store) && (access.order != vm::Order::Volatile || sharesLaterFence(access))) {
    return emitStore(step);
  }
  if (!access.is(Op::Load)) return emitAtomic(step);
  markEffect(access);
  if (isFloat(access.type)) {
    as_.emit(encoding(floatMove(access.width)), xmm(step.result), addressOf(step));
  } else {
    widen(step.result, addressOf(step), access.width);
  }
}

void Emitter::emitCardMark(const Step& step) {
  markName("card of the store's address");
  as_.lea(x86::eax, addressOf(step));
  as_.shr(x86::eax, gc::kCardShift);
  markName("card mark, for the collector");
  as_.mov(x86::byte_ptr(x86::rax, static_cast<int32_t>(vm::compress(gc::cardTable()))), 1);
}

void Emitter::emitStore(const Step& step) {
  const Width width = step.instr->width;
  const Location value = step.operands[2];
  markEffect(*step.instr);
  if (value.isConstant()) {
    as_.mov(addressOf(step), truncated(value.value, width));
  } else if (value.isFloatRegister()) {
    as_.emit(encoding(floatMove(width)), addressOf(step), xmm(value));
  } else {
    as_.mov(addressOf(step), gp(value, width));
  }
}

// Each is a locked instruction, and so a full fence. A volatile store is an exchange.
void Emitter::emitAtomic(const Step& step) {
  const Instr& access = *step.instr;
  const x86::Gp value = gp(kScratch, access.width);
  move(kScratch, step.operands[2]);
  markEffect(access);
  if (access.is(Op::CompareExchange)) {
    as_.lock().cmpxchg(addressOf(step), gp(step.operands[3], access.width), value);
  } else if (access.is(Op::FetchAdd)) {
    as_.lock().xadd(addressOf(step), value);
  } else {
    as_.xchg(addressOf(step), value);
  }
  if (step.result.isRegister()) widen(step.result, value, access.width);
}

void Emitter::emitFence(const Instr& fence) {
  if (fence.fence != vm::Fence::Full) return;
  markEffect(fence);
  // Cheaper than mfence. Below the stack pointer, it waits for no spill.
  as_.lock().add(x86::dword_ptr(x86::rsp, -64), 0);
}

void Emitter::emitCount(const Instr& count) {
  markName("count");
  as_.add(x86::qword_ptr(kThread, static_cast<int32_t>(count.imm)), count.amount);
  if (count.site == 0) return;
  as_.mov(x86::rax, x86::qword_ptr(kThread, vm::kThreadSiteCounters));
  as_.inc(x86::qword_ptr(x86::rax, static_cast<int32_t>(8 * count.site)));
}

// The fast path of gc::Run.
void Emitter::emitAllocation(const Step& step) {
  const Instr& instr = *step.instr;
  const FastPath path = fastPathOf(instr);
  const x86::Gp object = gp(step.result);
  const Label done = as_.newLabel();
  const Label slow = slowPath(step, done);
  if (path.size == FastPath::Size::Large) {
    as_.jmp(slow);
    as_.bind(done);
    return;
  }

  const bool varies = path.size == FastPath::Size::Variable;
  x86::Mem run = x86::qword_ptr(kThread, path.run);
  if (varies) {
    const x86::Gp length = gp(step.operands[0], Type::I32);
    as_.cmp(length, path.maxLength);
    as_.ja(slow);
    as_.imul(x86::eax, length, 1 << path.elementShift);
    as_.add(x86::eax, FastPath::kRoundedHeader);
    as_.and_(x86::eax, FastPath::kGranuleMask);
    run = x86::qword_ptr(kThread, x86::rax, FastPath::kRunShift, path.run);
  }
  const x86::Mem cursor = run.cloneAdjusted(vm::kRunCursor);
  markName("free list");
  as_.mov(object, cursor);
  as_.cmp(object, run.cloneAdjusted(vm::kRunLimit));
  as_.jae(slow);
  if (varies) {
    as_.add(cursor, x86::rax);
  } else {
    as_.lea(x86::rax, x86::ptr(object, path.bytes));
    as_.mov(cursor, x86::rax);
  }
  markEffect(instr);
  as_.mov(x86::qword_ptr(object), vm::compress(instr.klass));
  if (instr.is(Op::NewArray)) {
    as_.emit(Inst::kIdMov, x86::dword_ptr(object, vm::kLengthOffset),
             operand(step.operands[0], Type::I32));
  }
  as_.bind(done);
}

// The two exchanges of vm/threads/monitor.h.
void Emitter::emitMonitor(const Step& step) {
  const bool enters = step.instr->is(Op::MonitorEnter);
  const x86::Gp free = enters ? x86::eax : x86::edx;
  const Label done = as_.newLabel();
  as_.xor_(free, free);
  markName("lock id");
  as_.mov(enters ? x86::edx : x86::eax, x86::dword_ptr(kThread, vm::kThreadLockId));
  markEffect(*step.instr);
  as_.lock().cmpxchg(x86::dword_ptr(gp(step.operands[0]), vm::kLockOffset), x86::edx, x86::eax);
  as_.jne(slowPath(step, done));
  as_.bind(done);
}

}  // namespace freezevm::jit::x64
