#include "jit/proof/contract.h"

#include "vm/class.h"
#include "vm/method_barriers.h"
#include "vm/sites.h"

namespace freezevm::jit::proof {

std::optional<bool> claimOfSoundness(const vm::Options& options) {
  const bool isWhole =
      options.freeze.fencesNativeAllocations && !options.plan && options.dropped.empty();
  return isWhole ? options.freeze.sound : std::nullopt;
}

std::string_view Contract::exclusion() const {
  if (options_.freeze.paged) {
    return "a paged placement rests on its readers' page faults, which the proof does not model";
  }
  if (options_.plan && releasesEverywhere()) {
    return "the library's code counts on releases in its callers, which a plan need not have";
  }
  return {};
}

bool Contract::releasesEverywhere() const {
  return options_.freeze.releaseStores == vm::ReleaseStores::All;
}

bool Contract::leavesFreezeToCaller(const vm::Method& callee) const {
  const vm::FreezePolicy& rules = options_.freeze;
  if (!rules.inCaller || rules.onReturn || rules.freezesAtExit == nullptr) return false;
  // The call behind a method handle may reach any method.
  if (callee.isNative()) return callee.owner->isHidden() && callee.returnKind == vm::Kind::Void;
  if (options_.plan && vm::isProgramCode(callee)) return false;
  return callee.isConstructor() && rules.freezesAtExit(callee);
}

bool Contract::interpreterFreezes(const vm::Method& constructor) const {
  return releasesEverywhere() || leavesFreezeToCaller(constructor) ||
         vm::MethodBarriers(options_, constructor).freezesOnReturn();
}

bool Contract::runtimeFencesAllocations() const { return options_.freeze.fencesNativeAllocations; }

bool Contract::storesNatively(const vm::Method& callee) {
  if (!callee.isNative()) return false;
  int references = callee.isStatic() ? 0 : 1;
  for (const std::string_view type : bytecode::parameterTypes(callee.descriptor)) {
    if (bytecode::kindOf(type) == vm::Kind::Reference) ++references;
  }
  return references >= 2;
}

}  // namespace freezevm::jit::proof
