// Finds, defines and owns a Vm's classes (JVMS 5.3). The caller holds the Vm's lock.
#pragma once

#include <array>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "vm/loading/class_library.h"
#include "vm/loading/class_path.h"
#include "vm/loading/linking.h"

namespace freezevm::vm {

struct CoreClasses;

// A java.lang.ClassLoader of the program's own. Resolution runs no Java code, so it sees only what
// the loader has answered so far. See vm/execution/user_loaders.h.
struct UserLoader {
  Object* object = nullptr;
  UserLoader* parent = nullptr;  // Null for one of the built-in loaders.
  std::map<std::string, Resolved<Class>, std::less<>> answers;
};

// It does the work of all the built-in loaders, which share one table of names.
class ClassLoader {
 public:
  ClassLoader(Vm& vm, Library library, ClassPath classPath)
      : vm_(vm), library_(library), classPath_(std::move(classPath)) {}

  const ClassLibrary& library() const { return library_; }
  const ClassPath& classPath() const { return classPath_; }

  // Loads the classes without which no other can be made.
  void boot(CoreClasses& core);

  Resolved<Class> load(std::string_view name, UserLoader* asked = nullptr);
  Resolved<Class> loadType(std::string_view descriptor, UserLoader* asked = nullptr);
  Class* findLoaded(std::string_view name) const;
  Class& primitive(Kind kind);
  Resolved<Class> arrayOf(Class& element);
  Resolved<Class> defineHidden(std::vector<uint8_t> bytes, Class& host);

  // Who defines a class.
  struct Origin {
    std::string_view module;  // Empty unless it is the library's.
    UserLoader* loader = nullptr;
    Class* host = nullptr;
  };

  // ClassLoader.defineClass. A user's loader has answered for the supertypes already.
  Resolved<Class> defineNamed(bytecode::ClassFile file, const Origin& origin);

  // Says which java.lang.ClassLoader, or null, a module's classes belong to. Those of any other
  // module, and of the class path, belong to the loader that is given for the empty name.
  void setBuiltInLoader(std::string module, Object* object);
  bool isBuiltIn(const Object* object) const;
  Object* loaderObjectOf(const Class& klass) const;
  UserLoader& userLoader(Object* object);  // Keeps the object alive for good.

  const LinkError* error(std::string_view exceptionClass, std::string message);

  const std::vector<OwnedClass>& classes() const { return classes_; }

 private:
  Resolved<Class> findAndDefine(std::string_view name);
  Resolved<Class> define(bytecode::ClassFile file, const Origin& origin);
  Class* publish(OwnedClass klass);
  void makeMirror(Class& klass);

  Vm& vm_;
  ClassLibrary library_;
  ClassPath classPath_;
  std::map<std::string, Object*, std::less<>> builtInLoaders_;
  std::unordered_map<Object*, UserLoader> userLoaders_;
  // The offsets of these fields of a mirror, or 0 if the library has no such field.
  uint32_t mirrorLoader_ = 0;
  uint32_t mirrorComponent_ = 0;
  std::vector<OwnedClass> classes_;
  // A class that is being loaded has neither a value nor an error.
  std::unordered_map<std::string, Resolved<Class>> byName_;
  std::array<Class*, static_cast<size_t>(Kind::Void) + 1> primitives_{};
  std::set<LinkError> errors_;
  int depth_ = 0;  // Of classes waiting for their supertypes.
};

// What a message adds about a class or a member of Java's own library that ours does not have.
constexpr std::string_view kLibraryLacks = " (freezevm's class library lacks it)";

}  // namespace freezevm::vm
