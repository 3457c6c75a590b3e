// What a method may take for granted at a call, and must grant in turn. It is checked on both
// sides, so a wrong contract can lose a proof but cannot make one.
//
// By default nothing is owed, at a call or an exit, for an object that the other side can reach.
#pragma once

#include "vm/options.h"

namespace freezevm::jit::proof {

// What the placement's author says of it. That does not cover taking barriers away.
std::optional<bool> claimOfSoundness(const vm::Options& options);

class Contract {
 public:
  explicit Contract(const vm::Options& options) : options_(options) {}

  // Why the proof does not apply to these options. Empty if it does.
  std::string_view exclusion() const;

  // Anything may be owed at any call or exit, since all code stores each reference by a release.
  bool releasesEverywhere() const;

  // Whether a call of this method may return with the freeze of its receiver owed.
  bool leavesFreezeToCaller(const vm::Method& callee) const;

  // The rest is trusted and not checked.

  // Whether the interpreter, given this constructor half run, has a barrier for its freeze.
  bool interpreterFreezes(const vm::Method& constructor) const;
  // Whether what the runtime allocates for compiled code comes with its barrier.
  bool runtimeFencesAllocations() const;
  // Whether a native method may store one of its arguments in another.
  static bool storesNatively(const vm::Method& callee);

 private:
  const vm::Options& options_;
};

}  // namespace freezevm::jit::proof
