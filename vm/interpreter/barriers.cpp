#include "vm/interpreter/barriers.h"

#include <algorithm>
#include <vector>

#include "vm/interpreter/handler_support.h"
#include "vm/interpreter/tracer.h"
#include "vm/loading/resolve.h"
#include "vm/site_counts.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// No id has more, since no more calls are inlined.
constexpr size_t kMostPlaces = 40;

void show(const Moment& now, Barrier kind, Duty duty, Object* frozen = nullptr) {
  if (now.frame.code->traced) now.thread.vm.options().tracer->barrier(now, kind, duty, frozen);
}

void countAt(const Moment& now, Barrier kind, Reason reason) {
  countBarrier(now.thread, kind, reason.cause);
  if (!now.thread.siteCounters) return;
  ThreadedCode& code = *now.frame.code;
  const size_t which = reason.duty == Duty::Throw ? 2 : isFence(kind) ? 0 : 1;
  uint32_t& known = code.sites[now.op - code.operations.data()][which];
  uint32_t site = loadPlain(known);
  if (site == 0) {
    site = now.thread.vm.options().siteCounts->numberOf(
        {{{&code.method, now.offset()}}, kind, reason, true});
    storePlain(known, site);
  }
  addOne(now.thread.siteCounters[site]);
}

// Gives what it counts as.
Barrier issueAndCount(const Moment& now, Fence kind, Reason reason) {
  const bool isWide = isMadeOfFull(now.thread.vm.options().freeze, kind, reason.cause);
  issueFence(isWide && !costsNothing(kind) ? Fence::Full : kind);
  const Barrier barrier = isWide ? Barrier::Full : kind;
  countAt(now, barrier, reason);
  return barrier;
}

bool strengthen(const Moment& now, Barrier kind, Cause cause) {
  const Duty duty = cause == Cause::Reader ? Duty::Reader : Duty::Access;
  if (isDroppedAt(now, duty)) return false;
  countAt(now, kind, {cause, duty});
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

void fenceAt(const Moment& now, Fence kind, Reason reason) {
  if (!isDroppedAt(now, reason.duty)) show(now, issueAndCount(now, kind, reason), reason.duty);
}

void freezeAt(const Moment& now, Object* objectOrNull, Reason reason) {
  Thread& thread = now.thread;
  const Fence strength = thread.vm.options().freezeFence();
  if (thread.pages) {
    closePage(thread, objectOrNull);
    show(now, strength, reason.duty, objectOrNull);
  } else if (!isDroppedAt(now, reason.duty)) {
    show(now, issueAndCount(now, strength, reason), reason.duty, objectOrNull);
  }
}

bool guardsLoad(const MethodBarriers& barriers, uint32_t offset, Kind kind,
                const Options& options) {
  const bool guardsReferences = barriers.acquiresReferences() || options.freeze.paged;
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
  return isReference && now.barriers().acquiresReferences() &&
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

template <Cause kCause>
void freezeAfterCall(Operation* op, Slot* r, Thread& thread) {
  freezeAt({op, *frameOf(r), thread}, nullptr, {kCause, Duty::Freeze});
  continueAt(op + 1, thread);
}

void doNothing(Operation* op, Slot* r, Thread& thread) { run(op + 1, r, thread); }

}  // namespace

// Pairs with the loads of any reader that depend on the new object's address.
void allocationBarrier(Operation* op, Slot* r, Thread& thread) {
  fenceAt({op, *frameOf(r), thread}, static_cast<Fence>(op->a),
          {Cause::Allocation, Duty::Allocation});
  continueAt(op + 1, thread);
}

void plannedFence(Operation* op, Slot* r, Thread& thread) {
  fenceAt({op, *frameOf(r), thread}, static_cast<Fence>(op->a), {Cause::Plan, Duty::Before});
  continueAt(op + 1, thread);
}

void rememberThis(Operation* op, Slot* r, Thread& thread) {
  frameOf(r)->self = fromSlot<Object*>(r[0]);
  run(op + 1, r, thread);
}

void freezeThis(Operation* op, Slot* r, Thread& thread) {
  const Moment now{op, *frameOf(r), thread};
  const auto duty = static_cast<Duty>(op->a);
  const Cause cause = duty == Duty::Return ? now.barriers().causeAtExit() : Cause::Freeze;
  freezeAt(now, now.frame.self, {cause, duty});
  continueAt(op + 1, thread);
}

// The call has just returned, so it is resolved.
void linkFreezeAfterCall(Operation* op, Slot* r, Thread& thread) {
  const bytecode::Instruction call = instructionOf(op, r);
  const Method& callee = *resolveCall(methodOf(r), call).method;
  Handler handler = doNothing;
  if (frameOf(r)->code->barriers.freezesAfterCall(callee)) {
    handler = causeOfFreezeAfter(callee) == Cause::Runtime ? freezeAfterCall<Cause::Runtime>
                                                           : freezeAfterCall<Cause::Freeze>;
  }
  quicken(op, r, thread, {handler});
}

void skipDroppedCall(Operation* op, Slot* r, Thread& thread) {
  const Moment now{op, *frameOf(r), thread};
  const bool skips = isDroppedAt(now, Duty::Fence) || isDroppedAt(now, Duty::Freeze);
  continueAt(op + (skips ? 2 : 1), thread);
}

}  // namespace handlers
}  // namespace freezevm::vm
