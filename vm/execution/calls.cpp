// Entering a method from C++ or from compiled code: natives, compiled code or the interpreter.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "vm/execution/compiler.h"
#include "vm/execution/mapped_faults.h"
#include "vm/execution/tiers.h"
#include "vm/interpreter/interpreter.h"
#include "vm/library.h"
#include "vm/loading/class_loader.h"
#include "vm/loading/hierarchy.h"
#include "vm/loading/resolve.h"
#include "vm/runtime.h"
#include "vm/threads/monitor.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

[[gnu::noinline]] Result throwUnbound(Thread& thread, const Method& method) {
  const Class& owner = *method.owner;
  if (!owner.fromLibrary) return throwNew(thread, kUnsatisfiedLinkError, quotedMethod(method));
  const Refusal* refusal = findRefusal(owner.name, method.name);
  if (!refusal) {
    return throwNew(thread, kUnsatisfiedLinkError,
                    quotedMethod(method) + " (freezevm has no such native method)");
  }
  return throwNew(thread, refusal->exceptionClass,
                  fmt::format("freezevm has no {} ({})", refusal->lack, method.qualifiedName()));
}

Result invokeNative(Thread& thread, Method& method, const Slot* arguments) {
  Native native = method.native.load(std::memory_order_relaxed);
  if (!native) {
    const Class& owner = *method.owner;
    native = owner.fromLibrary ? findNative(owner.name, method.name, method.descriptor) : nullptr;
    if (!native) return throwUnbound(thread, method);
    method.native.store(native, std::memory_order_relaxed);
  }
  if (!method.isSynchronized()) return native(thread, arguments);
  Object* locked = method.isStatic() ? method.owner->mirror : fromSlot<Object*>(arguments[0]);
  monitorEnter(thread, locked);
  const Result result = native(thread, arguments);
  monitorExit(thread, locked);
  return result;
}

[[gnu::noinline]] Result throwAbstract(Thread& thread, const Method& method) {
  return throwNew(thread, kAbstractMethodError, quotedMethod(method));
}

Result throwNoSuchMethod(Thread& thread, const Class& klass, std::string_view name,
                         std::string_view descriptor) {
  const bool isOurLack = klass.fromLibrary && thread.vm.library() == Library::Small;
  return throwNew(
      thread, kNoSuchMethodError,
      quotedMethod(klass.name, name, descriptor).append(isOurLack ? kLibraryLacks : ""));
}

}  // namespace

Result invoke(Thread& thread, Method& method, const Slot* arguments) {
  if (stackIsFull(thread)) return throwFault(thread, Fault::StackOverflow);
  if (method.isNative()) {
    const Result result = invokeNative(thread, method, arguments);
    const bool mayHaveFaulted = pendingMappedFaults.load(std::memory_order_relaxed) != 0;
    return mayHaveFaulted ? throwAnyMappedFault(thread, result) : result;
  }
  const void* code = method.compiled.load(std::memory_order_acquire);  // Pairs with Tiers.
  if (!code) {
    if (!method.code) return throwAbstract(thread, method);
    if (const LinkError* error = verify(method)) return throwLinkError(thread, error);
    if (thread.vm.options().engine == Engine::Jit) code = thread.vm.tiers().compile(thread, method);
  }
  if (code) return thread.vm.tiers().compiler()->call(thread, method, code, arguments);
  return interpret(thread, method, arguments);
}

Result call(Thread& thread, Method& method, std::initializer_list<Slot> arguments) {
  if (method.isStatic()) {
    const Result initialized = initializeClass(thread, method.owner);
    return initialized.exception ? initialized : invoke(thread, method, arguments.begin());
  }
  const auto* receiver = fromSlot<Object*>(*arguments.begin());
  if (!receiver) return throwFault(thread, Fault::NullPointer);
  const Resolved<Method> target = selectMethod(*receiver->klass(), method);
  if (!target) return throwLinkError(thread, target.error);
  return invoke(thread, *target, arguments.begin());
}

Result call(Thread& thread, std::string_view className, std::string_view name,
            std::string_view descriptor, std::initializer_list<Slot> arguments) {
  const Resolved<Class> klass = thread.vm.load(className);
  if (!klass) return throwLinkError(thread, klass.error);
  Method* method = klass->findMethod(name, descriptor);
  if (!method) return throwNoSuchMethod(thread, *klass, name, descriptor);
  return call(thread, *method, arguments);
}

Result construct(Thread& thread, Class& klass, std::string_view descriptor,
                 std::initializer_list<Slot> arguments) {
  if (klass.isAbstract()) return throwNew(thread, kInstantiationError, klass.javaName());
  Method* constructor = klass.declaredMethod("<init>", descriptor);
  if (!constructor) return throwNoSuchMethod(thread, klass, "<init>", descriptor);
  Result object = initializeClass(thread, &klass);
  if (!object.exception) object = newObject(thread, &klass);
  if (object.exception) return object;
  std::array<Slot, bytecode::kMaxArgumentSlots> all{object.value};
  std::ranges::copy(arguments, all.begin() + 1);
  const Result result = invoke(thread, *constructor, all.data());
  return result.exception ? result : object;
}

}  // namespace freezevm::vm
