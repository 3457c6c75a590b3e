// Prints a class as text that the assembler turns into the same class.
#pragma once

#include <functional>
#include <string>

#include "bytecode/class_file.h"

namespace freezevm::bytecode {

struct DisassemblyOptions {
  // If set, chooses the methods to print.
  std::function<bool(const MethodInfo&)> includeMethod;
  // If set, gives the text of a source line, or nothing; it is printed as a comment.
  std::function<std::string(int line)> sourceLine;
};

// The texts of several classes may be joined. Throws a ClassError if some code is malformed, or
// if the text would be over kMaxAssemblyBytes.
std::string disassemble(const ClassFile& file, const DisassemblyOptions& options = {});

// One verified instruction on one line, such as "getfield Point/x I" or "ifeq L12".
std::string formatInstruction(const ClassFile& file, const Instruction& instruction);

}  // namespace freezevm::bytecode
