// The operations that only the tiered engine adds: they count, and hand hot code to the compiler.
#include "gc/dead_stack.h"
#include "vm/execution/tiers.h"
#include "vm/heap/vector_routines.h"
#include "vm/interpreter/handler_support.h"
#include "vm/vm.h"

namespace freezevm::vm::handlers {
namespace {

uint64_t warm(Slot* r, uint64_t amount) {
  Counter& heat = frameOf(r)->code->heat;
  heat.set(heat + amount);
  return heat;
}

// Ends the frame with the outcome of compiled code, which has done its unlock and its freeze.
void returnFromCompiled(Slot* r, Thread& thread, Result result) {
  Operation* call = popFrame(r, thread);
  finishWith(call, thread.frame->registers(), thread, result);
}

[[gnu::noinline]] void enterCompiledMethod(Operation* op, Slot* r, Thread& thread) {
  Method& method = methodOf(r);
  frameOf(r)->at = op;
  if (const VectorRoutine* routine = frameOf(r)->code->routine) {
    const std::optional<int32_t> answer = routine->tryOn(r);
    if (!answer) return run(op + 1, r, thread);
    return returnFromCompiled(r, thread, returning(*answer));
  }
  const void* code = thread.vm.tiers().codeOfHot(thread, *frameOf(r)->code, nullptr);
  if (!code) return run(op + 1, r, thread);
  frameOf(r)->at = nullptr;
  returnFromCompiled(r, thread, thread.vm.compiler()->call(thread, method, code, r));
}

[[gnu::noinline]] void enterCompiledLoop(Operation* op, Slot* r, Thread& thread) {
  Frame& frame = *frameOf(r);
  frame.at = op;
  auto& loop = *static_cast<LoopEntry*>(op->pointer);
  const void* code = thread.vm.tiers().codeOfHot(thread, *frame.code, &loop);
  if (!code) return run(op + 1, r, thread);
  // The loop's frame may stay for as long as the program runs.
  if (loop.isUnused && loop.isUnused.exchange(false)) gc::clearDeadStack();
  const Method& method = frame.code->method;
  // The operand stack is empty. Clearing it keeps dead operands from holding on to objects.
  Slot* stack = r + method.code->maxLocals;
  std::fill(stack, static_cast<Slot*>(thread.sideStackTop), 0);
  if (method.isSynchronized()) stack[0] = toSlot(frame.self);
  frame.at = nullptr;
  returnFromCompiled(r, thread, thread.vm.compiler()->callLoop(thread, code, r));
}

[[gnu::noinline]] Counter& counterFor(CallProfile& call, const Object* receiver) {
  if (!receiver) return call.others;
  for (CallProfile::Receiver& row : call.receivers) {
    Class* seen = row.klass.load(std::memory_order_relaxed);
    if (!seen && row.klass.compare_exchange_strong(seen, receiver->klass())) return row.count;
    if (seen == receiver->klass()) return row.count;
  }
  return call.others;
}

}  // namespace

void countInvocation(Operation* op, Slot* r, Thread& thread) {
  frameOf(r)->code->profile->invocations.increment();
  if (warm(r, kHeatOfCall) >= kCompileHeat) return enterCompiledMethod(op, r, thread);
  run(op + 1, r, thread);
}

void countLoop(Operation* op, Slot* r, Thread& thread) {
  if (warm(r, kHeatOfLoop) >= op->b && op->pointer) return enterCompiledLoop(op, r, thread);
  run(op + 1, r, thread);
}

void countAndJump(Operation* op, Slot* r, Thread& thread) {
  static_cast<Counter*>(op->pointer)->increment();
  run(op->jump(op->c), r, thread);
}

void countReceiver(Operation* op, Slot* r, Thread& thread) {
  counterFor(*static_cast<CallProfile*>(op->pointer), fromSlot<Object*>(r[op->b])).increment();
  run(op + 1, r, thread);
}

}  // namespace freezevm::vm::handlers
