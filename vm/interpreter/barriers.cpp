#include "vm/interpreter/barriers.h"

#include <algorithm>
#include <vector>

#include "vm/interpreter/handler_support.h"
#include "vm/interpreter/tracer.h"
#include "vm/loading/resolve.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// No id has more, since no more calls are inlined.
constexpr size_t kMostPlaces = 40;

void show(const Moment& now, Barrier kind, Duty duty, Object* frozen = nullptr) {
  if (now.frame.code->traced) now.thread.vm.options().tracer->barrier(now, kind, duty, frozen);
}

// Gives what it counts as.
Barrier issueAndCount(Thread& thread, Fence kind, Cause cause) {
  const bool isWide = isMadeOfFull(thread.vm.options().freeze, kind, cause);
  issueFence(isWide && !costsNothing(kind) ? Fence::Full : kind);
  const Barrier barrier = isWide ? Barrier::Full : barrierOf(kind);
  countBarrier(thread, barrier, cause);
  return barrier;
}

bool strengthen(const Moment& now, Barrier kind, Cause cause) {
  const Duty duty = cause == Cause::Reader ? Duty::Reader : Duty::Access;
  if (isDroppedAt(now, duty)) return false;
  countBarrier(now.thread, kind, cause);
  show(now, kind, duty);
  return true;
}

}  // namespace

bool isDroppedAt(const Moment& now, Duty duty) {
  const Options& options = now.thread.vm.options();
  if (options.dropped.empty()) return false;
  std::vector<Place> places = {{&now.frame.code->method, now.offset()}};
  for (const Frame* frame = now.frame.caller; frame->code && places.size() < kMostPlaces;
       frame = frame->caller) {
    places.push_back({&frame->code->method, frame->offset()});
  }
  return isDropped(options, places, duty);
}

void fenceAt(const Moment& now, Fence kind, Cause cause, Duty duty) {
  if (!isDroppedAt(now, duty)) show(now, issueAndCount(now.thread, kind, cause), duty);
}

void freezeAt(const Moment& now, Object* objectOrNull, Duty duty) {
  Thread& thread = now.thread;
  const Fence strength = thread.vm.options().freezeFence();
  if (thread.pages) {
    closePage(thread, objectOrNull);
    show(now, barrierOf(strength), duty, objectOrNull);
  } else if (!isDroppedAt(now, duty)) {
    show(now, issueAndCount(thread, strength, Cause::Freeze), duty, objectOrNull);
  }
}

bool guardsLoad(const MethodBarriers& barriers, uint32_t offset, Kind kind,
                const Options& options) {
  const bool guardsReferences = options.reads == Reads::Acquire || options.freeze.paged;
  return barriers.strengthensAccess(offset) || (kind == Kind::Reference && guardsReferences);
}

bool guardsStore(const MethodBarriers& barriers, uint32_t offset, Kind kind) {
  return barriers.strengthensAccess(offset) ||
         (kind == Kind::Reference && barriers.releasesReferences());
}

bool acquires(const Moment& now, bool isReference) {
  if (now.barriers().strengthensAccess(now.offset())) {
    return strengthen(now, Barrier::AcquireLoad, Cause::Plan);
  }
  return isReference && now.thread.vm.options().reads == Reads::Acquire &&
         strengthen(now, Barrier::AcquireLoad, Cause::Reader);
}

bool releases(const Moment& now, bool isReference) {
  if (now.barriers().strengthensAccess(now.offset())) {
    return strengthen(now, Barrier::ReleaseStore, Cause::Plan);
  }
  return isReference && now.barriers().releasesReferences() &&
         strengthen(now, Barrier::ReleaseStore, Cause::Freeze);
}

bool mayDropCall(const Options& options, Place call) {
  return std::ranges::any_of(options.dropped, [&](std::string_view given) {
    if (namesSite(siteId({&call, 1}, Duty::Fence), given)) return true;
    const bytecode::Instruction at = bytecode::decode(call.method->code->bytes, call.offset);
    return at.op == bytecode::Opcode::Invokestatic &&
           namesSite(siteId({&call, 1}, Duty::Freeze), given);
  });
}

namespace handlers {
namespace {

void freezeAfterCall(Operation* op, Slot* r, Thread& thread) {
  freezeAt({op, *frameOf(r), thread}, nullptr, Duty::Freeze);
  continueAt(op + 1, thread);
}

void doNothing(Operation* op, Slot* r, Thread& thread) { run(op + 1, r, thread); }

}  // namespace

// Pairs with the loads of any reader that depend on the new object's address.
void allocationBarrier(Operation* op, Slot* r, Thread& thread) {
  fenceAt({op, *frameOf(r), thread}, static_cast<Fence>(op->a), Cause::Allocation,
          Duty::Allocation);
  continueAt(op + 1, thread);
}

void plannedFence(Operation* op, Slot* r, Thread& thread) {
  fenceAt({op, *frameOf(r), thread}, static_cast<Fence>(op->a), Cause::Plan, Duty::Before);
  continueAt(op + 1, thread);
}

void rememberThis(Operation* op, Slot* r, Thread& thread) {
  frameOf(r)->self = fromSlot<Object*>(r[0]);
  run(op + 1, r, thread);
}

void freezeThis(Operation* op, Slot* r, Thread& thread) {
  freezeAt({op, *frameOf(r), thread}, frameOf(r)->self, static_cast<Duty>(op->a));
  continueAt(op + 1, thread);
}

// The call has just returned, so it is resolved.
void linkFreezeAfterCall(Operation* op, Slot* r, Thread& thread) {
  const bytecode::Instruction call = instructionOf(op, r);
  const Method& callee = *resolveCall(methodOf(r), call).method;
  const bool freezes = frameOf(r)->code->barriers.freezesAfterCall(callee);
  quicken(op, r, thread, {freezes ? freezeAfterCall : doNothing});
}

void skipDroppedCall(Operation* op, Slot* r, Thread& thread) {
  const Moment now{op, *frameOf(r), thread};
  const bool skips = isDroppedAt(now, Duty::Fence) || isDroppedAt(now, Duty::Freeze);
  continueAt(op + (skips ? 2 : 1), thread);
}

}  // namespace handlers
}  // namespace freezevm::vm
