// Where the options put barriers into one method's bytecode. It is the one statement of that: the
// interpreter's translator and the JIT's builder both ask it, and the checker runs what the builder
// makes.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "vm/options.h"
#include "vm/plan.h"

namespace freezevm::vm {

struct Field;

class MethodBarriers {
 public:
  MethodBarriers(const Options& options, const Method& method);

  bool freezesOnReturn() const { return onReturn_; }
  bool freezesOnThrow() const { return onThrow_; }
  Cause causeAtExit() const { return causeAtExit_; }
  // Whether the constructor freezes its object before this instruction, a call of super or this.
  bool freezesBefore(uint32_t offset) const;
  bool freezesAfterStore(const Field& field) const;
  bool freezesAfterCalls() const { return policy_ && policy_->inCaller && policy_->freezesAtExit; }
  bool freezesAfterCall(const Method& callee) const;

  // The fence that follows each allocation.
  std::optional<Fence> allocationFence() const { return allocation_; }
  bool releasesReferences() const {
    return policy_ && policy_->releaseStores == ReleaseStores::All;
  }

  // The reader's side, which a plan leaves as it is.
  bool fencesLoadOf(const Field& field) const;
  bool acquiresReferences() const { return reads_ == Reads::Acquire; }

  // What a plan has at an instruction.
  std::vector<Fence> fencesBefore(uint32_t offset) const;
  bool strengthensAccess(uint32_t offset) const;

 private:
  const FreezePolicy* policy_ = nullptr;  // Null where a plan takes its place.
  std::vector<PlannedBarrier> planned_;
  std::vector<uint32_t> superCalls_;
  std::optional<Fence> allocation_;
  Reads reads_;
  Cause causeAtExit_ = Cause::Freeze;
  bool onReturn_ = false;
  bool onThrow_ = false;
};

// Whether this is a policy's release fence that Arm makes of `dmb ish`. It counts as a full one.
inline bool isMadeOfFull(const FreezePolicy& policy, Fence fence, Cause cause) {
  return policy.releaseByFull && fence == Fence::Release &&
         (cause == Cause::Allocation || isFreeze(cause));
}

// Whether a native method may store one object in another, out of any engine's sight. Where every
// reference store is to be a release, a fence comes before a call of it.
bool mayStoreReference(const Method& callee);

}  // namespace freezevm::vm
