// What IR leaves to the virtual machine: its helpers, and native methods. One that depends only on
// its arguments is run for real. The others are modelled, or reported by name.
#include <fmt/core.h>

#include <algorithm>

#include "jit/ir/evaluate.h"
#include "lab/check/program/executor.h"
#include "vm/heap/strings.h"
#include "vm/threads/parking.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

using jit::Helper;
using jit::Type;

// Those whose natives touch no memory that a program can write.
constexpr std::string_view kPureClasses[] = {"java/lang/Math", "java/lang/Double",
                                             "java/lang/Float", "java/lang/Class",
                                             "java/lang/invoke/VarHandle"};

// Natives whose effect no outcome can show.
constexpr std::string_view kIdleNatives[] = {"java.lang.Thread.yield", "java.lang.Runtime.gc",
                                             "java.lang.Throwable.captureFrames"};

template <size_t N>
bool isAmong(std::string_view name, const std::string_view (&names)[N]) {
  return std::ranges::find(names, name) != std::end(names);
}

int64_t bitsOf(vm::Slot slot, Type type) {
  if (type == Type::I32) return jit::narrowed(jit::Width::I32, static_cast<int64_t>(slot));
  return jit::narrowed(type == Type::F32 ? jit::Width::F32 : jit::Width::I64,
                       static_cast<int64_t>(slot));
}

vm::Class* asClass(const Value& value) { return reinterpret_cast<vm::Class*>(value.bits); }

// A missing class or member, as against one that the program may not use.
bool isMissing(const vm::LinkError& error) {
  return error.exceptionClass.starts_with("java/lang/No") ||
         error.exceptionClass == "java/lang/BootstrapMethodError";
}

}  // namespace

// `function` gives a reference, or throws.
template <typename Function>
vm::Result Executor::runOnce(std::vector<int64_t> key, Function function) {
  key.push_back(thread_);
  key.push_back(referenceTo(&current()));
  const auto [known, isNew] = world_->realResults.try_emplace(std::move(key));
  if (!isNew) return known->second;
  const vm::Result result = known->second = function();
  if (result.exception != nullptr) {
    world_->roots.emplace_back(result.exception);
  } else if (current().type == Type::Ref) {
    world_->roots.emplace_back(result.as<vm::Object*>());
  }
  return result;
}

void Executor::finishReal(vm::Result result, Type type) {
  if (result.exception != nullptr) return raise({referenceTo(result.exception)});
  Value value{bitsOf(result.value, type)};
  for (size_t i = 0; runsOnMachine() && i < current().args.size(); i++) {
    value.sources |= operand(i).sources;
  }
  finish(value);
}

// The runtime fences an exception that it makes, so that it is safe to publish.
void Executor::raiseNew(std::string_view className, std::string_view message) {
  if (runsOnMachine() && !fence(vm::Fence::StoreStore)) return;
  std::vector<int64_t> key(className.begin(), className.end());
  key.insert(key.end(), message.begin(), message.end());
  const auto make = [&] { return vm::throwNew(world_->harness.thread(), className, message); };
  finishReal(runOnce(std::move(key), make), Type::Void);
}

void Executor::makeException() {
  const auto fault = static_cast<vm::Fault>(operand(0).bits);
  const int64_t a = operand(1).bits;
  const int64_t b = operand(2).bits;
  if (fault == vm::Fault::Linkage) {
    const auto& error = *reinterpret_cast<const vm::LinkError*>(a);
    if (isMissing(error)) return end(Action::Kind::Unsupported, "needs " + error.message);
  }
  if (runsOnMachine() && !fence(vm::Fence::StoreStore)) return;
  const auto make = [&] { return vm::newException(world_->harness.thread(), fault, a, b); };
  finish({static_cast<int64_t>(runOnce({static_cast<int64_t>(fault), a, b}, make).value)});
}

void Executor::callHelper() {
  vm::Thread& thread = world_->harness.thread();
  const Type type = current().type;
  const Value a = operand(0);
  const Value b = current().args.size() > 1 ? operand(1) : Value();
  switch (current().helper) {
    case Helper::InitializeClass:
      return finishReal(runOnce({a.bits}, [&] { return vm::initializeClass(thread, asClass(a)); }),
                        type);
    case Helper::IsSubtype: return finishReal(vm::isSubtype(thread, asClass(a), asClass(b)), type);
    case Helper::SelectInterfaceMethod: {
      auto* method = reinterpret_cast<vm::Method*>(b.bits);
      const auto choose = [&] { return vm::selectInterfaceMethod(thread, asClass(a), method); };
      return finishReal(runOnce({a.bits, b.bits}, choose), type);
    }
    case Helper::NewException: return makeException();
    case Helper::NewMultiArray: return newMultiArray();
    case Helper::FloatRemainder:
      return finishReal(vm::floatRemainder(thread, a.bits, b.bits), type);
    case Helper::DoubleRemainder:
      return finishReal(vm::doubleRemainder(thread, a.bits, b.bits), type);
    case Helper::ClosePage: return closePage();
    case Helper::TouchPage: return touchPage();
  }
}

