// Writes the bytecode that joins values into a string.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "vm/callsites/call_site.h"

namespace freezevm::vm::callsites {

// Literal text, in modified UTF-8, or a variable.
using Part = std::variant<std::string, Local>;

// Returns the parts as one new string. It overwrites their variables, and uses `spareSlot`.
void returnConcatenation(const Vm& vm, bytecode::CodeWriter& code, std::vector<Part> parts,
                         int spareSlot);

}  // namespace freezevm::vm::callsites
