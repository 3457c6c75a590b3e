// The slow paths that the handlers share.
#include "vm/interpreter/handler_support.h"

#include "vm/vm.h"

namespace freezevm::vm::handlers {
namespace {

// Releases the operands, to Operation::currentHandler.
void setHandler(Operation* op, Handler handler) {
  std::atomic_ref(op->handler).store(handler, std::memory_order_release);
}

// The initialising thread runs the operation too, but the check must stay for all others.
void awaitInitialization(Operation* op, Slot* r, Thread& thread) {
  const Origin& origin = frameOf(r)->code->originOf(op);
  frameOf(r)->at = op;
  const Result result = initializeClass(thread, origin.awaited);
  if (result.exception) return raise(op, thread, result.exception);
  if (origin.awaited->isInitialized()) setHandler(op, origin.deferred);
  origin.deferred(op, r, thread);
}

}  // namespace

void raiseFault(Operation* op, Slot* r, Thread& thread, Fault fault, int64_t a, int64_t b) {
  frameOf(r)->at = op;
  raise(op, thread, throwFault(thread, fault, a, b).exception);
}

void raiseLinkError(Operation* op, Slot* r, Thread& thread, const LinkError* error) {
  raiseFault(op, r, thread, Fault::Linkage, static_cast<int64_t>(toSlot(error)));
}

void quicken(Operation* op, Slot* r, Thread& thread, const Quickened& quickened) {
  const std::lock_guard guard(thread.vm.lock());
  Origin& origin = frameOf(r)->code->originOf(op);
  if (!origin.deferred) {
    op->c = quickened.c;
    op->d = quickened.d;
    origin.awaited = quickened.needsInitialized;
    origin.deferred = quickened.handler;
    const bool ready = !origin.awaited || origin.awaited->isInitialized();
    setHandler(op, ready ? quickened.handler : awaitInitialization);
  }
  continueAt(op, thread);
}

bytecode::Instruction instructionOf(Operation* op, Slot* r) {
  return bytecode::decode(methodOf(r).code->bytes, frameOf(r)->code->originOf(op).offset);
}

}  // namespace freezevm::vm::handlers
