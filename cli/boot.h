// Starts a virtual machine on the user's input, and says afterwards what it did.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/input/input.h"
#include "vm/options.h"

namespace freezevm::vm {
class Vm;
}

namespace freezevm::cli {

// The JIT is attached, and the jcstress and JMH types are on the class path.
std::shared_ptr<vm::Vm> boot(const Input& input, const vm::Options& options);

// Likewise, but `auto` chooses the library for these classes, and not for all that the input holds.
// A name has dots or slashes.
std::shared_ptr<vm::Vm> bootFor(std::vector<std::string> roots, const Input& input,
                                vm::Options options);

// For a program that is to run as it does under `java`.
std::shared_ptr<vm::Vm> bootProgram(const std::string& mainClass, const Input& input,
                                    vm::Options options);

// The report of --stats, on stderr.
void printStatistics(vm::Vm& machine);

}  // namespace freezevm::cli
