// Loaded classes and their members. All live in permanent memory, below 2 GiB. A class is linked
// as it is loaded, so any Class that a thread can see has its layout and its tables.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bytecode/class_file.h"
#include "bytecode/descriptor.h"
#include "gc/heap.h"
#include "vm/object.h"

namespace freezevm::vm {

using bytecode::Kind;

class Vm;
struct LinkError;
struct Operation;
struct Profile;
struct Resolutions;
struct ThreadedCode;
struct Thread;
struct UserLoader;

// The bytes that a field or an array element takes.
constexpr uint32_t sizeOf(Kind kind) {
  switch (kind) {
    case Kind::Boolean:
    case Kind::Byte: return 1;
    case Kind::Char:
    case Kind::Short: return 2;
    case Kind::Int:
    case Kind::Float: return 4;
    default: return 8;
  }
}

struct Member {
  Class* owner = nullptr;
  std::string_view name;
  std::string_view descriptor;
  uint16_t access = 0;

  bool is(uint16_t anyOfFlags) const { return (access & anyOfFlags) != 0; }
  bool isStatic() const { return is(bytecode::kStatic); }
  bool isFinal() const { return is(bytecode::kFinal); }
  bool isPrivate() const { return is(bytecode::kPrivate); }
  std::string qualifiedName() const;  // "p.C.name"
};

struct Field : Member {
  const bytecode::FieldInfo* info = nullptr;
  Kind kind = Kind::Int;
  uint32_t offset = 0;  // From the start of the object. For a static field, its address.

  bool isVolatile() const { return is(bytecode::kVolatile); }
  void* address() const { return expand<void>(offset); }  // Of a static field.
};

using Native = Result (*)(Thread& thread, const Slot* arguments);

struct Method : Member {
  const bytecode::MethodInfo* info = nullptr;
  const bytecode::Code* code = nullptr;  // Null if abstract or native.
  uint16_t argumentSlots = 0;            // The receiver included.
  Kind returnKind = Kind::Void;
  uint8_t itableSlot = 0;    // Of an interface's method, once a call to it is resolved.
  int32_t vtableIndex = -1;  // Interfaces' methods and those that need no dispatch have none.
  bool hidden = false;       // From stack traces.
  bool dontInline = false;   // A tool may set these two before the method runs.
  bool forceInline = false;

  // What compiled code calls. It is set from the Vm's first compilation on.
  std::atomic<const void*> entry = nullptr;
  // Found in the library at the first call, unless it was set before.
  std::atomic<Native> native = nullptr;
  std::atomic<const Profile*> profile = nullptr;  // Null until the tiered engine has run it.
  std::atomic<uint32_t> failedGuesses = 0;

  // The rest belongs to the runtime.
  std::atomic<const void*> compiled = nullptr;
  std::atomic<ThreadedCode*> threaded = nullptr;
  std::atomic<Operation*> start = nullptr;  // Set while the interpreter may enter without asking.
  std::atomic<bool> verified = false;
  std::atomic<bool> uncompilable = false;
  uint32_t compiledVersion = 0;
  const LinkError* verifyError = nullptr;

  bool isConstructor() const { return name == "<init>"; }
  bool isInheritable() const { return !isStatic() && !isPrivate(); }
  bool isAbstract() const { return is(bytecode::kAbstract); }
  bool isNative() const { return is(bytecode::kNative); }
  bool isSynchronized() const { return is(bytecode::kSynchronized); }
  int lineAt(uint32_t offset) const { return code ? code->lineAt(offset) : -1; }
};

// As Java's messages quote a method: "'int p.C.name(long, java.lang.String)'".
std::string quotedMethod(std::string_view className, std::string_view name,
                         std::string_view descriptor);
std::string quotedMethod(const Method& method);

// What an interface call found for one class. It never changes once it is published.
struct ItableEntry {
  Method* declared;
  Method* target;
  const ItableEntry* earlier;  // The class's other entries.
};

enum class ClassState : uint8_t { Linked, Initializing, Initialized, Failed };

constexpr size_t kDisplayDepth = 8;
constexpr size_t kSuperCacheSlots = 8;
constexpr size_t kItableSlots = 64;

struct Class {
  Class(Vm& vm, std::string name);
  ~Class();

