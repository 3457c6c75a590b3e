// Resolution. What an entry of the pool names is looked up once; what depends on the instruction
// that uses it is checked at every asking.
#include "vm/loading/resolve.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/unicode.h"
#include "bytecode/verifier.h"
#include "vm/library.h"
#include "vm/loading/access.h"
#include "vm/loading/class_loader.h"
#include "vm/loading/hierarchy.h"
#include "vm/resolutions.h"
#include "vm/runtime.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

using bytecode::MemberRef;
using bytecode::Opcode;
using bytecode::Tag;

// From this version on, only initialisers may write final fields.
constexpr uint16_t kJava9Version = 53;

class LoadedHierarchy : public bytecode::ClassHierarchy {
 public:
  explicit LoadedHierarchy(Class& from) : from_(from) {}

  const bytecode::ClassFile* find(std::string_view name) override {
    const Resolved<Class> klass = from_.vm.load(name, from_);
    return klass ? klass->file.get() : nullptr;
  }

 private:
  Class& from_;
};

template <typename T, typename Lookup>
Resolved<T> resolveOnce(Class& from, uint16_t index, Lookup lookup) {
  Resolved<T> outcome = from.resolutions->find<T>(index);
  if (outcome || outcome.error) return outcome;
  const std::lock_guard guard(from.vm.lock());
  outcome = from.resolutions->find<T>(index);
  if (outcome || outcome.error) return outcome;
  outcome = lookup();
  from.resolutions->record(index, outcome);
  return outcome;
}

const LinkError* incompatible(const Class& from, std::string message) {
  return from.vm.linkError(kIncompatibleClassChangeError, std::move(message));
}

const LinkError* inaccessible(const Class& from, const Member& member, std::string_view what) {
  const char* access = member.isPrivate()                ? "private "
                       : member.is(bytecode::kProtected) ? "protected "
                                                         : "";
  return from.vm.linkError(kIllegalAccessError, fmt::format("class {} tried to access {}{}",
                                                            from.javaName(), access, what));
}

// Says so if another library might have the member that the lookup from `named` missed.
std::string libraryNote(const Class& from, const Class& named) {
  const Class* klass = &named;
  while (!klass->fromLibrary) klass = klass->super;
  const bool inherits =
      klass->super || std::ranges::any_of(named.allInterfaces, &Class::fromLibrary);
  if (!named.fromLibrary && !inherits) return "";
  if (named.vm.library() == Library::Small) return std::string(kLibraryLacks);
  const int needed = bytecode::releaseOf(from.file->majorVersion);
  const int inUse = from.vm.loader().library().release();
  if (needed <= inUse) return "";
  return fmt::format(" ({} is for Java {}, and freezevm has the library of Java {})",
                     from.javaName(), needed, inUse);
}

Resolved<Field> lookUpField(Class& from, uint16_t index) {
  const Resolved<Class> named = resolveClass(from, from.pool().ownerIndex(index));
  if (!named) return named.error;
  const MemberRef ref = from.pool().member(index);
  Field* field = named->findField(ref.name, ref.descriptor);
  if (!field) {
    if (!named->fromLibrary) return from.vm.linkError(kNoSuchFieldError, std::string(ref.name));
    return from.vm.linkError(kNoSuchFieldError, fmt::format("{}.{}{}", named->javaName(), ref.name,
                                                            libraryNote(from, *named)));
  }
  if (!canAccess(from, *field, *named)) {
    return inaccessible(from, *field, "field " + field->qualifiedName());
  }
  return field;
}

const LinkError* checkFinalWrite(const Method& from, const Field& field) {
  const std::string_view initializer = field.isStatic() ? "<clinit>" : "<init>";
  std::string culprit;
  if (field.owner != from.owner) {
    culprit = fmt::format("class ({}) than the field's declaring class", from.owner->javaName());
  } else if (from.name != initializer && from.owner->file->majorVersion >= kJava9Version) {
    culprit = fmt::format("method ({}) than the initializer method {}", from.name, initializer);
  } else {
    return nullptr;
  }
  return from.owner->vm.linkError(
      kIllegalAccessError,
      fmt::format("Update to {} final field {} attempted from a different {}",
                  field.isStatic() ? "static" : "non-static", field.qualifiedName(), culprit));
}

Method* findSignaturePolymorphic(const Class& named, std::string_view name) {
  if (!named.name.starts_with("java/lang/invoke/")) return nullptr;
  for (Method& method : named.methods) {
    if (method.name == name && isSignaturePolymorphic(method)) return &method;
  }
  return nullptr;
}

// Only the methods that are called get a slot, in turn, so that few share one.
void assignItableSlot(Method& method) {
  static std::atomic<size_t> next = 0;
  if (method.itableSlot == 0) method.itableSlot = 1 + next++ % (kItableSlots - 1);
}

