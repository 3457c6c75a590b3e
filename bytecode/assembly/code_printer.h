// Prints the Code attribute of a method as assembly text.
#pragma once

#include <string>

#include "bytecode/disassembler.h"

namespace freezevm::bytecode {

// Throws a VerifyError if the code is malformed. It need not be well typed.
std::string printCode(const ClassFile& file, const Code& code, const DisassemblyOptions& options);

}  // namespace freezevm::bytecode
