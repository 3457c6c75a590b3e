// Entering and leaving the interpreter: its loop, the search for exception handlers, and `resume`.
#include "vm/interpreter/interpreter.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "gc/dead_stack.h"
#include "vm/execution/compiler.h"
#include "vm/execution/tiers.h"
#include "vm/heap/allocation.h"
#include "vm/interpreter/barriers.h"
#include "vm/interpreter/frame.h"
#include "vm/interpreter/threaded_code.h"
#include "vm/loading/resolve.h"
#include "vm/runtime.h"
#include "vm/threads/monitor.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// The call that a base frame stands at, and what follows it: nothing, which ends the loop.
constinit std::array<Operation, 2> nativeCall{{{}, {.handler = [](Operation*, Slot*, Thread&) {}}}};

Frame* pushFrame(Thread& thread, ThreadedCode* code, size_t bytes) {
  auto* frame = static_cast<Frame*>(thread.sideStackTop);
  *frame = {code, code ? code->operations.data() : nativeCall.data(), thread.frame, nullptr};
  setInnermost(thread, frame, reinterpret_cast<char*>(frame) + bytes);
  std::atomic_signal_fence(std::memory_order_seq_cst);  // Roots first, their contents next.
  return frame;
}

// Null if the frame does not catch the exception. If a handler's type does not link, that error
// takes the exception's place, as in HotSpot.
Operation* findHandler(Thread& thread, const Frame& frame, Object*& exception) {
  ThreadedCode& code = *frame.code;
  const auto& handlers = code.method.code->handlers;
  const uint32_t offset = frame.offset();
  for (size_t i = 0; i < handlers.size(); ++i) {
    const bytecode::Handler& handler = handlers[i];
    if (offset < handler.start || offset >= handler.end) continue;
    if (handler.catchType != 0) {
      const Resolved<Class> caught = resolveClass(*code.method.owner, handler.catchType);
      if (!caught) exception = throwLinkError(thread, caught.error).exception;
      if (!caught || !exception->klass()->isSubtypeOf(*caught)) continue;
    }
    return &code.operations[code.handlerStarts[i]];
  }
  return nullptr;
}

// Pops the innermost frame, and gives the exception that goes on to its caller.
Object* abandonFrame(Thread& thread, Object* exception) {
  Frame& frame = *thread.frame;
  if (frame.code->barriers.freezesOnThrow()) {
    freezeAt({frame.at, frame, thread}, frame.self,
             {frame.code->barriers.causeAtExit(), Duty::Throw});
  }
  if (frame.code->method.isSynchronized()) {
    if (Object* failure = monitorExit(thread, frame.self).exception) exception = failure;
  }
  // The next frame here would show these registers to the collector until it overwrote them.
  std::fill(frame.registers(), static_cast<Slot*>(thread.sideStackTop), 0);
  setInnermost(thread, frame.caller, &frame);
  return exception;
}

// Leaves the activation at a handler, or with the exception and none of its frames.
void unwind(Thread& thread, Activation& activation) {
  Object* exception = std::exchange(activation.exception, nullptr);
  while (thread.frame != activation.base) {
    Frame& frame = *thread.frame;
    if (Operation* handler = findHandler(thread, frame, exception)) {
      Slot* stack = frame.registers() + frame.code->method.code->maxLocals;
      std::fill(stack, static_cast<Slot*>(thread.sideStackTop), 0);
      stack[0] = toSlot(exception);
      activation.next = handler;
      if (exception->klass()->name == kOutOfMemoryError) gc::clearDeadStack();
      return;
    }
    exception = abandonFrame(thread, exception);
  }
  activation.exception = exception;
}

// `begin` pushes the first frames, and calls continueAt or raise.
template <typename Begin>
Result activate(Thread& thread, const void* resumeFrame, Begin begin) {
  Frame* base = pushFrame(thread, nullptr, sizeof(Frame) + sizeof(Slot));
  base->registers()[0] = 0;
  Activation activation{thread.activation, base, __builtin_frame_address(0), resumeFrame};
  thread.activation = &activation;
  begin();
  for (;;) {
    if (activation.exception) unwind(thread, activation);
    Operation* op = std::exchange(activation.next, nullptr);
    if (!op) break;
    op->currentHandler()(op, thread.frame->registers(), thread);
  }
  const Result result{base->registers()[0], activation.exception};
  thread.activation = activation.outer;
  setInnermost(thread, base->caller, base);
  return result;
}

// Rebuilds a frame from `values`, and gives those of the next.
const Slot* restoreFrame(Thread& thread, const ResumeFrame& saved, bool innermost,
                         const Slot* values) {
  ThreadedCode& code = thread.vm.tiers().threadedCode(*saved.method);
  const ResumeSite& site = code.resumeSites.at(saved.offset);
  Frame* frame = pushFrame(thread, &code, code.frameBytes);
  const Slot* stack = values + saved.method->code->maxLocals;
  const Slot* locked = stack + saved.stackDepth;
  std::copy(values, locked, frame->registers());
  // The interpreter may read an operand from a local that compiled code took for dead.
  for (const ResumeSite::Alias& alias : site.aliases) {
    if (alias.slot < saved.stackDepth) frame->registers()[alias.inRegister] = stack[alias.slot];
  }
  if (saved.method->isSynchronized()) frame->self = fromSlot<Object*>(*locked);
  frame->at = &code.operations[innermost ? site.first : site.call];
  return locked + 1;
}

}  // namespace

uint32_t Frame::offset() const { return code->originOf(at).offset; }

void continueAt(Operation* op, Thread& thread) { thread.activation->next = op; }

void raise(Operation* op, Thread& thread, Object* exception) {
  thread.frame->at = op;
  thread.activation->exception = exception;
}

Result interpret(Thread& thread, Method& method, const Slot* arguments) {
  ThreadedCode& code = thread.vm.tiers().threadedCode(method);
  if (static_cast<char*>(thread.sideStackTop) + code.frameBytes > thread.frameLimit) {
    return throwFault(thread, Fault::StackOverflow);
  }
  return activate(thread, nullptr, [&] {
    Frame* frame = pushFrame(thread, &code, code.frameBytes);
    std::copy_n(arguments, method.argumentSlots, frame->registers());
    continueAt(&code.operations[1], thread);
  });
}

Result resume(Thread& thread, const ResumePoint* point, const Slot* values) {
  thread.vm.tiers().discard(*point->root, point->version);
  Slot* const endOfCompiledFrame = *static_cast<Slot**>(__builtin_frame_address(0));
  const Result result = activate(thread, __builtin_frame_address(0), [&] {
    const Slot* rest = values;
    for (const ResumeFrame& saved : point->frames) {
      rest = restoreFrame(thread, saved, &saved == &point->frames.back(), rest);
    }
    // That frame would keep objects alive to the method's end.
    if (point->wipesCaller) std::fill(const_cast<Slot*>(values), endOfCompiledFrame, 0);
    Operation* op = thread.frame->at;
    if (Object* error = takeLateFailure(thread)) return raise(op, thread, error);
    if (thread.sideStackTop <= thread.frameLimit) return continueAt(op, thread);
    raise(op, thread, throwFault(thread, Fault::StackOverflow).exception);
  });
  std::atomic_signal_fence(
      std::memory_order_seq_cst);  // No tail call: stack traces need this frame.
  return result;
}

}  // namespace freezevm::vm
