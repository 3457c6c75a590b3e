// What a program asks of the class library, found from its class files alone. Every command takes
// the meaning of --library=auto from this.
//
// It follows classes and not methods: all the code of a class counts once any code names the class.
// So nothing is missed that the library calls back.
#pragma once

#include <memory>
#include <set>
#include <span>
#include <string>

#include "vm/options.h"

namespace freezevm::vm {

class ClassPath;

struct LibraryUse {
  // A JDK is there, and the code names a class or a member that only it has. Class.forName and
  // StrictMath count as such.
  bool needsJdk = false;
  // The library's classes whose code the program calls or inherits, less what is the virtual
  // machine's own under either library. Their fields and their locking differ between the two.
  std::set<std::string> classes;
};

// Reads each class once, however often it is asked. `roots` are internal names, as in "p/C".
class LibraryAnalysis {
 public:
  explicit LibraryAnalysis(const ClassPath& classPath);
  ~LibraryAnalysis();

  LibraryUse useOf(std::span<const std::string> roots);
  // For a program that is only to run: the small library unless it needs the JDK's. It stops at the
  // first need.
  Library libraryFor(std::span<const std::string> roots);

 private:
  class Walk;
  std::unique_ptr<Walk> walk_;
};

// LibraryAnalysis::libraryFor, asked once.
Library chooseLibrary(const ClassPath& classPath, std::span<const std::string> roots);

}  // namespace freezevm::vm
