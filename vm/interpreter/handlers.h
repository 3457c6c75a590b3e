// The operations that the translator may choose from. `r[x]` is the register that operand x names.
#pragma once

#include <cstdint>

#include "bytecode/opcodes.h"
#include "vm/class.h"
#include "vm/interpreter/operation.h"

namespace freezevm::vm::handlers {

using bytecode::Opcode;

// arithmetic.cpp

void move(Operation* op, Slot* r, Thread& thread);      // r[a] = r[b]
void constant(Operation* op, Slot* r, Thread& thread);  // r[a] = value
void clear(Operation* op, Slot* r, Thread& thread);     // Zeroes from r[a] up to r[b].
Handler unary(Opcode op);                               // r[a] = op r[b]
Handler binary(Opcode op, bool immediate);              // r[a] = r[b] op (r[c] or value)

// branches.cpp

// In the order of ifeq to ifle, which puts each beside its opposite.
enum class Test : uint8_t { Equal, NotEqual, Less, GreaterEqual, Greater, LessEqual };

// What is compared, and for floats whether NaN counts as less or as greater. After Int, they are in
// the order of lcmp to dcmpg. References compare as longs.
enum class Compared : uint8_t { Int, Long, FloatLess, FloatGreater, DoubleLess, DoubleGreater };

void jump(Operation* op, Slot* r, Thread& thread);
Handler branch(Compared compared, Test test, bool immediate);  // On r[a] test (r[b] or value).
// On r[a], by the SwitchTable at `pointer`. The jump in `c` is the default.
void tableSwitch(Operation* op, Slot* r, Thread& thread);
void lookupSwitch(Operation* op, Slot* r, Thread& thread);

// arrays.cpp

// A guarded access does whatever the options add to it.
Handler arrayLoad(Opcode op, bool guarded);                // r[a] = r[b][r[c]]
Handler arrayStore(Opcode op, bool guarded);               // r[b][r[c]] = r[a]
void arrayLength(Operation* op, Slot* r, Thread& thread);  // r[a] = r[b].length

// fields.cpp

// Moves r[a] to or from a field, of r[b] unless it is static.
void linkField(Operation* op, Slot* r, Thread& thread);

// objects.cpp

// `ldc`, `new`, `checkcast`, `instanceof` and the three that make arrays: r[a] = op r[b]. The
// lengths of `multianewarray` are in `value` registers from b on. A cast has no result.
void linkObjectOperation(Operation* op, Slot* r, Thread& thread);
void throwObject(Operation* op, Slot* r, Thread& thread);  // These three take r[b].
void enterMonitor(Operation* op, Slot* r, Thread& thread);
void exitMonitor(Operation* op, Slot* r, Thread& thread);

// invocation.cpp

constexpr uint32_t kInlineArguments = 4;

// Calls with `b` slots of arguments. Their registers are listed in `arguments`, or if
// kArgumentRange is added to `b`, they follow one another from register `value`.
constexpr uint32_t kArgumentRange = 1 << 8;
void linkCall(Operation* op, Slot* r, Thread& thread);
Handler returnFrom(Kind kind);  // Returns r[b], narrowed to the kind.

void lockMethod(Operation* op, Slot* r, Thread& thread);
void unlockMethod(Operation* op, Slot* r, Thread& thread);

// barriers.cpp

void allocationBarrier(Operation* op, Slot* r, Thread& thread);  // These two issue the Fence `a`.
void plannedFence(Operation* op, Slot* r, Thread& thread);
void rememberThis(Operation* op, Slot* r, Thread& thread);
void freezeThis(Operation* op, Slot* r, Thread& thread);  // For the Duty `a`.
void linkFreezeAfterCall(Operation* op, Slot* r, Thread& thread);
// Passes over the next operation, a call of a fence or of an explicit freeze, if it is dropped.
void skipDroppedCall(Operation* op, Slot* r, Thread& thread);

// tracer.cpp

void traceEntry(Operation* op, Slot* r, Thread& thread);
void traceInstruction(Operation* op, Slot* r, Thread& thread);  // Every operand is at home.

// profiling.cpp

void countInvocation(Operation* op, Slot* r, Thread& thread);
// At a loop header. From a heat of `b` on it enters the LoopEntry at `pointer`, if there is one.
void countLoop(Operation* op, Slot* r, Thread& thread);
void countAndJump(Operation* op, Slot* r, Thread& thread);   // Increments the Counter at `pointer`.
void countReceiver(Operation* op, Slot* r, Thread& thread);  // r[b], in the CallProfile there.

}  // namespace freezevm::vm::handlers
