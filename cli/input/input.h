// Turns INPUT, in any of its forms, into a class path and the names of the user's classes.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace freezevm::cli {

struct InputRequest {
  std::string operand;    // A file or folder, or a class on `classPath`. May be empty.
  std::string classPath;  // The value of -cp.
  std::string encoding;   // Of sources that have no byte-order mark. Empty is UTF-8.
  std::string mainClass;  // Settles which class to run, where the input has several.
  bool toRun = false;     // Find the main class, and spare the time to list the others.
};

struct Input {
  std::string name;                    // As the user wrote it. Empty if there is no input.
  std::vector<std::string> classPath;  // Folders and jars.
  std::vector<std::string> classes;    // The user's own, sorted: "pkg/Outer$Inner". Not if toRun.
  std::string mainClass;               // "pkg/Main". Only if toRun.
  // By the name in a SourceFile attribute ("Main.java"), as UTF-8 with LF line ends.
  std::map<std::string, std::string, std::less<>> sources;

  // A line of source, counted from 1, without its end. Empty if it is not known.
  std::string_view sourceLine(std::string_view sourceFile, int line) const;
};

// Compiles and assembles what needs it. Throws a UsageError.
Input loadInput(const InputRequest& request);

}  // namespace freezevm::cli
