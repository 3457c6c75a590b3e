// What each instruction means to the proof. It is stated apart from jit/ir/ordering.h, so that a
// mistake there cannot hide itself.
#pragma once

#include <span>

#include "jit/ir/graph.h"

namespace freezevm::jit::proof {

enum class Effect : uint8_t {
  None,
  Fence,       // Orders earlier stores before later ones.
  Write,       // Of the program's memory. A copy of array elements is one.
  Allocation,  // Writes a header and zeros, or a clone's fields.
  Call,        // Runs code that is out of sight.
  Exit,        // Leaves the method.
};

Effect effectOf(const Instr& instr);

// Whether it has a place in program order that no pass may change.
inline bool isAction(const Instr& instr) { return effectOf(instr) >= Effect::Write; }

// The object that a Write changes.
const Instr* targetOf(const Instr& write);

// The operands through which it may pass an address on. Some may be no references.
std::span<Instr* const> operandsPassedOn(const Instr& instr);

// A release store that cannot fail: Armv8 orders all earlier stores before it.
bool isSureRelease(const Instr& instr);
// An acquiring load: Armv8 orders it after an earlier release, and before all that follows.
bool isAcquire(const Instr& instr);

// Whether the program may count on it to order earlier writes for some other thread.
bool isProgramRelease(const Instr& instr);

// The running constructor whose exit freezes what this instruction writes, or null.
const Scope* freezingScope(const Instr& instr);

bool isWithin(Position position, const Scope* scope);

}  // namespace freezevm::jit::proof
