// Finds the installed Java 17, whose class library freezevm can run.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace freezevm::vm {

// The home folder of a JDK or JRE 17: that of JAVA_HOME, of a `java` on PATH, or one in the folder
// where distributions keep them, in that order. Other versions are passed over. It only reads
// files.
//
// FREEZEVM_JDK, if it is set, is the one home that is tried.
std::optional<std::string> findJdk();

constexpr std::string_view kNoJdk =
    "the JDK's class library needs Java 17, and there is none in JAVA_HOME, on PATH or in "
    "/usr/lib/jvm; install the package openjdk-17-jre-headless, or set JAVA_HOME";

}  // namespace freezevm::vm
