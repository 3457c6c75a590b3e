// Proves a method type-safe by inference (JVMS 4.9, 4.10.2). A StackMapTable is not consulted.
//
// In accepted code, every instruction is well formed and names constants of the right tag, and
// every target and handler bound is the start of an instruction. In its reachable part, the stack
// has one depth and one kind in each slot at each offset, locals are read only as they were
// written, objects are constructed before use, and each operand of class or array type has it.
//
// What is left to the engines:
//  - Interface types prove nothing, nor do arrays of them about their elements: any object passes.
//  - `baload` and `bastore` take both byte and boolean arrays, and any int passes as a boolean, a
//    byte, a char or a short.
//  - Resolution, access checks and the rule on writing final fields. A field or a method may turn
//    out to be static when the instruction says otherwise. A constructor must be declared by the
//    very class that the instruction names.
//  - Monitors need not be balanced, and loops need not be reducible.
//  - Unreachable code is not typed.
//  - An object that is not yet constructed may be compared, locked, or given to kFreezeMethod, and
//    a constructor may write its own class's fields before it calls `super`.
#pragma once

#include <string_view>

#include "bytecode/class_file.h"

namespace freezevm::bytecode {

// How the verifier sees other classes. It asks only when names alone do not settle a question.
class ClassHierarchy {
 public:
  virtual ~ClassHierarchy() = default;

  // The class of this name, never an array; it need not be linked. Null means that it cannot be
  // loaded, now or later: the verifier concludes that a value of that type can only be null.
  virtual const ClassFile* find(std::string_view name) = 0;
};

// Throws a ClassError: a VerifyError that gives the method and the offset, or a
// NoClassDefFoundError if safety depends on a missing class. A method without code passes.
// `owner` need not be known to `hierarchy`.
void verifyMethod(const ClassFile& owner, const MethodInfo& method, ClassHierarchy& hierarchy);

}  // namespace freezevm::bytecode
