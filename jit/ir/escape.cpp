#include "jit/ir/escape.h"

#include <algorithm>

#include "jit/ir/ordering.h"

namespace freezevm::jit {

bool isTransparent(const Instr* use, const Instr* object) {
  switch (use->op) {
    case Op::Store:
      if (use->stored() == object) return false;
      [[fallthrough]];
    case Op::Load:
      if (!object->is(Op::NewArray)) return use->area == Area::Field;
      return use->area == Area::Element && use->index()->isConst() &&
             static_cast<uint64_t>(use->index()->imm) < static_cast<uint64_t>(object->args[0]->imm);
    case Op::Fence:
    case Op::Freeze:
    case Op::MonitorEnter:
    case Op::MonitorExit:
    case Op::Branch: return true;
    default: return false;
  }
}

bool hasHandler(const Instr* allocation) {
  const Block* block = allocation->block;
  return block->terminator()->is(Op::Threw) && block->instrs.end()[-2] == allocation;
}

bool isOnTheWayOut(const Instr* use, const Instr* object, bool hadHandler) {
  const Block* exit = use->block;
  if (exit == object->block || use->is(Op::Phi)) return false;
  if (exit->terminator()->is(Op::Resume)) return true;
  const auto cleansUpAfterOlder = [&](const Instr* instr) {
    if (!instr->is(Op::MonitorExit) && !instr->is(Op::Freeze)) return false;
    const Instr* target = instr->args[0];
    return target != object && !(isAllocation(*target) && target->block == exit);
  };
  return exit->terminator()->is(Op::Throw) && !hadHandler &&
         std::ranges::none_of(exit->instrs, cleansUpAfterOlder);
}

std::vector<bool> findBlocksAfterRelease(const Graph& graph, const Instr* object) {
  // The object's own freeze is repeated with it.
  const auto releases = [object](const Instr* instr) {
    return mayRelease(*instr) && !(instr->is(Op::Freeze) && instr->args[0] == object);
  };
  const Block* home = object->block;
  std::vector<bool> after(graph.blocks.size());
  std::vector<const Block*> work;
  for (const Block* block : graph.blocks) {
    const auto first = block->instrs.begin() + (block == home ? home->indexOf(object) : 0);
    if (home->dominates(block) && std::any_of(first, block->instrs.end(), releases)) {
      work.push_back(block);
    }
  }
  while (!work.empty()) {
    const Block* block = work.back();
    work.pop_back();
    for (const Block* succ : block->succs) {
      if (!after[succ->id] && succ != home && home->dominates(succ)) work.push_back(succ);
      after[succ->id] = true;
    }
  }
  return after;
}

void Recipe::record(const Instr* use) {
  if (use->is(Op::Store)) stores[offsetOf(use)] = use;
  if (use->is(Op::Freeze)) {
    const auto isSame = [use](const Instr* freeze) {
      return freeze->klass == use->klass && freeze->duty == use->duty;
    };
    if (std::ranges::none_of(freezes, isSame)) freezes.push_back(use);
  } else if (use->is(Op::Fence) && use->cause == vm::Cause::Allocation) {
    barrier = use;
  } else if (use->is(Op::Fence) && use->fence == vm::Fence::StoreStore) {
    passRelease();
  } else if (mayRelease(*use)) {
    // A reader of the object's volatile field or lock acquires the earlier loads as well.
    ordering = vm::Fence::Release;
  }
}

void Recipe::passRelease() { ordering = ordering.value_or(vm::Fence::StoreStore); }

int64_t offsetOf(const Instr* access) {
  return access->imm + (access->index()->imm << access->scale);
}

Instr* remake(Graph& graph, const Recipe& recipe, Block* block,
              const std::function<Instr*(const Instr* store)>& valueFor) {
  std::vector<Instr*> code = {graph.copy(*recipe.allocation)};
  code[0]->late = block->terminator()->is(Op::Resume);
  const auto repeat = [&](const Instr* original) {
    Instr* instr = code.emplace_back(graph.copy(*original));
    instr->args[0] = code[0];
    return instr;
  };
  if (recipe.barrier != nullptr) repeat(recipe.barrier);
  for (const auto& [offset, original] : recipe.stores) {
    Instr* value = valueFor(original);
    if (value->isConst(0)) continue;
    Instr* store = repeat(original);
    store->args.back() = value;
    store->order = vm::Order::Plain;
  }
  for (const Instr* freeze : recipe.freezes) repeat(freeze);
  if (recipe.ordering) {
    Instr* fence = graph.make(Op::Fence, Type::Void, {code[0]}, code[0]->position);
    fence->fence = *recipe.ordering;
    fence->note = "the object is made late: orders it as the program's releases would have";
    code.push_back(fence);
  }
  size_t index = block->bodyIndex();
  for (Instr* instr : code) block->insert(index++, instr);
  return code[0];
}

}  // namespace freezevm::jit
