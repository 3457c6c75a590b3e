// Finds, defines and owns a Vm's classes (JVMS 5.3). The caller holds the Vm's lock.
#pragma once

#include <array>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "vm/loading/class_path.h"
#include "vm/loading/linking.h"

namespace freezevm::vm {

struct CoreClasses;

class ClassLoader {
 public:
  ClassLoader(Vm& vm, ClassPath classPath) : vm_(vm), classPath_(std::move(classPath)) {}

  // Loads the classes without which no other can be made.
  void boot(CoreClasses& core);

  Resolved<Class> load(std::string_view name);
  Resolved<Class> loadType(std::string_view descriptor);
  Class* findLoaded(std::string_view name) const;
  Class& primitive(Kind kind);
  Resolved<Class> arrayOf(Class& element);
  Resolved<Class> defineHidden(std::vector<uint8_t> bytes, Class& host);

  const LinkError* error(std::string_view exceptionClass, std::string message);

  const std::vector<OwnedClass>& classes() const { return classes_; }

 private:
  Resolved<Class> findAndDefine(std::string_view name);
  Resolved<Class> define(bytecode::ClassFile file, bool fromLibrary, Class* host);
  Class* publish(OwnedClass klass);
  void makeMirror(Class& klass);

  Vm& vm_;
  ClassPath classPath_;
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
