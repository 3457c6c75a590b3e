// VarHandle's access modes, written as calls of freezevm.internal.Memory.
#pragma once

#include <optional>
#include <string_view>

#include "bytecode/code_writer.h"
#include "vm/barriers.h"

namespace freezevm::vm::callsites {

struct AccessMode {
  enum Action { Get, Set, CompareAndSet, CompareAndExchange, GetAndSet, Add, And, Or, Xor };

  Action action;
  Order order;

  bool writes() const { return action != Get; }
  bool compares() const { return action == CompareAndSet || action == CompareAndExchange; }
  int operandCount() const { return compares() ? 2 : writes(); }
  bool supports(bytecode::Kind kind) const;
  std::string_view resultType(bytecode::Kind kind) const;
  std::string_view signature() const;  // What follows the coordinates, such as ",T,T)boolean".
};

// The name is that of one of VarHandle's access methods.
AccessMode accessModeNamed(std::string_view name);

// The descriptor of a variable of this kind. Every reference is an Object.
std::string_view typeOf(bytecode::Kind kind);

// The slots of an access's inputs. Those after the operands are free for it to use.
struct AccessLocals {
  std::optional<int> base;  // None for a static field.
  int offset;

  int operand(size_t index) const { return offset + 2 + 2 * static_cast<int>(index); }
};

// Leaves the mode's result on the stack.
void writeAccess(bytecode::CodeWriter& code, AccessMode mode, bytecode::Kind kind,
                 const AccessLocals& locals);

}  // namespace freezevm::vm::callsites
