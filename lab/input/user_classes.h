// The user's classes as class files, which can be searched without starting a virtual machine.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "bytecode/class_file.h"
#include "vm/loading/class_path.h"

namespace freezevm::lab {

// A test or benchmark that cannot be run as written.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// An empty filter passes every name.
using NameFilter = std::function<bool(std::string_view name)>;

class UserClasses {
 public:
  // `names` are the internal names of the classes to search.
  UserClasses(vm::ClassPath classPath, std::vector<std::string> names)
      : classPath_(std::move(classPath)), names_(std::move(names)) {}

  const vm::ClassPath& classPath() const { return classPath_; }
  const std::vector<std::string>& names() const { return names_; }

  // A class of the class path or of lab/api. Null if there is none.
  const bytecode::ClassFile* find(std::string_view name) const;
  // The class and its superclasses, nearest first, as far as they can be found.
  std::vector<const bytecode::ClassFile*> ancestry(std::string_view name) const;

  // The annotation of this type on the class, or else on the nearest superclass that has one.
  const bytecode::Annotation* inherited(std::string_view name, std::string_view type) const;

 private:
  std::optional<bytecode::ClassFile> read(std::string_view name) const;

  vm::ClassPath classPath_;
  std::vector<std::string> names_;
  mutable std::map<std::string, std::optional<bytecode::ClassFile>, std::less<>> parsed_;
};

// As Java source names a class: "pkg/Outer$Inner" gives "pkg.Outer.Inner".
std::string displayName(std::string_view internalName);

// A class file's text as UTF-8.
std::string displayText(std::string_view modifiedUtf8);

// An element's string or enum constant. Empty if the annotation or the element is absent.
std::string textOf(const bytecode::Annotation* annotation, std::string_view element = "value");

// The strings of an element that is an array.
std::vector<std::string> textsOf(const bytecode::ElementValue* array);

// Throws an InputError unless `new Name()` can make an instance. `role` is what the class is for.
void requireConstructible(const bytecode::ClassFile& file, std::string_view role);

}  // namespace freezevm::lab