  // Compiled code reads these, at the offsets in vm/execution/layout.h.
  //
  // `sub` is a subtype of `super` if the word at sub + super->checkOffset is `super`. That word is
  // in `supers`: first the display of superclasses by depth, then a cache for all other supertypes.
  std::array<std::atomic<Class*>, kDisplayDepth + kSuperCacheSlots> supers{};
  uint32_t checkOffset = 0;
  bool inDisplay = false;  // Then a miss is final. Otherwise ask isSubtype.
  std::atomic<ClassState> state = ClassState::Linked;
  Class* element = nullptr;  // Of an array.
  Object* mirror = nullptr;  // The java.lang.Class, which is permanent.
  // A cache, indexed by Method::itableSlot. No slot is null. See selectInterfaceMethod.
  std::array<std::atomic<const ItableEntry*>, kItableSlots> itable;

  Vm& vm;
  const std::string name;                           // "p/C", "[Lp/C;", "[I" or "int".
  std::unique_ptr<const bytecode::ClassFile> file;  // Null for arrays and primitive types.
  uint16_t access = 0;
  Kind kind = Kind::Reference;  // Another for a primitive type.
  bool fromLibrary = false;
  std::string_view module;       // Of a class from the library.
  UserLoader* loader = nullptr;  // The program's own class loader, if one defined it.
  Class* host = nullptr;         // Of a hidden class: the class that it was made for.
  Class* super = nullptr;
  std::vector<Class*> interfaces;     // The direct ones.
  std::vector<Class*> allInterfaces;  // Each once.
  std::span<Field> fields;            // Those declared here, in the order of the class file.
  std::span<Method> methods;
  uint32_t vtableLength = 0;
  uint32_t instanceBytes = 0;  // The header included; a multiple of 8. For an array, the header.
  bool hasReferences = false;  // In an instance's fields, or an array's elements.

  // The rest belongs to the runtime.
  std::vector<Class*> subtypes;  // Direct subclasses and implementors, under the Vm's lock.
  std::atomic<Class*> arrayClass = nullptr;
  std::atomic<const ItableEntry*> selections = nullptr;
  std::unique_ptr<Resolutions> resolutions;
  Class* nestHost = nullptr;  // Found at the first need.
  std::atomic<Thread*> initializer = nullptr;
  std::string failure;  // What the initialiser threw, as later uses of the class tell it.
  std::vector<Field*> fieldsByName;
  std::vector<Method*> methodsByName;

  // The virtual table follows the Class in memory.
  Method** vtable() const { return reinterpret_cast<Method**>(const_cast<Class*>(this) + 1); }

  bool is(uint16_t anyOfFlags) const { return (access & anyOfFlags) != 0; }
  bool isInterface() const { return is(bytecode::kInterface); }
  bool isAbstract() const { return is(bytecode::kAbstract); }
  bool isArray() const { return element != nullptr; }
  bool isPrimitive() const { return kind != Kind::Reference; }
  bool isHidden() const { return host != nullptr; }
  // Whether it can have no subtype but itself.
  bool isFinal() const {
    return isArray() ? element->isFinal() : isPrimitive() || is(bytecode::kFinal);
  }
  // Acquires what the initialiser wrote: pairs with the release in initializeClass.
  bool isInitialized() const {
    return state.load(std::memory_order_acquire) == ClassState::Initialized;
  }

  const bytecode::ConstantPool& pool() const { return file->pool; }
  std::string javaName() const { return bytecode::dottedName(name); }
  std::string descriptor() const;

  gc::Kind heapKind() const { return hasReferences ? gc::Kind::Scanned : gc::Kind::Unscanned; }

  bool isSubtypeOf(const Class& other) const {
    const auto* word = reinterpret_cast<const char*>(this) + other.checkOffset;
    const auto& entry = *reinterpret_cast<const std::atomic<Class*>*>(word);
    return entry.load(std::memory_order_relaxed) == &other ||
           (!other.inDisplay && searchSupertypes(other));
  }

  // Null if there is none. For a field, an empty descriptor matches any.
  Field* declaredField(std::string_view fieldName, std::string_view type = {}) const;
  Method* declaredMethod(std::string_view methodName, std::string_view type) const;

  // These also search the supertypes, as resolution does (JVMS 5.4.3.2 to 5.4.3.4).
  Field* findField(std::string_view fieldName, std::string_view type = {}) const;
  Method* findMethod(std::string_view methodName, std::string_view type) const;

 private:
  bool searchSupertypes(const Class& other) const;
};

// The interface methods of this name and type that `klass` inherits, less those that another of
// them overrides (JVMS 5.4.3.3).
std::vector<Method*> maximallySpecificMethods(const Class& klass, std::string_view name,
                                              std::string_view descriptor);

// The class that a java.lang.Class stands for.
Class* classOfMirror(Object* mirror);

}  // namespace freezevm::vm
