// Defines and calls a harness, turning Java's exceptions into C++'s.
#include "lab/harness/harness.h"

#include "vm/heap/strings.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab {
namespace {

vm::Class& required(vm::Resolved<vm::Class> found) {
  if (found) return *found;
  throw JavaError(bytecode::dottedName(found.error->exceptionClass) + ": " + found.error->message);
}

}  // namespace

Harness::Harness(vm::Thread& thread, std::vector<uint8_t> classFile, std::string_view host)
    : thread_(thread),
      class_(&required(thread.vm.defineHidden(std::move(classFile), loadClass(thread, host)))),
      instance_(checked(thread, vm::construct(thread, *class_)).as<vm::Object*>()) {}

vm::Method& Harness::method(std::string_view name, std::string_view descriptor) const {
  vm::Method* found = class_->findMethod(name, descriptor);
  if (found == nullptr) throw std::logic_error("the harness has no method " + std::string(name));
  return *found;
}

vm::Result Harness::call(vm::Method& method, int64_t argument) const {
  vm::Slot receiver = vm::toSlot(instance_.get());
  return checked(thread_, vm::call(thread_, method, {receiver, vm::toSlot(argument), 0}));
}

vm::Class& loadClass(vm::Thread& thread, std::string_view name) {
  return required(thread.vm.load(name));
}

vm::Result checked(vm::Thread& thread, vm::Result result) {
  if (result.exception == nullptr) return result;
  vm::Result trace =
      vm::call(thread, "freezevm/lab/Traces", "of", "(Ljava/lang/Throwable;)Ljava/lang/String;",
               {vm::toSlot(result.exception)});
  throw JavaError(trace.exception ? result.exception->klass()->javaName()
                                  : vm::toUtf8(trace.as<vm::Object*>()));
}

}  // namespace freezevm::lab
