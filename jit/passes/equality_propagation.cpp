#include "jit/passes/equality_propagation.h"

#include "jit/ir/equalities.h"

namespace freezevm::jit {

void propagateEquality(Graph& graph) {
  const Equalities equalities(graph);
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      if (instr->is(Op::Phi)) continue;
      for (Instr*& arg : instr->args) {
        if (arg->type != Type::Ref) continue;
        Instr* earliest = equalities.earliest(arg, block);
        if (earliest != arg && instr->is(Op::Load)) {
          instr->note = "goes through an equal reference that was read earlier";
        }
        arg = earliest;
      }
    }
  }
}

}  // namespace freezevm::jit
