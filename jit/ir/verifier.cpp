#include "jit/ir/verifier.h"

#include <algorithm>

#include "jit/ir/printer.h"

namespace freezevm::jit {
namespace {

using Fault = const char*;

Fault edgeFault(const Block* block) {
  for (const Block* succ : block->succs) {
    if (std::count(succ->preds.begin(), succ->preds.end(), block) != 1) return "a one-sided edge";
    if (block->succs.size() > 1 && succ->preds.size() > 1) return "a critical edge";
  }
  for (const Block* pred : block->preds) {
    if (std::count(pred->succs.begin(), pred->succs.end(), block) != 1) return "a one-sided edge";
  }
  const size_t count = block->succs.size();
  switch (block->terminator()->op) {
    case Op::Jump: return count == 1 ? nullptr : "a jump needs one successor";
    case Op::Branch: return count == 2 ? nullptr : "a branch needs two successors";
    case Op::Switch: return count > 0 ? nullptr : "a switch needs successors";
    case Op::Threw:
      if (count != 2 || block->instrs.size() < 2 || !block->instrs.end()[-2]->canThrow()) {
        return "nothing here can throw";
      }
      return block->succs[1]->instrs[0]->is(Op::Caught) ? nullptr : "the exception is not caught";
    default: return count == 0 ? nullptr : "an exit has successors";
  }
}

Fault placeFault(const Block* block, size_t index) {
  const Instr* instr = block->instrs[index];
  if (instr->block != block || instr->replacement != nullptr) return "removed, but still here";
  if (instr->isTerminator() != (index + 1 == block->instrs.size())) return "misplaced terminator";
  if (instr->is(Op::Phi)) {
    if (index > 0 && !block->instrs[index - 1]->is(Op::Phi)) return "misplaced phi";
    if (instr->args.size() != block->preds.size()) return "a phi needs a value for each edge";
  }
  if (instr->is(Op::Caught) &&
      (index != 0 || block->preds.size() != 1 || !block->preds[0]->terminator()->is(Op::Threw))) {
    return "misplaced catch";
  }
  return nullptr;
}

Fault typeFault(const Instr* instr) {
  const auto typeAt = [instr](size_t i) { return instr->args[i]->type; };
  if (instr->is(Op::Phi) || (instr->op >= Op::Add && instr->op <= Op::Xor)) {
    for (const Instr* arg : instr->args) {
      if (arg->type != instr->type) return "an operand of the wrong type";
    }
  }
  if (instr->is(Op::Branch) || instr->is(Op::Select) || instr->is(Op::Compare)) {
    if (typeAt(0) != typeAt(1)) return "compares two types";
  }
  if (instr->isAccess()) {
    if (typeAt(1) != Type::I32 && typeAt(1) != Type::I64) return "an index that is no integer";
    const Type value = instr->is(Op::Load) ? instr->type : instr->stored()->type;
    if (value != typeOf(instr->width)) return "the value does not fit the width";
  }
  return nullptr;
}

// `seen` marks the instructions that precede this one in block order.
Fault operandFault(const Instr* instr, const std::vector<bool>& seen,
                   const std::vector<bool>& placed) {
  for (size_t i = 0; i < instr->args.size(); ++i) {
    const Instr* arg = instr->args[i];
    if (arg == nullptr || arg->type == Type::Void) return "an operand has no value";
    if (arg->isConst()) continue;
    if (!placed[arg->id]) return "an operand is in no block";
    const bool reaches = instr->is(Op::Phi) ? arg->block->dominates(instr->block->preds[i])
                                            : seen[arg->id] && arg->block->dominates(instr->block);
    if (!reaches) return "an operand does not dominate its use";
  }
  return nullptr;
}

}  // namespace

std::string findFault(const Graph& graph) {
  std::vector<bool> placed(graph.instrCount());
  std::vector<bool> seen(graph.instrCount());
  for (const Block* block : graph.blocks) {
    for (const Instr* instr : block->instrs) placed[instr->id] = true;
  }
  for (const Block* block : graph.blocks) {
    for (size_t i = 0; i < block->instrs.size(); ++i) {
      const Instr* instr = block->instrs[i];
      Fault fault = placeFault(block, i);
      if (fault == nullptr) fault = operandFault(instr, seen, placed);
      if (fault == nullptr) fault = typeFault(instr);
      if (fault == nullptr && instr->isTerminator()) fault = edgeFault(block);
      if (fault != nullptr) return printLabel(*block) + " " + print(*instr) + ": " + fault;
      seen[instr->id] = true;
    }
  }
  return "";
}

}  // namespace freezevm::jit
