// What IR leaves to the virtual machine: its helpers, and native methods. One that depends only on
// its arguments is run for real.
#include <fmt/core.h>

#include <algorithm>

#include "bytecode/unicode.h"
#include "jit/builder/type_tests.h"
#include "jit/ir/evaluate.h"
#include "lab/check/program/executor.h"
#include "vm/heap/strings.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

using jit::Helper;
using jit::Type;

int64_t bitsOf(vm::Slot slot, Type type) {
  if (type == Type::I32) return jit::narrowed(jit::Width::I32, static_cast<int64_t>(slot));
  return jit::narrowed(type == Type::F32 ? jit::Width::F32 : jit::Width::I64,
                       static_cast<int64_t>(slot));
}

vm::Class* asClass(const Value& value) { return reinterpret_cast<vm::Class*>(value.bits); }

// For a missing class or member, as against one that the program may not use.
bool meansMissing(std::string_view exceptionClass) {
  return exceptionClass.starts_with("java/lang/No") ||
         exceptionClass == "java/lang/ClassNotFoundException" ||
         exceptionClass == "java/lang/BootstrapMethodError" ||
         exceptionClass == vm::kUnsatisfiedLinkError;
}

// Of an array, or of an object that only describes a member or who looks for one: all but its
// caches. Any other object has none.
std::vector<Member> descriptiveMembers(const Heap& heap, Reference object) {
  constexpr std::string_view kDescriptions[] = {
      "java/lang/reflect/Field", "java/lang/reflect/Method", "java/lang/reflect/Constructor",
      "java/lang/invoke/MethodHandles$Lookup", "java/lang/invoke/LambdaFormEditor"};
  constexpr std::string_view kParts[] = {"Ljava/lang/Class;", "Ljava/lang/String;",
                                         "Ljava/lang/invoke/LambdaForm;"};
  const vm::Class& klass = heap.classOf(object);
  std::vector<Member> members;
  for (size_t i = 0; klass.isArray() && i < heap.memberCount(object); i++)
    members.push_back(heap.member(object, i));
  if (std::ranges::count(kDescriptions, klass.name) == 0) return members;
  for (const vm::Class* owner = &klass; owner != nullptr; owner = owner->super) {
    for (const vm::Field& field : owner->fields) {
      if (field.isStatic() || field.is(bytecode::kTransient)) continue;
      if (!field.descriptor.starts_with('L') || std::ranges::count(kParts, field.descriptor) > 0)
        members.push_back({field.offset, jit::widthOf(field.kind)});
    }
  }
  return members;
}

// Whether it is a field by which natives tell what a Field, a Method or a Constructor stands for.
bool namesMember(const vm::Class& klass, Member member) {
  const auto isIt = [&](std::string_view name) {
    const vm::Field* field = klass.findField(name);
    return field != nullptr && field->offset == member.offset;
  };
  return isIt("clazz") || isIt("slot");
}

// Reflection, handles and dates only pass on what their caller asks for.
bool asksForItself(const vm::Class& klass) {
  constexpr std::string_view kGoBetweens[] = {"java/lang/invoke/", "java/lang/reflect/",
                                              "jdk/internal/reflect/", "java/time/",
                                              "java/util/Date"};
  const auto matches = [&](std::string_view start) { return klass.name.starts_with(start); };
  return !klass.fromLibrary || (!klass.isHidden() && std::ranges::none_of(kGoBetweens, matches) &&
                                klass.name.find("Calendar") == std::string::npos);
}

}  // namespace

bool Executor::isCalledByUser() const {
  const vm::Class* caller = findCaller(asksForItself);
  return caller != nullptr && !caller->fromLibrary;
}

