// What can be told about an instruction from its operands alone. The builder asks as it goes, and
// the simplifier asks again when operands have become better known.
#pragma once

#include <optional>

#include "jit/ir/graph.h"

namespace freezevm::vm {
struct Object;
}

namespace freezevm::jit {

// An existing value or a constant that equals the instruction's, or null. It may instead rewrite
// the instruction into a cheaper or more usual form.
Instr* fold(Graph& graph, Instr& instr);

// Makes a raw access that of a field, if one of its width lies at that offset in every `klass`.
void recoverField(Graph& graph, Instr& access, const vm::Class* klass);

// Whether `a cond b`, if that is plain.
std::optional<bool> decide(Cond cond, const Instr* a, const Instr* b);

// Constants that say what they point to. An object is pinned, since code is no root.
Instr* constantOf(Graph& graph, vm::Object* object);
Instr* constantOf(Graph& graph, vm::Class* klass);
Instr* constantOf(Graph& graph, vm::Method* method);

// The value that memory holds now.
Instr* constantAt(Graph& graph, int64_t address, Width width);

// Whether only constructors or the class initialiser write a final field. Class files older than
// Java 9 may write it anywhere in its class.
bool isTrulyFinal(const vm::Field& field);

}  // namespace freezevm::jit