void Executor::callNative(vm::Method& method, std::span<const Value> arguments) {
  const std::string name = method.qualifiedName();
  if (method.owner->fromLibrary) {
    if (isAmong(name, kIdleNatives)) return finish();
    if (callThreadNative(name, arguments) || callObjectNative(name, arguments)) return;
    if (isAmong(method.owner->name, kPureClasses) && callForReal(method, arguments)) return;
  }
  end(Action::Kind::Unsupported, "calls the native method " + name);
}

// These two return whether they know the native.
bool Executor::callThreadNative(std::string_view name, std::span<const Value> arguments) {
  const auto set = [&](std::string_view field) {
    return write(arguments[0], threadField(field), {1}, vm::Order::Volatile);
  };
  if (name == "java.lang.Thread.currentThread") {
    finish(peer());
  } else if (name == "java.lang.Object.waitFor") {
    wait(arguments[0], arguments[1].bits != vm::kForever);
  } else if (name == "java.lang.Object.notify" || name == "java.lang.Object.notifyAll") {
    notify(arguments[0], name.ends_with("All"));
  } else if (name == "java.lang.Thread.holdsLock") {
    finish({holdOn(arguments[0].bits) != nullptr ? 1 : 0});
  } else if (name == "java.lang.Thread.sleepFor") {
    const std::optional<bool> interrupted = takeInterrupt();
    if (interrupted == true) raiseNew("java/lang/InterruptedException");
    if (interrupted == false) finish();
  } else if (name == "java.lang.Thread.interrupt") {
    if (set("interrupted") && set("parkWord")) finish();
  } else if (name == "freezevm.internal.Memory.park") {
    park(arguments[0].bits > 0);
  } else if (name == "freezevm.internal.Memory.unpark") {
    if (arguments[0].bits == 0 || set("parkWord")) finish();
  } else {
    return false;
  }
  return true;
}

bool Executor::callObjectNative(std::string_view name, std::span<const Value> arguments) {
  const Heap& heap = world_->heap;
  const Reference first = arguments.empty() ? 0 : arguments[0].bits;
  if (name == "java.lang.Object.hashCode" || name == "java.lang.System.identityHashCode") {
    finish({heap.identityHash(first), arguments[0].sources});
  } else if (first == 0) {
    return false;
  } else if (name == "java.lang.String.intern") {
    intern(arguments[0]);
  } else if (name == "java.lang.reflect.Array.getLength" && heap.classOf(first).isArray()) {
    finishWith(read(arguments[0], {vm::kLengthOffset, jit::Width::I32}));
  } else if (name == "freezevm.internal.Memory.newArrayLike") {
    newArray(heap.classOf(first), arguments[1]);
  } else if (name == "java.lang.reflect.Array.newInstance") {
    vm::Class& element = *vm::classOfMirror(realObject(first));
    const vm::Resolved<vm::Class> array = element.vm.arrayOf(element);
    if (!array) return false;
    newArray(*array, arguments[1]);
  } else {
    return false;
  }
  return true;
}

// As a native makes one: with its barrier.
void Executor::newArray(vm::Class& klass, const Value& length) {
  control_ |= length.sources;
  if (length.bits < 0) {
    return raiseNew("java/lang/NegativeArraySizeException", std::to_string(length.bits));
  }
  const Answer array = allocate(klass, static_cast<int32_t>(length.bits));
  if (array && (!runsOnMachine() || fence(vm::Fence::StoreStore))) finish(*array);
}

// Returns false if an argument is no real object.
bool Executor::callForReal(vm::Method& method, std::span<const Value> arguments) {
  std::vector<int64_t> key = {referenceTo(&method)};
  std::vector<vm::Slot> slots;
  for (size_t i = 0; i < arguments.size(); i++) {
    const Type type = current().args[i + 1]->type;
    if (type == Type::Ref && Heap::isFresh(arguments[i].bits)) return false;
    key.push_back(arguments[i].bits);
    slots.resize(slots.size() + (type == Type::I64 || type == Type::F64 ? 2 : 1), key.back());
  }
  const auto invoke = [&] { return vm::invoke(world_->harness.thread(), method, slots.data()); };
  finishReal(runOnce(std::move(key), invoke), current().type);
  return true;
}

// The string that stands for the text is always a real one, so it is never this fresh one.
void Executor::intern(const Value& string) {
  vm::Vm& machine = world_->harness.thread().vm;
  if (!Heap::isFresh(string.bits))
    return finish({referenceTo(vm::intern(realObject(string.bits)))});
  const Answer chars = read(string, {machine.core().stringValue, jit::Width::Ref});
  if (!chars) return;
  if (chars->bits == 0) return raiseNew("java/lang/NullPointerException");
  std::u16string text;
  for (size_t i = 0; i < world_->heap.memberCount(chars->bits); i++) {
    const Answer unit = read(*chars, world_->heap.member(chars->bits, i));
    if (!unit) return;
    text += static_cast<char16_t>(unit->bits);
  }
  finish({referenceTo(vm::intern(machine, text))});
}

}  // namespace freezevm::lab::check
