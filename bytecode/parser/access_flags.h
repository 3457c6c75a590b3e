// Which access flags may stand together (JVMS 4.1, 4.5, 4.6).
#pragma once

#include "bytecode/class_file.h"

namespace freezevm::bytecode {

// Each gives the rule that the flags break, or null.
const char* classFlagsFault(const ClassFile& file);
const char* fieldFlagsFault(const ClassFile& file, const FieldInfo& field);
const char* methodFlagsFault(const ClassFile& file, const MethodInfo& method);

}  // namespace freezevm::bytecode
