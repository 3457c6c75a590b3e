// Parses the attribute tables of a class file (JVMS 4.7). Unknown attributes are skipped.
#pragma once

#include "bytecode/class_file.h"
#include "bytecode/parser/checked_pool.h"

namespace freezevm::bytecode {

void readFieldAttributes(Reader& in, CheckedPool& pool, FieldInfo& field);
void readMethodAttributes(Reader& in, CheckedPool& pool, MethodInfo& method);
void readClassAttributes(Reader& in, CheckedPool& pool, ClassFile& file);

}  // namespace freezevm::bytecode