// An object that the function makes, or throws, is another each time that the thread asks, and the
// same in all executions. Any other result is kept for all who ask. The prologue keeps none.
vm::Result Executor::runOnce(std::vector<int64_t> key, bool givesReference,
                             const std::function<vm::Result()>& function) {
  Harness& harness = world_->harness;
  const auto objectOf = [&](const vm::Result& result) {
    return result.exception == nullptr && givesReference ? result.as<vm::Object*>()
                                                         : result.exception;
  };
  const auto run = [&] {
    const vm::Result result = function();
    if (vm::Object* object = objectOf(result)) harness.keep(object);
    harness.realRuns().finish();
    return result;
  };
  if (isReal_) {
    progress.effects++;
    return run();
  }
  const int64_t serial = remember({own_.realObjects}).bits;
  auto& results = harness.realResults();
  key.push_back(kSetUp);
  if (const auto shared = results.find(key); shared != results.end()) return shared->second;
  std::vector<int64_t> own = key;
  own.back() = serial * static_cast<int64_t>(kMaxThreads) + thread_ + kSetUp + 1;
  auto known = results.find(own);
  if (known == results.end()) {
    const vm::Result result = run();
    const vm::Object* object = objectOf(result);
    if (object == nullptr || object->klass() == object->klass()->vm.core().klass) {
      return results[std::move(key)] = result;
    }
    known = results.emplace(std::move(own), result).first;
  }
  own_.realObjects = static_cast<uint32_t>(serial + 1);
  return known->second;
}

// C++ may compute the result or branch to it, so no load is taken to depend on the operands.
void Executor::finishReal(vm::Result result, Type type) {
  if (result.exception != nullptr) {
    // Real code probes for classes and members. The JDK's library lacks none that a JVM would have.
    const vm::Class& thrown = *result.exception->klass();
    const bool isProbe = thrown.vm.library() == vm::Library::Jdk &&
                         (thrown.name.ends_with("Exception") ||
                          callerClass().name == "java/lang/invoke/MethodHandleNatives");
    if (isProbe || !meansMissing(thrown.name)) return raise({referenceTo(result.exception)});
    return end(Action::Kind::Unsupported,
               "gets " + describeException(world_->harness.thread(), result.exception));
  }
  EventSet sources;
  for (size_t i = 0; i < current().args.size(); i++) sources |= operand(i).sources;
  finishPicked({bitsOf(result.value, type)}, sources);
}

// The runtime fences an exception that it makes, so that it is safe to publish.
void Executor::raiseNew(std::string_view className, std::string_view message) {
  if (runsOnMachine() && !fence(vm::Fence::StoreStore)) return;
  std::vector<int64_t> key(className.begin(), className.end());
  key.insert(key.end(), message.begin(), message.end());
  const auto make = [&] { return vm::throwNew(world_->harness.thread(), className, message); };
  raise({referenceTo(runOnce(std::move(key), false, make).exception)});
}

void Executor::makeException() {
  const auto fault = static_cast<vm::Fault>(operand(0).bits);
  const int64_t a = operand(1).bits;
  const int64_t b = operand(2).bits;
  if (fault == vm::Fault::Linkage) {
    const auto& error = *reinterpret_cast<const vm::LinkError*>(a);
    if (meansMissing(error.exceptionClass))
      return end(Action::Kind::Unsupported, "needs " + error.message);
  }
  if (runsOnMachine() && !fence(vm::Fence::StoreStore)) return;
  const auto make = [&] { return vm::newException(world_->harness.thread(), fault, a, b); };
  finish({static_cast<int64_t>(runOnce({static_cast<int64_t>(fault), a, b}, true, make).value)});
}

