// The checks that need no types, and hold for unreachable code too (JVMS 4.9.1).
#pragma once

#include "bytecode/class_file.h"

namespace freezevm::bytecode {

// Rejects an instruction whose operand is malformed or names the wrong sort of constant.
void checkOperands(const ClassFile& owner, const Code& code, const Instruction& instruction);

void checkLocal(const Code& code, const Instruction& instruction);

}  // namespace freezevm::bytecode
