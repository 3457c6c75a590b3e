// Java's types in the IR: how values are held, and the code that tests an object's class.
#pragma once

#include <string_view>

#include "jit/builder/emitter.h"
#include "vm/class.h"

namespace freezevm::jit {

Width widthOf(vm::Kind kind);
Type typeOf(vm::Kind kind);

// What a declaration promises. The verifier lets any object pass for an interface, so that says
// nothing.
Knowledge declaredAs(vm::Class* klass);
// A name means what it does to the loader of the class that uses it.
Knowledge declaredAs(const vm::Class& user, std::string_view descriptor);

// Each of these ends the emitter's path. An object is not null.
Fork hasClass(Emitter& emit, Instr* object, vm::Class& klass, float probability);
Fork isInstance(Emitter& emit, Instr* object, vm::Class& klass, float probability);
// For two class pointers, of which the second is not known until the code runs.
Fork isSubtype(Emitter& emit, Instr* sub, Instr* super, float probability);

}  // namespace freezevm::jit