Resolved<Method> lookUpMethod(Class& from, Class& named, const MemberRef& ref) {
  if (named.isInterface() != ref.onInterface) {
    return incompatible(from, fmt::format("Found {} {}, but {} was expected",
                                          ref.onInterface ? "class" : "interface", named.javaName(),
                                          ref.onInterface ? "interface" : "class"));
  }
  Method* method = findNamedMethod(named, ref.name, ref.descriptor);
  if (!method) {
    return from.vm.linkError(
        kNoSuchMethodError,
        quotedMethod(named.name, ref.name, ref.descriptor).append(libraryNote(from, named)));
  }
  if (!canAccess(from, *method, named)) {
    return inaccessible(from, *method, "method " + quotedMethod(*method));
  }
  if (method->owner->isInterface() && !method->isStatic()) assignItableSlot(*method);
  return linkAdapter(from, *method, ref.descriptor);
}

Resolved<Method> resolveMethod(Class& from, uint16_t index) {
  return resolveOnce<Method>(from, index, [&]() -> Resolved<Method> {
    const Resolved<Class> named = resolveClass(from, from.pool().ownerIndex(index));
    return named ? lookUpMethod(from, *named, from.pool().member(index)) : named.error;
  });
}

// The class that a call site gets may do more than the caller, so first see that the caller itself
// could call each method that the site names.
Resolved<Method> linkCallSite(Class& from, uint16_t index) {
  if (from.vm.library() == Library::Jdk && !linksItself(*from.file, index)) {
    return linkBootstrappedCall(from, index, "");
  }
  const bytecode::ConstantPool& pool = from.pool();
  const auto& bootstrap = from.file->bootstrapMethods[pool.dynamic(index).bootstrap];
  for (const uint16_t argument : bootstrap.arguments) {
    if (pool.tag(argument) != Tag::MethodHandle) continue;
    const uint16_t member = pool.methodHandle(argument).memberIndex;
    const LinkError* error =
        pool.tag(member) == Tag::Fieldref
            ? resolveOnce<Field>(from, member, [&] { return lookUpField(from, member); }).error
            : resolveMethod(from, member).error;
    if (error) return error;
  }
  return linkDynamicCall(from, index);
}

// What `invokespecial` runs: a call to a superclass looks again, from the direct superclass.
Resolved<Method> selectSpecial(Class& from, Class& named, Method& resolved) {
  if (resolved.isConstructor() || resolved.isPrivate()) return &resolved;
  const bool toSuperclass = !named.isInterface() && &named != &from && from.isSubtypeOf(named);
  Class& start = toSuperclass ? *from.super : named;
  for (const Class* klass = &start; klass; klass = klass->super) {
    Method* method = klass->declaredMethod(resolved.name, resolved.descriptor);
    if (method && !method->isStatic()) return method;
  }
  return selectMethod(start, resolved);
}

Dispatch dispatchOf(const Method& method, const Class& named) {
  if (method.isPrivate() || method.isFinal()) return Dispatch::Direct;
  if (method.owner->isInterface()) return Dispatch::Interface;
  const bool selectsItself = !named.isInterface() && method.owner->isFinal();
  return selectsItself ? Dispatch::Direct : Dispatch::Virtual;
}

}  // namespace

Method* findNamedMethod(const Class& named, std::string_view name, std::string_view descriptor) {
  if (Method* polymorphic = findSignaturePolymorphic(named, name)) return polymorphic;
  return name == "<init>" ? named.declaredMethod(name, descriptor)
                          : named.findMethod(name, descriptor);
}

// The library comes with the binary, and a test verifies all of it.
const LinkError* verify(Method& method) {
  if (method.verified.load(std::memory_order_acquire)) return method.verifyError;
  Class& owner = *method.owner;
  const std::lock_guard guard(owner.vm.lock());
  if (!method.verified && (!owner.fromLibrary || owner.isHidden())) {
    try {
      LoadedHierarchy hierarchy(owner);
      bytecode::verifyMethod(*owner.file, *method.info, hierarchy);
    } catch (const bytecode::ClassError& failure) {
      method.verifyError = owner.vm.linkError(failure.javaClass(), failure.what());
    }
  }
  method.verified.store(true, std::memory_order_release);  // Pairs with the load above.
  return method.verifyError;
}

Resolved<Class> resolveClass(Class& from, uint16_t index) {
  return resolveOnce<Class>(from, index, [&]() -> Resolved<Class> {
    const std::string_view name = from.pool().className(index);
    if (name == from.name) return &from;
    const Resolved<Class> klass = from.vm.load(name, from);
    if (!klass || canAccess(from, *klass)) return klass;
    return from.vm.linkError(
        kIllegalAccessError,
        fmt::format("failed to access class {} from class {}", klass->javaName(), from.javaName()));
  });
}

Resolved<Class> resolveInstantiable(Class& from, uint16_t index) {
  const Resolved<Class> klass = resolveClass(from, index);
  if (klass && (klass->isAbstract() || klass->isInterface())) {
    return from.vm.linkError(kInstantiationError, klass->javaName());
  }
  return klass;
}

