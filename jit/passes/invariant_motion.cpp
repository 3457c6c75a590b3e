#include "jit/passes/invariant_motion.h"

#include <algorithm>

#include "jit/ir/ordering.h"
#include "vm/class.h"

namespace freezevm::jit {
namespace {

// A value that is moved holds a register through the whole loop, so it has to be used often.
constexpr double kLeastShareOfIterations = 0.5;
constexpr size_t kMostLoadsTried = 32;

// Whether the instruction may run without the checks that stand before it.
bool needsNoCheck(const Instr& instr) {
  if (instr.isPure()) return isFloat(instr.type) || !(instr.is(Op::Div) || instr.is(Op::Rem));
  if (!instr.is(Op::Load)) return false;
  const Instr* base = instr.base();
  return instr.area == Area::Static || (instr.area == Area::Field && base->nonNull && base->klass &&
                                        base->klass->isSubtypeOf(*instr.field->owner));
}

void moveOutOf(const Loop& loop, Block* entry) {
  const auto isOutside = [&loop](const Instr* arg) { return !loop.contains(arg->block); };
  size_t loadsTried = 0;
  for (Block* block : loop.blocks) {
    if (block->frequency < kLeastShareOfIterations * loop.header->frequency) continue;
    for (Instr* instr : block->instrs) {
      if (instr->block != block || !needsNoCheck(*instr) ||
          !std::all_of(instr->args.begin(), instr->args.end(), isOutside)) {
        continue;
      }
      if (instr->isPure() || (++loadsTried <= kMostLoadsTried && isUnchangedBy(loop, *instr))) {
        entry->insertAtEnd(instr);
      }
    }
  }
}

}  // namespace

void moveInvariants(Graph& graph) {
  if (graph.irreducible) return;
  for (auto loop = graph.loops.rbegin(); loop != graph.loops.rend(); ++loop) {
    const std::vector<Block*> entries = loop->entries();
    if (entries.size() == 1) moveOutOf(*loop, entries[0]);
  }
  graph.sweep();
}

}  // namespace freezevm::jit
