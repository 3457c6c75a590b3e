// Which instructions index the constant pool.
#pragma once

#include "bytecode/opcodes.h"

namespace freezevm::vm {

constexpr bool namesConstant(bytecode::Opcode op) {
  using bytecode::Opcode;
  return op == Opcode::Ldc || isBetween(op, Opcode::Getstatic, Opcode::New) ||
         op == Opcode::Anewarray || op == Opcode::Checkcast || op == Opcode::Instanceof ||
         op == Opcode::Multianewarray;
}

}  // namespace freezevm::vm
