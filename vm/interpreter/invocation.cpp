// Calls and returns, and what a method does on its way in and out. Once a call is quickened, `c` is
// the resolved method and `d` is what its way of dispatch needs.
#include "vm/interpreter/handler_support.h"
#include "vm/loading/resolve.h"
#include "vm/threads/monitor.h"

namespace freezevm::vm::handlers {
namespace {

enum class Call : uint8_t {
  Static,
  Direct,           // The receiver is not null.
  Checked,          // The receiver is an instance of the class `d`.
  CheckedDispatch,  // So it is, and the method says how it is dispatched.
  Virtual,          // `d` indexes the vtable.
  Interface,        // `d` indexes the itable.
};
constexpr size_t kCalls = 6;

// A call copies 0 to kInlineArguments listed registers, or a range.
constexpr size_t kRange = kInlineArguments + 1;
constexpr size_t kShapes = kRange + 1;

Frame* nextFrame(const Thread& thread) { return static_cast<Frame*>(thread.sideStackTop); }

uint32_t argumentCount(const Operation* op) { return op->b % kArgumentRange; }

// For a native, for compiled code, and for a method's first call.
[[gnu::noinline]] void callThroughRuntime(Operation* op, Slot* r, Thread& thread, Method* method) {
  Frame* next = nextFrame(thread);
  storePlain(thread.sideStackTop, next->registers() + argumentCount(op));
  // Pairs with the loads that depend on whatever the native method publishes.
  if (frameOf(r)->code->barriers.releasesReferences() && mayStoreReference(*method)) {
    issueFence(Fence::Release);
  }
  const Result result = invoke(thread, *method, next->registers());
  storePlain(thread.sideStackTop, next);
  finishWith(op, r, thread, result);
}

// The arguments are in the registers of the next frame.
[[gnu::always_inline]] inline void enter(Operation* op, Slot* r, Thread& thread, Method* method) {
  Operation* start = method->start.load(std::memory_order_acquire);  // Pairs with Tiers.
  if (!start) [[unlikely]] {
    return callThroughRuntime(op, r, thread, method);
  }
  Frame* frame = nextFrame(thread);
  char* end = reinterpret_cast<char*>(frame) + start->a;
  if (end > thread.frameLimit) [[unlikely]] {
    return raiseFault(op, r, thread, Fault::StackOverflow);
  }
  frame->code = static_cast<ThreadedCode*>(start->pointer);
  frame->caller = frameOf(r);
  setInnermost(thread, frame, end);
  run(start + 1, frame->registers(), thread);
}

// Selection may throw, which would overwrite the arguments, but then they are not needed.
[[gnu::noinline]] void callAfterItableMiss(Operation* op, Slot* r, Thread& thread, Class* klass) {
  const Result target = selectInterfaceMethod(thread, klass, expand<Method>(op->c));
  if (target.exception) return raise(op, thread, target.exception);
  enter(op, r, thread, target.as<Method*>());
}

template <size_t kShape>
[[gnu::always_inline]] inline void copyArguments(const Operation* op, const Slot* r, Slot* to) {
  if constexpr (kShape == kRange) {
    for (uint32_t i = 0; i < argumentCount(op); ++i) storePlain(to[i], r[op->value + i]);
  } else {
#pragma GCC unroll 4
    for (size_t i = 0; i != kShape; ++i) to[i] = r[op->arguments[i]];
  }
}

template <Call kCall, size_t kShape>
void runCall(Operation* op, Slot* r, Thread& thread) {
  Slot* arguments = nextFrame(thread)->registers();
  copyArguments<kShape>(op, r, arguments);
  frameOf(r)->at = op;
  auto* method = expand<Method>(op->c);
  if constexpr (kCall != Call::Static) {
    const auto* receiver = fromSlot<Object*>(r[kShape == kRange ? op->value : op->arguments[0]]);
    if (!receiver) [[unlikely]] {
      return raiseFault(op, r, thread, Fault::NullPointer);
    }
    constexpr bool kDispatchIsUnknown = kCall == Call::CheckedDispatch;
    if constexpr (kCall == Call::Checked || kDispatchIsUnknown) {
      if (!receiver->klass()->isSubtypeOf(*expand<Class>(op->d))) {
        return raiseFault(op, r, thread, Fault::IncompatibleReceiver, receiver->classWord, op->d);
      }
    }
    if (kCall == Call::Virtual || (kDispatchIsUnknown && method->vtableIndex >= 0)) {
      method = receiver->klass()->vtable()[kDispatchIsUnknown ? method->vtableIndex : op->d];
    } else if (kCall == Call::Interface || kDispatchIsUnknown) {
      Class* klass = receiver->klass();
      const size_t slot = kDispatchIsUnknown ? method->itableSlot : op->d;
      const ItableEntry* entry = klass->itable[slot].load(std::memory_order_acquire);
      if (entry->declared != method) return callAfterItableMiss(op, r, thread, klass);
      method = entry->target;
    }
  }
  enter(op, r, thread, method);
}

std::pair<Call, uint32_t> dispatchOf(const CallTarget& target) {
  const Method& method = *target.method;
  if (method.isStatic()) return {Call::Static, 0};
  if (target.checksReceiver) {
    const bool isDirect = target.dispatch == Dispatch::Direct;
    return {isDirect ? Call::Checked : Call::CheckedDispatch, compress(target.named)};
  }
  switch (target.dispatch) {
    case Dispatch::Virtual: return {Call::Virtual, method.vtableIndex};
    case Dispatch::Interface: return {Call::Interface, method.itableSlot};
    default: return {Call::Direct, 0};
  }
}

template <typename T>
void returnValue(Operation* op, Slot* r, Thread& thread) {
  const Slot value = toSlot(narrow<T>(r[op->b]));
  Slot* caller = frameOf(r)->caller->registers();
  Operation* call = frameOf(r)->caller->at;
  caller[call->a] = value;
  run(popFrame(r, thread) + 1, caller, thread);
}

void returnNothing(Operation*, Slot* r, Thread& thread) {
  Slot* caller = frameOf(r)->caller->registers();
  run(popFrame(r, thread) + 1, caller, thread);
}

}  // namespace

void linkCall(Operation* op, Slot* r, Thread& thread) {
  const bytecode::Instruction instruction = instructionOf(op, r);
  const CallTarget target = resolveCall(methodOf(r), instruction);
  if (target.error) return raiseLinkError(op, r, thread, target.error);
  const auto [call, operand] = dispatchOf(target);
  const size_t shape = op->b >= kArgumentRange ? kRange : op->b;
  const Handler handler = instantiate<kCalls * kShapes>(
      static_cast<size_t>(call) * kShapes + shape,
      []<size_t I>() -> Handler { return runCall<Call{I / kShapes}, I % kShapes>; });
  quicken(op, r, thread,
          {handler, compress(target.method), operand,
           call == Call::Static ? target.method->owner : nullptr});
}

Handler returnFrom(Kind kind) {
  if (kind == Kind::Void) return returnNothing;
  return forStorageType(kind, []<typename T>() -> Handler { return returnValue<T>; });
}

void lockMethod(Operation* op, Slot* r, Thread& thread) {
  const Method& method = methodOf(r);
  frameOf(r)->self = method.isStatic() ? method.owner->mirror : fromSlot<Object*>(r[0]);
  monitorEnter(thread, frameOf(r)->self);
  run(op + 1, r, thread);
}

// A failure belongs to the caller: the method's own handlers are past.
void unlockMethod(Operation* op, Slot* r, Thread& thread) {
  frameOf(r)->at = op;
  const Result result = monitorExit(thread, frameOf(r)->self);
  if (result.exception) return raise(popFrame(r, thread), thread, result.exception);
  run(op + 1, r, thread);
}

}  // namespace freezevm::vm::handlers
