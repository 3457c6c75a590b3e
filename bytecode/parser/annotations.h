// Parses annotations and the values of their elements (JVMS 4.7.16).
#pragma once

#include <vector>

#include "bytecode/class_file.h"
#include "bytecode/parser/checked_pool.h"

namespace freezevm::bytecode {

// Reads a counted table, and adds it to `annotations`.
void readAnnotations(Reader& in, CheckedPool& pool, bool visible,
                     std::vector<Annotation>& annotations);

ElementValue readElementValue(Reader& in, CheckedPool& pool, int depth = 0);

}  // namespace freezevm::bytecode
