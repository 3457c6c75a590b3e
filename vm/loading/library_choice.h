// What --library=auto means for a program that is about to run.
#pragma once

#include <span>
#include <string>

#include "vm/options.h"

namespace freezevm::vm {

class ClassPath;

// The small library, unless a JDK is there and has a class or a member that the small one lacks,
// and the code of these classes ("p/C"), or of any class that they lead to, names it. Class.forName
// and StrictMath count as lacking. It only reads class files, and stops at the first need.
Library chooseLibrary(const ClassPath& classPath, std::span<const std::string> roots);

}  // namespace freezevm::vm
