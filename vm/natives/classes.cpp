// The natives of Class, and those that make arrays of a class that is known only at run time.
#include <algorithm>
#include <vector>

#include "bytecode/unicode.h"
#include "vm/execution/user_loaders.h"
#include "vm/loading/nesting.h"
#include "vm/natives/binding.h"
#include "vm/vm.h"

namespace freezevm::vm::natives {
namespace {

using namespace bytecode;

Result mirrorOrError(Thread& thread, Resolved<Class> klass) {
  return klass ? returning(klass->mirror) : throwLinkError(thread, klass.error);
}

Result mirrorsOf(Thread& thread, const std::vector<Class*>& classes) {
  Vm& vm = thread.vm;
  const Result array = newArray(thread, vm.arrayOf(*vm.core().klass).value, classes.size());
  if (array.exception) return array;
  Object** next = array.as<Array*>()->elements<Object*>();
  for (const Class* klass : classes) storePlain(*next++, klass->mirror);
  return array;
}

// Finding classes.

Class* primitive(Thread& thread, char descriptor) {
  return &thread.vm.primitive(kindOf(descriptor));
}

// Null if there is no such class.
Result loadAndInitialize(Thread& thread, Object& internalName) {
  const std::string name = toModifiedUtf8(charsOf(&internalName));
  if (!isValidClassName(name)) return {};
  const Resolved<Class> klass = thread.vm.load(name);
  if (!klass) {
    const bool missing = klass.error->exceptionClass == kNoClassDefFoundError;
    return missing ? Result{} : throwLinkError(thread, klass.error);
  }
  const Result initialized = initializeClass(thread, klass.value);
  return initialized.exception ? initialized : returning(klass->mirror);
}

Result primitiveNamed(Thread& thread, Object& name) {
  for (const char descriptor : std::string_view("ZBCSIJFDV")) {
    const Class* klass = primitive(thread, descriptor);
    if (klass->name == toUtf8(&name)) return returning(klass->mirror);
  }
  return throwNew(thread, "java/lang/ClassNotFoundException", toUtf8(&name));
}

// As the loader of `from` sees the name.
Resolved<Class> relatedClass(Thread& thread, const Class& from, std::string_view name) {
  prepareName(thread, from.loader, name);
  return thread.vm.load(name, from);
}

// Names and properties.

std::string binaryName(Class& klass) { return klass.javaName(); }
std::string simpleName(Class& klass) { return simpleNameOf(klass); }
std::string descriptorString(Class& klass) { return klass.descriptor(); }
bool isPrimitive(Class& klass) { return klass.isPrimitive(); }
bool isArray(Class& klass) { return klass.isArray(); }
bool isInterface(Class& klass) { return klass.isInterface(); }
int32_t accessFlags(Class& klass) { return klass.access; }
bool isInitializing(Thread& thread, Class& klass) { return klass.initializer == &thread; }
bool assertionsAreOn(Thread& thread) { return thread.vm.options().assertions; }
bool isHidden(Class& klass) { return klass.isHidden(); }
bool wantsAssertions(Class& klass) { return klass.vm.options().assertions && !klass.fromLibrary; }

// The minor version, and below it the major one. A primitive type has that of Object.
int32_t classFileVersion(Class& klass) {
  const ClassFile& file = klass.file ? *klass.file : *klass.vm.core().object->file;
  return static_cast<int32_t>(uint32_t{file.minorVersion} << 16 | file.majorVersion);
}

// Null for a class that is top-level or anonymous.
Result nestedName(Thread& thread, Class& klass) {
  const InnerClass* nesting = nestingOf(klass);
  return nesting && !nesting->simpleName.empty() ? newString(thread, nesting->simpleName)
                                                 : Result{};
}

int32_t modifiers(Class& klass) {
  if (klass.isPrimitive()) return kPublic | kAbstract | kFinal;
  if (klass.isArray()) {
    return (modifiers(*klass.element) & (kPublic | kPrivate | kProtected)) | kAbstract | kFinal;
  }
  const InnerClass* nesting = nestingOf(klass);
  return (nesting ? nesting->access : klass.access) & ~kSuper;
}

// Related classes.

Class* superclass(Class& klass) { return klass.isInterface() ? nullptr : klass.super; }
Class* componentType(Class& klass) { return klass.element; }
Result interfaces(Thread& thread, Class& klass) { return mirrorsOf(thread, klass.interfaces); }
bool isInstance(Class& klass, Object* object) {
  return object && object->klass()->isSubtypeOf(klass);
}
bool isAssignableFrom(Class& klass, Class& other) { return other.isSubtypeOf(klass); }

Result permittedSubclasses(Thread& thread, Class& klass) {
  if (!klass.file || klass.file->permittedSubclasses.empty()) return {};
  std::vector<Class*> permitted;
  for (const std::string_view name : klass.file->permittedSubclasses) {
    if (const Resolved<Class> subclass = relatedClass(thread, klass, name))
      permitted.push_back(subclass.value);
  }
  return mirrorsOf(thread, permitted);
}

Result declaringClass(Thread& thread, Class& klass) {
  const InnerClass* nesting = nestingOf(klass);
  if (!nesting || nesting->outer.empty()) return {};
  return mirrorOrError(thread, relatedClass(thread, klass, nesting->outer));
}

Result enclosingClass(Thread& thread, Class& klass) {
  if (!klass.file || klass.file->enclosingMethod.owner.empty())
    return declaringClass(thread, klass);
  return mirrorOrError(thread, klass.vm.load(klass.file->enclosingMethod.owner));
}

Class* nestHost(Thread& thread, Class& klass) {
  if (klass.isHidden()) return nestHost(thread, *klass.host);
  if (!klass.file || klass.file->nestHost.empty()) return &klass;
  Class* host = relatedClass(thread, klass, klass.file->nestHost).value;
  if (!host || !host->file || packageOf(host->name) != packageOf(klass.name)) return &klass;
  return std::ranges::count(host->file->nestMembers, klass.name) > 0 ? host : &klass;
}

Result enumValues(Thread& thread, Class& klass) {
  Method* values = klass.declaredMethod("values", "()[" + klass.descriptor());
  return values && values->isStatic() ? call(thread, *values) : Result{};
}

// Arrays.

Result arrayType(Thread& thread, Class& element) {
  const bool tooDeep = element.name.find_first_not_of('[') >= kMaxArrayDimensions;
  if (element.kind == Kind::Void || tooDeep)
    return throwNew(thread, "java/lang/IllegalArgumentException");
  return mirrorOrError(thread, element.vm.arrayOf(element));
}

Result newInstance(Thread& thread, Class& element, int32_t length) {
  const Result type = arrayType(thread, element);
  return type.exception ? type : newArray(thread, classOfMirror(type.as<Object*>()), length);
}

Result newArrayLike(Thread& thread, Array& model, int32_t length) {
  return newArray(thread, model.klass(), length);
}

Result lengthOf(Thread& thread, Object& object) {
  if (object.klass()->isArray()) return returning(static_cast<Array&>(object).length);
  return throwNew(thread, "java/lang/IllegalArgumentException", "Argument is not an array");
}

constexpr Binding kClassNatives[] = {
    {"java/lang/Class.primitive", bind<primitive>},
    {"java/lang/Class.loadAndInitialize", bind<loadAndInitialize>},
    {"java/lang/Class.binaryName", bind<binaryName>},
    {"java/lang/Class.getSimpleName", bind<simpleName>},
    {"java/lang/Class.descriptorString", bind<descriptorString>},
    {"java/lang/Class.getModifiers()I", bind<modifiers>},
    {"java/lang/Class.isPrimitive()Z", bind<isPrimitive>},
    {"java/lang/Class.isHidden()Z", bind<isHidden>},
    {"java/lang/Class.desiredAssertionStatus", bind<wantsAssertions>},
    {"java/lang/Class.getSuperclass()Ljava/lang/Class;", bind<superclass>},
    {"java/lang/Class.getInterfaces", bind<interfaces>},
    {"java/lang/Class.getPermittedSubclasses", bind<permittedSubclasses>},
    {"java/lang/Class.getDeclaringClass", bind<declaringClass>},
    {"java/lang/Class.getEnclosingClass", bind<enclosingClass>},
    {"java/lang/Class.getNestHost", bind<nestHost>},
    {"java/lang/Class.getComponentType", bind<componentType>},
    {"java/lang/Class.arrayType", bind<arrayType>},
    {"java/lang/Class.isInstance(Ljava/lang/Object;)Z", bind<isInstance>},
    {"java/lang/Class.isAssignableFrom(Ljava/lang/Class;)Z", bind<isAssignableFrom>},
    {"java/lang/Class.callValues", bind<enumValues>},
    {"java/lang/reflect/Array.newInstance", bind<newInstance>},
    {"java/lang/reflect/Array.getLength(Ljava/lang/Object;)I", bind<lengthOf>},
    {"freezevm/internal/Memory.newArrayLike", bind<newArrayLike>},
    // Only the JDK's library has these.
    {"java/lang/Class.desiredAssertionStatus0(Ljava/lang/Class;)Z", bind<wantsAssertions>},
    {"java/lang/Class.getClassAccessFlagsRaw0()I", bind<accessFlags>},
    {"java/lang/Class.getClassFileVersion0()I", bind<classFileVersion>},
    {"java/lang/Class.getDeclaringClass0()Ljava/lang/Class;", bind<declaringClass>},
    {"java/lang/Class.getInterfaces0()[Ljava/lang/Class;", bind<interfaces>},
    {"java/lang/Class.getNestHost0()Ljava/lang/Class;", bind<nestHost>},
    {"java/lang/Class.getPermittedSubclasses0()[Ljava/lang/Class;", bind<permittedSubclasses>},
    {"java/lang/Class.getPrimitiveClass(Ljava/lang/String;)Ljava/lang/Class;",
     bind<primitiveNamed>},
    {"java/lang/Class.getSimpleBinaryName0()Ljava/lang/String;", bind<nestedName>},
    {"java/lang/Class.isArray()Z", bind<isArray>},
    {"java/lang/Class.isInterface()Z", bind<isInterface>},
    {"java/lang/ClassLoader.assertionsAreOn", bind<assertionsAreOn>},
    {"java/lang/invoke/LazyInitializingVarHandle.isInitializing", bind<isInitializing>},
    {"jdk/internal/reflect/Reflection.getClassAccessFlags(Ljava/lang/Class;)I", bind<accessFlags>},
};

}  // namespace

std::span<const Binding> classNatives() { return kClassNatives; }

}  // namespace freezevm::vm::natives
