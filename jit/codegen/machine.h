// What the shared code needs to know of a target: its registers, the calling convention, and the
// operands that its instructions accept.
//
// Compiled methods save no register for their callers. The thread stays in one register, and the
// Method* being called is passed in another. A call gives back a vm::Result in the registers that
// C uses for it, so a float comes back as its bits.
#pragma once

#include <span>
#include <vector>

#include "jit/codegen/location.h"

namespace freezevm::jit {

// How an instruction takes one of its operands.
enum class Use : uint8_t {
  InRegister,
  Readable,   // In a register or on the stack.
  Immediate,  // It is a constant that the emitter can encode.
  Passed,     // Moved to a place that the convention fixes.
  Recorded,   // Wherever it happens to be: no reason to keep it in a register.
};

struct Machine {
  RegisterSet allocatable;
  RegisterSet helperClobbers;  // What a C function need not preserve.
  Register scratch;            // Neither this nor the next is allocatable.
  Register floatScratch;
  Register method;
  Register result;
  Register exception;
  std::span<const Register> integerArguments;
  std::span<const Register> floatArguments;
  std::span<const Register> helperArguments;  // Those after the thread.

  // These three are not asked about instructions whose operands are Passed or Recorded.
  Use (*useOf)(const Instr& instr, size_t operand);
  // What the instruction overwrites. No operand is put there, but the result may be.
  RegisterSet (*temporariesOf)(const Instr& instr);
  // Whether it still needs its operands and temporaries once it has written its result.
  bool (*writesResultEarly)(const Instr& instr);

  RegisterSet preservedByHelpers() const { return allocatable & ~helperClobbers; }
};

// Whether the instruction is always a call, of a method or of a helper, that comes back.
bool isCall(const Instr& instr);

// Whether it is a call of compiled code, and not of a C function.
inline bool callsMethod(const Instr& instr) { return instr.is(Op::Call) && instr.imm == 0; }

// Whether all operands of the instruction are Passed.
bool passesOperands(const Instr& instr);

Use useOf(const Machine& machine, const Instr& instr, size_t operand);

// The registers whose values do not outlast the instruction.
RegisterSet clobbersOf(const Machine& machine, const Instr& instr);

// Where a method finds arguments of these types: in registers, or Incoming.
std::vector<Location> parameterLocations(const Machine& machine, std::span<const Type> types);

// Where a caller puts them: in registers, or Outgoing.
std::vector<Location> argumentLocations(const Machine& machine, std::span<const Type> types);

// Where each operand goes, for an instruction that passes its operands.
std::vector<Location> passedLocations(const Machine& machine, const Instr& instr);

// The block that takes what the instruction throws, or null if that leaves the method.
const Block* handlerOf(const Instr& instr);

}  // namespace freezevm::jit
