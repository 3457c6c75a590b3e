// Turns the freezes of a graph into its final barriers, by the rules of vm::FreezePolicy.
#pragma once

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::jit {

// What a placement with no `place` of its own does.
void lowerByRules(Graph& graph, const vm::Options& options);

// For an optimised graph. Also applies --reads, --drop-barrier and --schedule, and counts.
void placeBarriers(Graph& graph, const vm::Options& options);

// For a graph that stands for the interpreter, which leaves each barrier where the bytecode has it.
void placeAsInterpreter(Graph& graph, const vm::Options& options);

}  // namespace freezevm::jit
