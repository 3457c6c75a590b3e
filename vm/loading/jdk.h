// Finds an installed JDK whose class library freezevm can run. It only reads files.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vm/options.h"

namespace freezevm::vm {

constexpr int kSmallLibraryRelease = 17;

struct Jdk {
  std::string home;
  int release = 0;  // As in 17 for 17.0.21.
};

// Those of a release that vm/jdklib knows: the one of JAVA_HOME, of each `java` on PATH, and those
// in the folder where distributions keep them, in that order and each once.
//
// FREEZEVM_JDK, if it is set, is the one home that is tried.
std::vector<Jdk> installedJdks();

// The first of those, which is the one in use.
std::optional<Jdk> findJdk();

// Says why there is none, with each home that was passed over.
std::string explainNoJdk();

// The release of Java that a program may use, if it is to run on that library.
int releaseFor(Library library);

}  // namespace freezevm::vm
