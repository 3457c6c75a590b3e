// A parsed class file (JVMS 4). All its text and code are views of the file's bytes; text is
// modified UTF-8, and an absent name is empty.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "bytecode/class_error.h"
#include "bytecode/constant_pool.h"
#include "bytecode/opcodes.h"

namespace freezevm::bytecode {

// Access flags. Some bits mean different things on classes, fields and methods.
constexpr uint16_t kPublic = 0x0001;
constexpr uint16_t kPrivate = 0x0002;
constexpr uint16_t kProtected = 0x0004;
constexpr uint16_t kStatic = 0x0008;
constexpr uint16_t kFinal = 0x0010;
constexpr uint16_t kSuper = 0x0020;
constexpr uint16_t kSynchronized = 0x0020;
constexpr uint16_t kVolatile = 0x0040;
constexpr uint16_t kBridge = 0x0040;
constexpr uint16_t kTransient = 0x0080;
constexpr uint16_t kVarargs = 0x0080;
constexpr uint16_t kNative = 0x0100;
constexpr uint16_t kInterface = 0x0200;
constexpr uint16_t kAbstract = 0x0400;
constexpr uint16_t kStrict = 0x0800;
constexpr uint16_t kSynthetic = 0x1000;
constexpr uint16_t kAnnotation = 0x2000;
constexpr uint16_t kEnum = 0x4000;
constexpr uint16_t kModule = 0x8000;
constexpr uint16_t kMandated = 0x8000;

constexpr uint32_t kMagic = 0xCAFEBABE;
constexpr uint16_t kOldestVersion = 45;
constexpr uint16_t kJava17Version = 61;

// Between a class file's major version and the release of Java that brought it.
constexpr int releaseOf(uint16_t majorVersion) { return majorVersion - kJava17Version + 17; }
constexpr uint16_t majorVersionOf(int release) {
  return static_cast<uint16_t>(release - 17 + kJava17Version);
}

constexpr std::string_view kObjectClass = "java/lang/Object";

// What the assembler's `freeze` instruction calls.
constexpr MemberRef kFreezeMethod{"freezevm/Freeze", "freeze", "(Ljava/lang/Object;)V"};

// The value of an annotation's element.
struct ElementValue {
  // One of BCDFIJSZ for a primitive; s a string, e an enum constant, c a class, @ an annotation,
  // [ an array.
  char tag = 0;
  std::string_view name;               // Of the element; empty within an array.
  int64_t integer = 0;                 // B C I J S Z, and the raw bits of F and D.
  double real = 0;                     // F D
  std::string_view text;               // s: the string. e: the constant's name.
  std::string_view type;               // e c @: a descriptor.
  std::vector<ElementValue> elements;  // [: the items. @: the named elements.

  const ElementValue* find(std::string_view element) const;
};

struct Annotation {
  std::string_view type;               // A descriptor.
  bool visible = true;                 // At run time.
  std::vector<ElementValue> elements;  // Only those written out: defaults are not filled in.

  const ElementValue* find(std::string_view element) const;
};

// What classes, fields, methods and record components all may carry.
struct Declaration {
  uint16_t access = 0;
  std::string_view name;
  std::string_view signature;           // The generic one.
  std::vector<Annotation> annotations;  // Both visible and invisible.
  bool deprecated = false;

  bool is(uint16_t anyOfFlags) const { return (access & anyOfFlags) != 0; }
  const Annotation* findAnnotation(std::string_view typeDescriptor) const;
};

// Covers the offsets [start, end).
struct Handler {
  uint16_t start;
  uint16_t end;
  uint16_t target;
  uint16_t catchType;  // A Class constant, or 0 to catch everything.
};

struct LineNumber {
  uint16_t start;
  uint16_t line;
};

struct LocalVariable {
  uint16_t start;
  uint16_t length;
  uint16_t slot;
  std::string_view name;
  std::string_view descriptor;
  std::string_view signature;
};

struct Code {
  uint16_t maxStack = 0;
  uint16_t maxLocals = 0;
  std::span<const uint8_t> bytes;
  std::vector<Handler> handlers;
  std::vector<LineNumber> lines;  // Ordered by start.
  std::vector<LocalVariable> variables;

  int lineAt(uint32_t offset) const;  // -1 if unknown.
};

struct FieldInfo : Declaration {
  std::string_view descriptor;
  uint16_t constantValue = 0;  // The pool index of a static field's initial value, or 0.
};

struct Parameter {
  uint16_t access;
  std::string_view name;
};

struct MethodInfo : Declaration {
  std::string_view descriptor;
  std::optional<Code> code;  // Absent just when the method is abstract or native.
  std::vector<std::string_view> exceptions;
  std::vector<Parameter> parameters;
  std::vector<std::vector<Annotation>> parameterAnnotations;
  std::unique_ptr<ElementValue> annotationDefault;

  int argumentSlots() const;  // The receiver included.
};

struct RecordComponent : Declaration {
  std::string_view descriptor;
};

struct BootstrapMethod {
  uint16_t handle;                  // A MethodHandle constant.
  std::vector<uint16_t> arguments;  // Loadable constants.
};

struct InnerClass {
  std::string_view name;
  std::string_view outer;       // Empty for a local or an anonymous class.
  std::string_view simpleName;  // Empty for an anonymous class.
  uint16_t access;
};

// Moving one keeps its views valid.
struct ClassFile : Declaration {
  uint16_t majorVersion = 0;
  uint16_t minorVersion = 0;
  ConstantPool pool;
  std::string_view superName;  // Empty only for java/lang/Object.
  std::vector<std::string_view> interfaces;
  std::vector<FieldInfo> fields;
  std::vector<MethodInfo> methods;

  std::string_view sourceFile;
  std::vector<BootstrapMethod> bootstrapMethods;
  std::vector<InnerClass> innerClasses;
  MemberRef enclosingMethod;  // Of a local class; in an initialiser, only the owner is set.
  std::string_view nestHost;
  std::vector<std::string_view> nestMembers;
  std::vector<std::string_view> permittedSubclasses;
  std::optional<std::vector<RecordComponent>> recordComponents;

  std::unique_ptr<const std::vector<uint8_t>> ownedBytes;

  const FieldInfo* findField(std::string_view fieldName, std::string_view descriptor) const;
  const MethodInfo* findMethod(std::string_view methodName, std::string_view descriptor) const;
};

// Both make the format checks of JVMS 4.8, and throw a ClassError. Code is left to the verifier.
ClassFile parseClass(std::vector<uint8_t> bytes);
ClassFile parseBorrowedClass(std::span<const uint8_t> bytes);  // They must outlive the result.

// The effect of a verified instruction of a class with this pool.
StackEffect stackEffect(const Instruction& instruction, const ConstantPool& pool);

}  // namespace freezevm::bytecode