void Executor::callHelper() {
  vm::Thread& thread = world_->harness.thread();
  const Type type = current().type;
  const Value a = operand(0);
  const Value b = current().args.size() > 1 ? operand(1) : Value();
  switch (current().helper) {
    case Helper::InitializeClass:
      if (initialize(*asClass(a))) finish();
      return;
    case Helper::IsSubtype: return finishReal(vm::isSubtype(thread, asClass(a), asClass(b)), type);
    case Helper::SelectInterfaceMethod: {
      auto* method = reinterpret_cast<vm::Method*>(b.bits);
      const auto choose = [&] { return vm::selectInterfaceMethod(thread, asClass(a), method); };
      return finishReal(runOnce({a.bits, b.bits}, false, choose), type);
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

// A real Lookup, so that the handles which it finds can be real too.
bool Executor::giveLookup(const vm::Method& method) {
  vm::Class& lookup = *method.owner->vm.load("java/lang/invoke/MethodHandles$Lookup");
  constexpr std::string_view kOfClass = "(Ljava/lang/Class;)V";
  if (lookup.declaredMethod("<init>", kOfClass) == nullptr) return false;
  const vm::Slot caller = vm::toSlot(callerClass().mirror);
  const auto make = [&] {
    return vm::construct(world_->harness.thread(), lookup, kOfClass, {caller});
  };
  finishReal(runOnce({referenceTo(&method), static_cast<int64_t>(caller)}, true, make), Type::Ref);
  return true;
}

// The class of the second method out from here that a stack trace would show.
void Executor::giveCaller() {
  int passed = 0;
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
    const jit::Scope* scope = frame->block->instrs[frame->index]->position.scope;
    for (; scope != nullptr; scope = scope->caller) {
      if (scope->method->hidden || passed++ == 0) continue;
      return finish({referenceTo(scope->method->owner->mirror)});
    }
  }
  finish();
}

// Class.forName, which finds the class for real and initialises it as any other use would.
void Executor::initializeByName(vm::Method& method, std::span<const Value> arguments) {
  if (awaitsInitializer()) return continueInitialization();
  const std::optional<std::u16string> text = readText(arguments[0]);
  if (!text) return;
  vm::Class* klass = nullptr;
  if (arguments.size() == 1) {  // The small library has no loaders.
    klass = method.owner->vm.load(bytecode::toModifiedUtf8(*text)).value;
    if (klass == nullptr) return static_cast<void>(callForReal(method, arguments));
  } else {
    const Reference name = world_->harness.realString(*text);
    const Reference loader = arguments[2].bits;
    const vm::Slot slots[] = {static_cast<vm::Slot>(name), 0, static_cast<vm::Slot>(loader), 0};
    const auto find = [&] { return vm::invoke(world_->harness.thread(), method, slots); };
    const vm::Result found = runOnce({referenceTo(&method), name, loader}, true, find);
    if (found.exception != nullptr || arguments[1].bits == 0) return finishReal(found, Type::Ref);
    klass = vm::classOfMirror(found.as<vm::Object*>());
  }
  if (initialize(*klass)) finish({referenceTo(klass->mirror)});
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

void Executor::newInstance(vm::Class& klass) {
  if (klass.isAbstract() || klass.isInterface() || klass.file == nullptr) {
    return raiseNew("java/lang/InstantiationException", klass.javaName());
  }
  if (!initialize(klass)) return;
  const Answer object = allocate(klass, 0);
  if (object && (!runsOnMachine() || fence(vm::Fence::StoreStore))) finish(*object);
}

// A real object that says what a description does in the search, the same one each time. Any other
// object is given back as it is, and so is a fresh part that has no copy. Empty while the thread
// has to stop, or if it has thrown.
std::optional<Reference> Executor::realCopyOf(const Value& object) {
  if (object.bits == 0 || isReal_) return object.bits;
  Harness& harness = world_->harness;
  vm::Class& klass = world_->heap.classOf(object.bits);
  const bool isFresh = Heap::isFresh(object.bits);
  if (isFresh && &klass == klass.vm.core().string) {
    const std::optional<std::u16string> text = readText(object);
    return text ? std::optional(harness.realString(*text)) : std::nullopt;
  }
  const std::vector<Member> members = descriptiveMembers(world_->heap, object.bits);
  if (members.empty() && !klass.isArray()) return object.bits;
  std::vector<int64_t> values;
  bool differs = isFresh;
  for (const Member& member : members) {
    const Answer value = read(object, member);
    if (!value) return {};
    if (value->bits == 0 && namesMember(klass, member)) {  // A race shows it half made.
      raiseNew("java/lang/NullPointerException");
      return {};
    }
    // An element may be kept and handed back, and so has to stay itself.
    const bool isFreshPart = member.width == jit::Width::Ref && Heap::isFresh(value->bits);
    const std::optional<int64_t> bits =
        isFreshPart && !klass.isArray() ? realCopyOf(*value) : value->bits;
    if (!bits || (isFreshPart && Heap::isFresh(*bits))) return bits;
    differs = differs || *bits != peek(object.bits + member.offset, member.width);
    values.push_back(*bits);
  }
  return differs ? harness.realObjectWith(klass, members, values) : object.bits;
}

// Returns false if some argument is the search's own, and no copy can take its place.
bool Executor::callForReal(vm::Method& method, std::span<const Value> arguments) {
  vm::Thread& thread = world_->harness.thread();
  std::vector<std::string_view> declared = bytecode::parameterTypes(method.descriptor);
  if (!method.isStatic()) declared.insert(declared.begin(), method.owner->name);
  std::vector<int64_t> key = {referenceTo(&method)};
  std::vector<vm::Slot> slots;
  for (size_t i = 0; i < arguments.size(); i++) {
    const Type type = current().args[i + 1]->type;
    key.push_back(arguments[i].bits);
    // The search may have changed a list, even a real one.
    if (!isReal_ && declared[i] == "Ljava/util/List;") return false;
    if (type == Type::Ref) {
      // A native may fill an array in, and the library's own code may keep any Object.
      const bool isFreshInstance =
          Heap::isFresh(key.back()) && !world_->heap.classOf(key.back()).isArray();
      const bool hasToStay =
          method.isNative() ? !isFreshInstance : declared[i] == "Ljava/lang/Object;";
      const std::optional<Reference> copy = hasToStay ? key.back() : realCopyOf(arguments[i]);
      if (!copy) return true;
      if (Heap::isFresh(*copy)) return false;
      key.back() = *copy;
    }
    slots.resize(slots.size() + (type == Type::I64 || type == Type::F64 ? 2 : 1), key.back());
  }
  const auto invoke = [&] { return vm::invoke(thread, method, slots.data()); };
  finishReal(runOnce(std::move(key), current().type == Type::Ref, invoke), current().type);
  return true;
}

// Each text that the real table lacks has a word, which the first string to come takes.
void Executor::intern(const Value& string) {
  const std::optional<std::u16string> text = readText(string);
  if (!text) return;
  Harness& harness = world_->harness;
  if (const Reference known = harness.internedBefore(*text)) return finish({known});
  Location& word = world_->heap.word(harness.realString(*text), Word::Interned);
  const Answer first = readWord(word, vm::Order::Acquire, Role::Runtime, {}, true);
  if (!first) return;
  if (first->bits != 0) return finish(*first);
  if (writeWord(word, string, vm::Order::Release, Role::Runtime, true)) finish(string);
}

// These two are empty while the thread has to stop, or if they have thrown.
std::optional<std::u16string> Executor::readText(const Value& string) {
  if (string.bits != 0 && !Heap::isFresh(string.bits)) return vm::charsOf(realObject(string.bits));
  const vm::CoreClasses& core = world_->harness.thread().vm.core();
  const Answer array =
      string.bits == 0 ? Value() : read(string, {core.stringValue, jit::Width::Ref});
  if (!array) return {};
  const Answer coder = core.stringCoder == 0 || string.bits == 0
                           ? Value()
                           : read(string, {core.stringCoder, jit::Width::I8});
  if (!coder) return {};
  std::optional<std::u16string> units = readUnits(*array, 0, SIZE_MAX);
  if (!units || coder->bits == 0) return units;
  std::u16string text;
  for (size_t i = 0; i + 1 < units->size(); i += 2) {
    text += static_cast<char16_t>((*units)[i] | (*units)[i + 1] << 8);
  }
  return text;
}

// Of an array of chars or bytes, as far as it goes.
std::optional<std::u16string> Executor::readUnits(const Value& array, size_t from, size_t count) {
  if (array.bits == 0) {
    raiseNew("java/lang/NullPointerException");
    return {};
  }
  const Heap& heap = world_->heap;
  const int64_t mask = heap.classOf(array.bits).element->kind == vm::Kind::Byte ? 0xFF : 0xFFFF;
  const size_t length = heap.memberCount(array.bits);
  std::u16string units;
  for (size_t i = from; i < length && units.size() < count; i++) {
    // Playing an answer back needs no location.
    if (played_ == answers_.size() && !read(array, heap.member(array.bits, i))) return {};
    units += static_cast<char16_t>(answers_[played_++].bits & mask);
  }
  return units;
}

}  // namespace freezevm::lab::check
