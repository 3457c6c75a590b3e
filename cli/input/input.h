// Turns INPUT, in any of its forms, into a class path and the names of the user's classes.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "vm/loading/class_path.h"
#include "vm/options.h"

namespace freezevm::cli {

struct InputRequest {
  std::string operand;    // A file or folder, or a class on `classPath`. May be empty.
  std::string classPath;  // The value of -cp.
  std::string encoding;   // Of sources that have no byte-order mark. Empty is UTF-8.
  size_t release = 0;     // Of Java sources. 0 is the library's, or later if they need it.
  vm::Library library = vm::Library::Auto;
  std::vector<std::string> exports;  // The values of --add-exports.
  bool namesModule = false;          // The operand is MODULE/CLASS.
  bool isToRun = false;              // Its main is wanted, and not its tests or nested classes.
};

struct Input {
  std::string name;  // As the user wrote it. Empty if there is no input.
  vm::ClassPath classPath;
  // What the input holds, as against what it may use. Sorted, as in "pkg/Outer$Inner".
  std::vector<std::string> classes;
  // The class that the input points at, as a file's name or a manifest does. May be empty.
  std::string namedClass;
  // By the name in a SourceFile attribute ("Main.java"), as UTF-8 with LF line ends.
  std::map<std::string, std::string, std::less<>> sources;

  // A line of source, counted from 1, without its end. Empty if it is not known.
  std::string_view sourceLine(std::string_view sourceFile, int line) const;
};

// Compiles and assembles what needs it. Throws a std::runtime_error that names the cause.
Input loadInput(const InputRequest& request);

}  // namespace freezevm::cli
