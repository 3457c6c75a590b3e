// The exceptions that the runtime itself throws, with the messages that Java gives them.

#include <fmt/core.h>

#include <utility>

#include "bytecode/unicode.h"
#include "gc/reserve.h"
#include "gc/roots.h"
#include "vm/heap/allocation.h"
#include "vm/heap/strings.h"
#include "vm/loading/class_loader.h"
#include "vm/loading/hierarchy.h"
#include "vm/runtime.h"
#include "vm/threads/stack_reserve.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

Class& throwableClass(Vm& vm, std::string_view name) {
  const Resolved<Class> klass = vm.load(name);
  if (klass) return *klass;
  vm.write(2, fmt::format("freezevm: cannot throw {}\n", klass.error->message));
  vm.halt(1);
}

// An error that takes neither heap nor stack to make, and so has no trace. There is one of each
// class, for all threads.
Object* lastResort(Vm& vm, Object*& cache, std::string_view className, std::string_view message) {
  const std::lock_guard guard(vm.lock());
  if (cache) return cache;
  const Class& klass = throwableClass(vm, className);
  cache = formatObject(gc::allocatePermanent(gc::Kind::Scanned, klass.instanceBytes), klass);
  if (!message.empty()) {
    cache->at<Object*>(klass.findField("detailMessage")->offset) =
        intern(vm, bytecode::toUtf16(message));
  }
  return cache;
}

// Pairs with the dependent loads of a thread that gets the exception by a race. Compiled code also
// counts on it, to order the stores that precede a throw.
Result published(Object* exception) {
  issueFence(Fence::StoreStore);
  return throwing(exception);
}

Result throwStackOverflow(Thread& thread) {
  if (thread.makingStackOverflowError) {
    return published(
        lastResort(thread.vm, thread.vm.spareErrors.stackOverflow, kStackOverflowError, {}));
  }
  thread.makingStackOverflowError = true;
  const StackReserve reserve(thread);
  const Result result = throwNew(thread, kStackOverflowError);
  thread.makingStackOverflowError = false;
  return result;
}

std::string placeOf(const Class& klass) {
  const std::string module =
      klass.fromLibrary ? fmt::format("module {}", klass.module) : "unnamed module";
  if (klass.loader) {
    const Object* loader = klass.loader->object;
    return fmt::format("{} of loader {} @{:x}", module, loader->klass()->javaName(),
                       identityHash(loader));
  }
  const Object* loader = klass.vm.loader().loaderObjectOf(klass);
  const char* ofLibrary = loader ? "platform" : "bootstrap";
  return fmt::format("{} of loader '{}'", module, klass.fromLibrary ? ofLibrary : "app");
}

std::string castMessage(const Class& from, const Class& to) {
  const std::string a = from.javaName();
  const std::string b = to.javaName();
  const std::string places =
      placeOf(from) == placeOf(to)
          ? fmt::format("{} and {} are in {}", a, b, placeOf(from))
          : fmt::format("{} is in {}; {} is in {}", a, placeOf(from), b, placeOf(to));
  return fmt::format("class {} cannot be cast to class {} ({})", a, b, places);
}

}  // namespace

Result throwNew(Thread& thread, std::string_view className, std::string_view message) {
  Result made = message.empty() ? Result{} : newString(thread, message);
  if (!made.exception) {
    made = construct(thread, throwableClass(thread.vm, className), "(Ljava/lang/String;)V",
                     {made.value});
  }
  return published(made.exception ? made.exception : made.as<Object*>());
}

Result throwLinkError(Thread& thread, const LinkError* error) {
  return throwNew(thread, error->exceptionClass, error->message);
}

Result throwOutOfMemory(Thread& thread, std::string_view message) {
  if (std::exchange(thread.makingOutOfMemoryError, true)) {
    return published(
        lastResort(thread.vm, thread.vm.spareErrors.outOfMemory, kOutOfMemoryError, message));
  }
  gc::openReserve(gc::Need::Handling);
  const Result result = throwNew(thread, kOutOfMemoryError, message);
  thread.makingOutOfMemoryError = false;
  return result;
}

Result throwFault(Thread& thread, Fault fault, int64_t a, int64_t b) {
  const auto* first = fromSlot<const Class*>(a);
  const auto* second = fromSlot<const Class*>(b);
  switch (fault) {
    case Fault::NullPointer: return throwNew(thread, "java/lang/NullPointerException");
    case Fault::Index:
      return throwNew(thread, "java/lang/ArrayIndexOutOfBoundsException",
                      fmt::format("Index {} out of bounds for length {}", fromSlot<int32_t>(a),
                                  fromSlot<int32_t>(b)));
    case Fault::NegativeSize:
      return throwNew(thread, "java/lang/NegativeArraySizeException",
                      std::to_string(fromSlot<int32_t>(a)));
    case Fault::DivideByZero: return throwNew(thread, "java/lang/ArithmeticException", "/ by zero");
    case Fault::ClassCast:
      return throwNew(thread, "java/lang/ClassCastException", castMessage(*first, *second));
    case Fault::ArrayStore:
      return throwNew(thread, "java/lang/ArrayStoreException", first->javaName());
    case Fault::StackOverflow: return throwStackOverflow(thread);
    case Fault::Linkage: return throwLinkError(thread, fromSlot<const LinkError*>(a));
    case Fault::IncompatibleReceiver:
      return throwLinkError(thread, doesNotImplement(*first, *second));
  }
  __builtin_unreachable();
}

Result newException(Thread& thread, Fault fault, int64_t a, int64_t b) {
  return returning(throwFault(thread, fault, a, b).exception);
}

}  // namespace freezevm::vm
