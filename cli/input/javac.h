// Compiles Java sources with the JDK's javac, unless the cache has the result.
#pragma once

#include <string>
#include <vector>

#include "cli/input/class_files.h"
#include "cli/input/source.h"
#include "vm/options.h"

namespace freezevm::cli {

struct Compilation {
  std::vector<Source> sources;
  // What they may refer to, besides the JDK and our jcstress and JMH types.
  ClassFiles assembled;
  std::vector<std::string> classPath;
  // As in InputRequest.
  size_t release = 0;
  vm::Library library = vm::Library::Auto;
  std::vector<std::string> exports;
};

// Throws a UsageError with javac's own message, or one that says that there is no javac.
ClassFiles compileJava(const Compilation& compilation);

}  // namespace freezevm::cli
