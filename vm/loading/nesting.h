// What a class's InnerClasses attribute says of the class itself.
#pragma once

#include <string>

#include "vm/class.h"

namespace freezevm::vm::natives {

// Null for a top-level class, an array or a primitive type.
const bytecode::InnerClass* nestingOf(const Class& klass);

// As Class.getSimpleName gives it.
std::string simpleNameOf(const Class& klass);

}  // namespace freezevm::vm::natives
