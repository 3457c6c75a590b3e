// The barriers that vm::MethodBarriers puts around single instructions.
#include <fmt/core.h>

#include "jit/builder/translator.h"

namespace freezevm::jit {
namespace {

// The plain access of a field or an element that the instruction at `position` ended with.
Instr* plainAccessAt(const Block& block, Position position) {
  for (auto each = block.instrs.rbegin(); each != block.instrs.rend(); ++each) {
    Instr* instr = *each;
    if (instr->position.scope != position.scope || instr->position.offset != position.offset) break;
    if (!instr->isAccess() || instr->area > Area::Element) continue;
    return instr->order == vm::Order::Plain ? instr : nullptr;
  }
  return nullptr;
}

}  // namespace

void Translator::translateWithBarriers(const Instruction& at) {
  for (const vm::Fence fence : barriers_.fencesBefore(at.offset)) {
    emit_.fence(fence, vm::Cause::Plan)->note = "the plan's fence";
  }
  if (barriers_.freezesBefore(at.offset)) {
    freeze(self_, method_.owner, "freeze: the next constructor has yet to run",
           {vm::Cause::Freeze, vm::Duty::Super});
  }
  vm::Method* frozenAfter = nullptr;
  Instr* receiver = nullptr;
  if (at.op == bytecode::Opcode::Invokespecial && barriers_.freezesAfterCalls()) {
    vm::Method* callee = vm::resolveCall(method_, at).method;
    if (callee != nullptr && barriers_.freezesAfterCall(*callee)) {
      frozenAfter = callee;
      receiver = frame_.stack.end()[-callee->argumentSlots];
    }
  }

  translate(at);

  if (!emit_.path) return;
  if (frozenAfter != nullptr) {
    const std::string name = frozenAfter->owner->javaName();
    freeze(receiver, frozenAfter->owner,
           graph_.keep(fmt::format("freeze: the constructor of {} has returned", name)),
           {vm::causeOfFreezeAfter(*frozenAfter), vm::Duty::Freeze});
  }
  if (!barriers_.strengthensAccess(at.offset)) return;
  if (Instr* access = plainAccessAt(*emit_.path.block, {scope_, at.offset})) {
    access->order = access->is(Op::Load) ? vm::Order::Acquire : vm::Order::Release;
    access->cause = vm::Cause::Plan;
    access->note = access->is(Op::Load) ? "the plan's acquire" : "the plan's release";
  }
}

}  // namespace freezevm::jit
