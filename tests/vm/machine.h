// A Vm for the runtime's tests, with the programs of java/ on its class path.
#pragma once

#include <gtest/gtest.h>

#include <string>

#include "tests/support/programs.h"
#include "vm/heap/strings.h"
#include "vm/loading/class_path.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"

namespace freezevm::test {

extern const vm::EmbeddedClasses kRuntimePrograms;

inline std::shared_ptr<vm::Vm> bootPrograms(vm::Options options = {}) {
  vm::ClassPath classPath;
  classPath.addEmbedded(kRuntimePrograms);
  return vm::Vm::create(std::move(options), classPath);
}

// An int result as a number, or an exception as its toString.
inline std::string describe(vm::Thread& thread, vm::Result result) {
  if (!result.exception) return std::to_string(result.as<int32_t>());
  return vm::toUtf8(vm::call(thread, "java/lang/Object", "toString", "()Ljava/lang/String;",
                             {vm::toSlot(result.exception)})
                        .as<vm::Object*>());
}

// Calls a static method on a thread of its own, and describes the outcome.
inline std::string evaluate(vm::Vm& vm, std::string_view className, std::string_view name,
                            std::initializer_list<vm::Slot> arguments = {}) {
  std::string outcome;
  vm.run([&](vm::Thread& thread) {
    outcome = describe(thread, vm::call(thread, methodOf(vm, className, name), arguments));
  });
  return outcome;
}

}  // namespace freezevm::test
