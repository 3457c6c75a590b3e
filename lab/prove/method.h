// Proves one method, in each form that an engine may give it.
#pragma once

#include <cstdint>

#include "lab/prove/tally.h"
#include "vm/options.h"

namespace freezevm::vm {
struct LinkError;
struct Thread;
}  // namespace freezevm::vm

namespace freezevm::lab::prove {

enum class Variants : uint8_t {
  // The interpreter's barriers, and compiled code that takes all classes for initialised. No Java
  // code runs, so no static final is folded.
  Plain,
  // Also the code that tests for initialisation, that follows the initialisers which `asm` would
  // run, that guesses, and that is entered at a loop.
  All,
};

// `options.engine` may leave some of those out. The method has bytecode.
Finding proveMethod(vm::Thread& thread, vm::Method& method, const vm::Options& options,
                    Variants variants);

// "java.lang.VerifyError: ..."
std::string describe(const vm::LinkError& error);

// What was judged, to follow "Judged: ".
std::string describeVariants(const vm::Options& options, Variants variants);

}  // namespace freezevm::lab::prove
