// Two flow problems over the first 64 slots: which will be read, and which have been written.
#include "jit/codegen/stale_slots.h"

#include <algorithm>
#include <utility>

namespace freezevm::jit {
namespace {

using SlotSet = uint64_t;

SlotSet slotAt(Location place) {
  return place.isSpill() && place.value < 64 ? SlotSet{1} << place.value : 0;
}

SlotSet writtenBy(const Step& step) {
  SlotSet slots = 0;
  for (const Move& move : step.moves) slots |= slotAt(move.to);
  return slots;
}

// A loop that neither calls nor allocates builds nothing to be dropped.
bool isSignOfLasting(const Instr* instr) {
  if (instr->is(Op::Caught) || instr->is(Op::NewArray)) return true;
  return instr->block->loop != nullptr && (instr->is(Op::Call) || instr->is(Op::New));
}

bool mayLast(const Graph& graph) {
  return std::ranges::any_of(graph.blocks, [](const Block* block) {
    return std::ranges::any_of(block->instrs, isSignOfLasting);
  });
}

SlotSet writtenIn(const Loop& loop, const Allocation& allocation) {
  SlotSet slots = 0;
  for (const Block* block : loop.blocks) {
    for (const Step& step : allocation.steps[block->id]) slots |= writtenBy(step);
  }
  return slots;
}

bool isOccasion(const Instr& instr) {
  const Block& block = *instr.block;
  if (block.loop != nullptr && !block.cold) return false;
  if (instr.is(Op::Jump))
    return block.cold ? !block.succs[0]->cold : block.succs[0]->isLoopHeader();
  return instr.is(Op::Call) || instr.is(Op::NewArray) || (block.cold && instr.is(Op::New));
}

// Whatever is left in the registers that C preserves can stay there for good.
void wipeRegisters(const Machine& machine, Step& step) {
  RegisterSet stale = machine.preservedByHelpers() & kGeneralRegisters & ~step.liveAcross();
  for (const Location operand : step.operands) stale &= ~operand.asSet();
  for (const Register reg : Members{stale}) {
    step.moves.push_back({Location::in(reg), Location::constant(0)});
  }
}

// By block id and step: the slots that are needed once the step's moves are made.
std::vector<std::vector<SlotSet>> neededSlots(const Graph& graph, const Allocation& allocation) {
  std::vector<std::vector<SlotSet>> needed(graph.blocks.size());
  std::vector<SlotSet> atStart(graph.blocks.size());
  for (bool again = true; again;) {
    again = false;
    for (size_t id = graph.blocks.size(); id-- > 0;) {
      const std::vector<Step>& steps = allocation.steps[id];
      needed[id].resize(steps.size());
      SlotSet slots = 0;
      for (const Block* succ : graph.blocks[id]->succs) slots |= atStart[succ->id];
      for (size_t i = steps.size(); i-- > 0;) {
        for (const Location operand : steps[i].operands) slots |= slotAt(operand);
        needed[id][i] = slots;
        slots &= ~writtenBy(steps[i]);
        for (const Move& move : steps[i].moves) slots |= slotAt(move.from);
      }
      again |= std::exchange(atStart[id], slots) != slots;
    }
  }
  return needed;
}

}  // namespace

void wipeStaleSlots(const Graph& graph, const Machine& machine, Allocation& allocation) {
  allocation.mayLast = mayLast(graph);
  if (!allocation.mayLast) return;
  const std::vector<std::vector<SlotSet>> needed = neededSlots(graph, allocation);
  std::vector<SlotSet> filledAtEnd(graph.blocks.size());
  for (const Block* block : graph.blocks) {
    SlotSet filled = 0;
    for (const Block* pred : block->preds) filled |= filledAtEnd[pred->id];
    if (block->isLoopHeader()) filled |= writtenIn(*block->loop, allocation);
    std::vector<Step>& steps = allocation.steps[block->id];
    for (size_t i = 0; i < steps.size(); ++i) {
      const SlotSet written = writtenBy(steps[i]);
      filled = (filled | written) & allocation.referenceSlots;
      if (!isOccasion(*steps[i].instr)) continue;
      const SlotSet stale = filled & ~needed[block->id][i] & ~written;
      for (const unsigned slot : Members{stale}) {
        steps[i].moves.push_back({Location::spill(slot), Location::constant(0)});
      }
      filled &= ~stale;
      if (block->cold && !steps[i].instr->is(Op::Jump)) wipeRegisters(machine, steps[i]);
    }
    filledAtEnd[block->id] = filled;
  }
}

}  // namespace freezevm::jit
