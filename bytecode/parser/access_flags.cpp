// The rules on access flags. Those that early compilers broke apply only from Java 5 on.
#include "bytecode/parser/access_flags.h"

#include <bit>

namespace freezevm::bytecode {
namespace {

constexpr int kJava5Version = 49;
constexpr int kJava8Version = 52;
constexpr const char* kOneVisibility = "only one of public, private and protected is allowed";

bool isAll(const Declaration& declaration, uint16_t flags) {
  return (declaration.access & flags) == flags;
}

bool hasSeveralVisibilities(const Declaration& member) {
  return std::popcount(static_cast<unsigned>(member.access & (kPublic | kPrivate | kProtected))) >
         1;
}

const char* interfaceMethodFault(const ClassFile& file, const MethodInfo& method) {
  if (method.name == "<init>") return "an interface has no constructors";
  if (!method.is(kPublic | kPrivate)) return "an interface's method must be public or private";
  if (method.is(kFinal | kSynchronized | kNative)) {
    return "an interface's method cannot be final, synchronized or native";
  }
  if (file.majorVersion < kJava8Version && !isAll(method, kPublic | kAbstract)) {
    return "before class file version 52, an interface's method must be public and abstract";
  }
  return nullptr;
}

}  // namespace

const char* classFlagsFault(const ClassFile& file) {
  if (isAll(file, kAbstract | kFinal)) return "a class cannot be both abstract and final";
  if (file.is(kInterface) && !file.is(kAbstract)) return "an interface must be abstract";
  if (file.majorVersion < kJava5Version) return nullptr;
  if (file.is(kInterface) && file.is(kSuper | kEnum)) return "an interface cannot be super or enum";
  if (file.is(kAnnotation) && !file.is(kInterface)) return "an annotation must be an interface";
  return nullptr;
}

const char* fieldFlagsFault(const ClassFile& file, const FieldInfo& field) {
  if (hasSeveralVisibilities(field)) return kOneVisibility;
  if (isAll(field, kFinal | kVolatile)) return "a field cannot be both final and volatile";
  if (file.is(kInterface) &&
      (!isAll(field, kPublic | kStatic | kFinal) || field.is(kTransient | kEnum))) {
    return "an interface's field must be just public, static and final";
  }
  return nullptr;
}

const char* methodFlagsFault(const ClassFile& file, const MethodInfo& method) {
  if (hasSeveralVisibilities(method)) return kOneVisibility;
  if (method.is(kAbstract) && (method.is(kPrivate | kStatic | kFinal | kNative) ||
                               (file.majorVersion >= kJava5Version && method.is(kSynchronized)))) {
    return "an abstract method cannot be private, static, final, native or synchronized";
  }
  if (file.is(kInterface)) return interfaceMethodFault(file, method);
  if (method.name == "<init>" &&
      method.is(kStatic | kFinal | kSynchronized | kBridge | kNative | kAbstract)) {
    return "a constructor cannot be static, final, synchronized, bridge, native or abstract";
  }
  return nullptr;
}

}  // namespace freezevm::bytecode
