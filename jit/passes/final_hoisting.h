// --hoist-finals: lets a load of a final field cross calls, monitors and loops. Only the field's
// own initialisation stops it.
//
// Hoisting::All moves each up to where the method first has the object's address, or has built the
// object. The load is guarded if the reference may there be null or of another class.
//
//   p = shared                      p = shared; x = p == null ? 0 : p.x
//   lock; call f                    lock; call f
//   if (p != null) use p.x    =>    if (p != null) use x
//
// Hoisting::Profitable adds no load to any path. A load takes the value of one that every path to
// it has passed, and a loop that loads a final on each turn has its first turn peeled.
//
//   loop { call f; use p.x }    =>    call f; x = p.x; use x; loop { call f; use x }
#pragma once

#include <string_view>

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::jit {

// The note of each final load that is left starts with one of these.
inline constexpr std::string_view kHoistedNote = "hoisted: ";
inline constexpr std::string_view kStaysNote = "stays: ";

void hoistFinals(Graph& graph, vm::Hoisting mode);

}  // namespace freezevm::jit
