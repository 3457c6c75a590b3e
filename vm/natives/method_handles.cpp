// The natives behind the JDK's method handles: those that fill in a MemberName, and Linkage's.
#include <fmt/core.h>

#include <mutex>

#include "bytecode/unicode.h"
#include "vm/callsites/linkage.h"
#include "vm/library.h"
#include "vm/loading/access.h"
#include "vm/loading/resolve.h"
#include "vm/natives/memory.h"
#include "vm/vm.h"

namespace freezevm::vm::natives {
namespace {

using bytecode::HandleKind;

// MemberName.flags has the modifiers, these, and the HandleKind.
constexpr int32_t kIsMethod = 0x10000;
constexpr int32_t kIsConstructor = 0x20000;
constexpr int32_t kIsField = 0x40000;
constexpr int32_t kCallerSensitive = 0x100000;
constexpr int32_t kTrustedFinal = 0x200000;
constexpr int kKindShift = 24;

template <typename T>
T& fieldOf(Object& object, std::string_view name) {
  return object.at<T>(object.klass()->findField(name)->offset);
}

void describe(Object& member, const Class& owner, int32_t flags, HandleKind kind) {
  fieldOf<Object*>(member, "clazz") = owner.mirror;
  fieldOf<int32_t>(member, "flags") = flags | static_cast<int32_t>(kind) << kKindShift;
}

void describeField(Object& member, const Field& field, bool writes) {
  const Class& owner = *field.owner;
  const bool trusted =
      field.isFinal() && (field.isStatic() || owner.isHidden() || owner.file->recordComponents);
  const HandleKind reading = field.isStatic() ? HandleKind::GetStatic : HandleKind::GetField;
  const HandleKind writing = field.isStatic() ? HandleKind::PutStatic : HandleKind::PutField;
  describe(member, owner, field.access | kIsField | (trusted ? kTrustedFinal : 0),
           writes ? writing : reading);
  fieldOf<uint32_t>(member, "target") = field.offset;
}

HandleKind kindOfCall(const Method& method, const Class& named, bool special) {
  if (method.isStatic()) return HandleKind::InvokeStatic;
  if (special || method.isConstructor() || method.isPrivate() || method.isFinal() ||
      (method.owner->isFinal() && !named.isArray())) {
    return HandleKind::InvokeSpecial;
  }
  const bool onInterface = method.owner->isInterface() && named.isInterface();
  return onInterface ? HandleKind::InvokeInterface : HandleKind::InvokeVirtual;
}

// `descriptor` differs from the method's own if that is signature-polymorphic.
Result describeMethod(Thread& thread, Object& member, Method& method, Class& named, bool special,
                      std::string_view descriptor) {
  const Resolved<Method> target = linkAdapter(*method.owner, method, descriptor);
  const Resolved<Method> dispatcher = target ? callsites::dispatcherOf(*target) : target;
  if (!dispatcher) return throwLinkError(thread, dispatcher.error);
  const HandleKind kind = kindOfCall(method, named, special);
  int32_t flags = method.access | (method.isConstructor() ? kIsConstructor : kIsMethod);
  if (method.owner->fromLibrary &&
      method.info->findAnnotation("Ljdk/internal/reflect/CallerSensitive;")) {
    flags |= kCallerSensitive;
  }
  // A class that inherits an interface's method counts as its owner.
  const bool adopts = kind == HandleKind::InvokeVirtual && method.owner->isInterface();
  describe(member, adopts ? named : *method.owner, flags, kind);
  fieldOf<uint32_t>(member, "target") = compress(target.value);
  fieldOf<uint32_t>(member, "dispatcher") = compress(dispatcher.value);
  return {};
}

// From a Field, a Method or a Constructor. A polymorphic method has no type, and stays unresolved.
Result initMember(Thread& thread, Object& member, Object& reflected) {
  if (reflected.klass()->name == "java/lang/reflect/Field") {
    describeField(member, reflectedField(reflected), false);
    return {};
  }
  Method& method = *expand<Method>(fieldOf<uint32_t>(reflected, "slot"));
  if (isSignaturePolymorphic(method)) return {};
  return describeMethod(thread, member, method, *method.owner, false, method.descriptor);
}

// Lookup checks the access to a field, and again that to a method.
Result resolveMember(Thread& thread, Object& member, Object& javaDescriptor, Object* caller) {
  Class& named = *classOfMirror(fieldOf<Object*>(member, "clazz"));
  const std::string name = bytecode::toModifiedUtf8(charsOf(fieldOf<Object*>(member, "name")));
  const std::string descriptor = bytecode::toModifiedUtf8(charsOf(&javaDescriptor));
  const auto kind = static_cast<HandleKind>(fieldOf<int32_t>(member, "flags") >> kKindShift & 0xF);
  if (kind < HandleKind::InvokeVirtual) {
    const Field* field = named.findField(name, descriptor);
    if (!field) return throwNew(thread, kNoSuchFieldError, name);
    describeField(member, *field, kind >= HandleKind::PutField);
    return {};
  }
  Method* method = named.isPrimitive() ? nullptr : findNamedMethod(named, name, descriptor);
  if (!method || (isSignaturePolymorphic(*method) && method->is(bytecode::kPublic))) {
    return throwNew(thread, kNoSuchMethodError, quotedMethod(named.name, name, descriptor));
  }
  if (caller) {
    const std::lock_guard guard(thread.vm.lock());
    if (!canAccess(*classOfMirror(caller), *method, named)) method = nullptr;
  }
  if (!method) {
    return throwNew(
        thread, kIllegalAccessError,
        fmt::format("class {} tried to access method {}", classOfMirror(caller)->javaName(),
                    quotedMethod(named.name, name, descriptor)));
  }
  const bool wantsStatic = kind == HandleKind::InvokeStatic;
  if (method->isStatic() != wantsStatic) {
    return throwNew(thread, kIncompatibleClassChangeError,
                    fmt::format("Expected {} method {}", wantsStatic ? "static" : "non-static",
                                quotedMethod(*method)));
  }
  if (kind == HandleKind::InvokeSpecial && method->isAbstract()) {
    return throwNew(thread, kAbstractMethodError, quotedMethod(*method));
  }
  return describeMethod(thread, member, *method, named, kind == HandleKind::InvokeSpecial,
                        descriptor);
}

int64_t offsetOfMember(Object& member) { return fieldOf<uint32_t>(member, "target"); }

Result settleConstant(Thread& thread, int32_t constant) {
  return callsites::settle(thread, *expand<callsites::LazyConstant>(constant));
}

Result accessor(Thread& thread, int32_t site, Class& handleClass, bool exact) {
  const Resolved<Method> method =
      callsites::accessorFor(*expand<callsites::VarHandleSite>(site), handleClass, exact);
  return method ? returning(compress(method.value)) : throwLinkError(thread, method.error);
}

// It is native so that the checker runs it for real.
Result adapt(Thread& thread, Object& handle, Object& type) {
  return call(thread, "java/lang/invoke/MethodHandle", "asType",
              "(Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/MethodHandle;",
              {toSlot(&handle), toSlot(&type)});
}

constexpr Binding kMethodHandleNatives[] = {
    {"java/lang/invoke/MethodHandleNatives.init(Ljava/lang/invoke/MemberName;Ljava/lang/Object;)V",
     bind<initMember>},
    {"java/lang/invoke/MethodHandleNatives.resolveMember", bind<resolveMember>},
    {"java/lang/invoke/MethodHandleNatives.objectFieldOffset(Ljava/lang/invoke/MemberName;)J",
     bind<offsetOfMember>},
    {"java/lang/invoke/MethodHandleNatives.staticFieldOffset(Ljava/lang/invoke/MemberName;)J",
     bind<offsetOfMember>},
    {"java/lang/invoke/Linkage.settle", bind<settleConstant>},
    {"java/lang/invoke/Linkage.accessor", bind<accessor>},
    {"java/lang/invoke/Linkage.adapt", bind<adapt>},
};

}  // namespace

std::span<const Binding> methodHandleNatives() { return kMethodHandleNatives; }

}  // namespace freezevm::vm::natives
