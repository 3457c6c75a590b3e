#include "jit/passes/trusted_finals.h"

#include "jit/ir/fold.h"
#include "jit/ir/ordering.h"
#include "vm/class.h"

namespace freezevm::jit {

bool foldTrustedFinals(Graph& graph) {
  bool changed = false;
  for (const Block* block : graph.blocks) {
    for (Instr* load : block->instrs) {
      if (!isFinalLoad(*load) || !isPlainAccess(*load)) continue;
      const Instr* base = current(load->base());
      if (!base->isConst() || base->imm == 0 || !isTrulyFinal(*load->field)) continue;
      // Code that a failed cast makes dead can still take the object for another class.
      const auto* object = reinterpret_cast<const vm::Object*>(base->imm);
      if (!object->klass()->isSubtypeOf(*load->field->owner)) continue;
      Instr* value = constantAt(graph, base->imm + load->imm, load->width);
      if (value->isConst(0)) continue;
      graph.remove(load, value);
      changed = true;
    }
  }
  graph.sweep();
  return changed;
}

}  // namespace freezevm::jit
