#include "vm/method_barriers.h"

#include <algorithm>

#include "vm/class.h"
#include "vm/sites.h"

namespace freezevm::vm {
namespace {

// The calls of a constructor of this class or its superclass that no `new` is waiting for.
std::vector<uint32_t> findSuperCalls(const Method& constructor) {
  const Class& owner = *constructor.owner;
  std::vector<uint32_t> offsets;
  size_t waiting = 0;
  bytecode::forEachInstruction(constructor.code->bytes, [&](const bytecode::Instruction& at) {
    if (at.op == bytecode::Opcode::New) ++waiting;
    if (at.op != bytecode::Opcode::Invokespecial) return;
    const bytecode::MemberRef callee = owner.pool().member(at.operand);
    if (callee.name != "<init>") return;
    if (waiting > 0) {
      --waiting;
    } else if (callee.owner == owner.name || callee.owner == owner.file->superName) {
      offsets.push_back(at.offset);
    }
  });
  return offsets;
}

}  // namespace

MethodBarriers::MethodBarriers(const Options& options, const Method& method)
    : reads_(options.freeze.reads) {
  if (options.plan && isProgramCode(method)) {
    const auto found = options.plan->methods.find(siteNameOf(method));
    if (found != options.plan->methods.end()) planned_ = found->second;
    // Left out here, a dropped one does not even hold the compiler back.
    std::erase_if(planned_, [&](const PlannedBarrier& barrier) {
      const Place place{&method, barrier.offset};
      return isDropped(options, {&place, 1}, isFence(barrier.kind) ? Duty::Before : Duty::Access);
    });
    return;
  }
  const FreezePolicy& policy = options.freeze;
  policy_ = &policy;
  allocation_ = policy.allocation;
  if (!method.isConstructor() || !method.code) return;
  causeAtExit_ = causeOfFreezeAfter(method);
  onReturn_ = freezesAtExit(policy, method);
  const bool chosen = policy.freezesAtExit ? policy.freezesAtExit(method) : onReturn_;
  onThrow_ = chosen && policy.onThrow;
  if (chosen && policy.beforeSuper) superCalls_ = findSuperCalls(method);
}

bool MethodBarriers::freezesBefore(uint32_t offset) const {
  return std::ranges::count(superCalls_, offset) != 0;
}

bool MethodBarriers::freezesAfterStore(const Field& field) const {
  return policy_ && policy_->freezesAfterFinalStore && field.isFinal() && !field.isStatic();
}

bool MethodBarriers::freezesAfterCall(const Method& callee) const {
  return freezesAfterCalls() && callee.isConstructor() && policy_->freezesAtExit(callee);
}

bool MethodBarriers::fencesLoadOf(const Field& field) const {
  return reads_ == Reads::FenceFinals && field.isFinal() && !field.isStatic();
}

std::vector<Fence> MethodBarriers::fencesBefore(uint32_t offset) const {
  std::vector<Fence> fences;
  for (const auto& [at, kind] : planned_) {
    if (at == offset && isFence(kind)) fences.push_back(kind);
  }
  return fences;
}

bool MethodBarriers::strengthensAccess(uint32_t offset) const {
  return std::ranges::any_of(planned_, [offset](const PlannedBarrier& barrier) {
    return barrier.offset == offset && !isFence(barrier.kind);
  });
}

bool mayStoreReference(const Method& callee) {
  if (!callee.isNative()) return false;
  int references = callee.isStatic() ? 0 : 1;
  bytecode::forEachParameter(callee.descriptor, [&](std::string_view type) {
    references += bytecode::kindOf(type) == Kind::Reference;
  });
  return references > 1;
}

}  // namespace freezevm::vm
