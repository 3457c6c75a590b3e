// Puts what the proof found into the terms of the source.
#pragma once

#include "jit/proof/obligation.h"
#include "jit/proof/proof.h"

namespace freezevm::jit::proof {

Proof refutation(const Graph& graph, const Obligation& obligation, const Violation& violation);

// The instruction may be null.
Proof unproved(std::string_view reason, const Instr* instr = nullptr);

}  // namespace freezevm::jit::proof