Resolved<Class> resolveArrayClass(Class& from, const bytecode::Instruction& instruction) {
  if (instruction.op == Opcode::Newarray) {
    const char letter = bytecode::kArrayTypes[instruction.operand - bytecode::kFirstArrayType];
    return from.vm.arrayOf(from.vm.primitive(bytecode::kindOf(letter)));
  }
  const Resolved<Class> named = resolveClass(from, instruction.operand);
  return named && instruction.op == Opcode::Anewarray ? from.vm.arrayOf(*named) : named;
}

Resolved<Field> resolveField(Method& from, Opcode op, uint16_t index) {
  Class& owner = *from.owner;
  const Resolved<Field> field =
      resolveOnce<Field>(owner, index, [&] { return lookUpField(owner, index); });
  if (!field) return field;
  const bool wantsStatic = op == Opcode::Getstatic || op == Opcode::Putstatic;
  if (field->isStatic() != wantsStatic) {
    return incompatible(owner,
                        fmt::format("Expected {} field {}", wantsStatic ? "static" : "non-static",
                                    field->qualifiedName()));
  }
  if (field->isFinal() && (op == Opcode::Putfield || op == Opcode::Putstatic)) {
    if (const LinkError* error = checkFinalWrite(from, *field)) return error;
  }
  return field;
}

CallTarget resolveCall(Method& from, const bytecode::Instruction& instruction) {
  Class& owner = *from.owner;
  const uint16_t index = instruction.operand;
  if (instruction.op != Opcode::Invokedynamic || owner.vm.library() != Library::Jdk ||
      linksItself(*owner.file, index)) {
    return resolveCall(owner, instruction.op, index);
  }
  const std::string place = fmt::format("{}${}", &from - owner.methods.data(), instruction.offset);
  const Resolved<Method> site = linkBootstrappedCall(owner, index, place);
  return {site.value, site.error};
}

CallTarget resolveCall(Class& from, Opcode op, uint16_t index) {
  if (op == Opcode::Invokedynamic) {
    const auto site = resolveOnce<Method>(from, index, [&] { return linkCallSite(from, index); });
    return {site.value, site.error};
  }
  const Resolved<Method> method = resolveMethod(from, index);
  if (!method) return {.error = method.error};
  Class* named = resolveClass(from, from.pool().ownerIndex(index)).value;
  const bool isAdapter = method->owner->isHidden() && !named->isHidden();
  const bool wantsStatic = op == Opcode::Invokestatic;
  const bool adaptsReceiver = isAdapter && method->descriptor != from.pool().descriptor(index);
  if (adaptsReceiver ? op != Opcode::Invokevirtual : method->isStatic() != wantsStatic) {
    return {.error = incompatible(
                from, fmt::format("Expected {} method {}", wantsStatic ? "static" : "non-static",
                                  quotedMethod(*method)))};
  }
  if (method->isStatic()) return {.method = method.value, .named = named};
  if (op == Opcode::Invokespecial) {
    const Resolved<Method> selected = selectSpecial(from, *named, *method);
    return {.method = selected.value, .error = selected.error, .named = named};
  }
  const Dispatch dispatch = dispatchOf(*method, *named);
  // An interface's dispatch tests the receiver only against the method's owner.
  const bool checksReceiver =
      named->isInterface() && (dispatch != Dispatch::Interface || named != method->owner);
  return {.method = method.value,
          .dispatch = dispatch,
          .named = named,
          .checksReceiver = checksReceiver};
}

Constant resolveConstant(Class& from, uint16_t index) {
  const bytecode::ConstantPool& pool = from.pool();
  switch (pool.tag(index)) {
    case Tag::Integer: return {Kind::Int, pool.bits(index)};
    case Tag::Float: return {Kind::Float, pool.bits(index)};
    case Tag::Long: return {Kind::Long, pool.bits(index)};
    case Tag::Double: return {Kind::Double, pool.bits(index)};
    case Tag::String: {
      const Resolved<Object> string = resolveOnce<Object>(
          from, index, [&] { return intern(from.vm, bytecode::toUtf16(pool.string(index))); });
      return {Kind::Reference, toSlot(string.value)};
    }
    case Tag::Class: {
      const Resolved<Class> klass = resolveClass(from, index);
      return {Kind::Reference, klass ? toSlot(klass->mirror) : 0, klass.error};
    }
    default: break;
  }
  const bool dynamic = pool.tag(index) == Tag::Dynamic;
  const Kind kind = dynamic ? bytecode::kindOf(pool.descriptor(index)) : Kind::Reference;
  if (from.vm.library() == Library::Jdk) {
    const auto getter = resolveOnce<Method>(from, index, [&] { return linkConstant(from, index); });
    return {bytecode::stackKind(kind), 0, getter.error, getter.value};
  }
  return {
      bytecode::stackKind(kind), 0,
      from.vm.linkError(kLinkageError, fmt::format("{} loads a {} constant, which freezevm lacks",
                                                   from.javaName(), nameOf(pool.tag(index))))};
}

}  // namespace freezevm::vm
