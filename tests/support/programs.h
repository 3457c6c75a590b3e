// Turns a test's source text into classes, and runs them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vm/loading/class_path.h"
#include "vm/vm.h"

namespace freezevm::test {

// Compiles the text of Main.java, which may use freezevm.Freeze. A run of javac takes about a
// second, so the classes are kept in the build folder. Throws if the source has errors.
vm::ClassPath compileJava(std::string_view source);

// Adds the classes of a Jasmin text to `others`. They hide those of the same names.
vm::ClassPath assembleJasmin(std::string_view source, vm::ClassPath others = {});

// The one method of that name. Throws if the class does not load or has none.
vm::Method& methodOf(vm::Vm& vm, std::string_view className, std::string_view name);

struct Outcome : vm::MainOutcome {
  std::string out;
  std::string err;
};

// Runs a main method and captures its output. The program must not call System.exit.
Outcome runMain(vm::Vm& vm, std::string_view className = "Main",
                const std::vector<std::string>& arguments = {});

}  // namespace freezevm::test
