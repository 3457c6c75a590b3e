// Classes as users name them, and which class of an input is meant.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/input/input.h"

namespace freezevm::cli {

// "pkg/Main", from that or from "pkg.Main", "pkg/Main.class" or "./pkg/Main".
std::string internalName(std::string_view written);

// Where `java` looks when there is no -cp.
std::string defaultClassPath();

// The message for a class that is in none of these folders and jars, with the likely cause.
std::string explainMissingClass(const std::string& written,
                                const std::vector<std::string>& classPath);

// The class, then those declared in it at any depth.
std::vector<std::string> withNestedClasses(const std::string& name, const vm::ClassPath& classPath);

// The class that the input names, if that has a `main`. Otherwise all that have one.
std::vector<std::string> mainClassesOf(const Input& input);

// The class to run: the one that the input names, else the one that the first argument names
// (which is then removed), else the only one with a `main`. Throws a UsageError.
std::string chooseMainClass(const Input& input, std::vector<std::string>& arguments);

}  // namespace freezevm::cli
