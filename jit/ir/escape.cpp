#include "jit/ir/escape.h"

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

bool isOnTheWayOut(const Instr* use, const Instr* object) {
  const Instr* last = use->block->terminator();
  return (last->is(Op::Resume) || last->is(Op::Throw)) && use->block != object->block &&
         !use->is(Op::Phi);
}

void Recipe::record(const Instr* use) {
  if (use->is(Op::Fence)) barrier = use;
  if (use->is(Op::Freeze)) freeze = use;
  if (use->is(Op::Store)) stores[offsetOf(use)] = use;
}

int64_t offsetOf(const Instr* access) {
  return access->imm + (access->index()->imm << access->scale);
}

Instr* remake(Graph& graph, const Recipe& recipe, Block* block,
              const std::function<Instr*(const Instr* store)>& valueFor) {
  std::vector<Instr*> code = {graph.copy(*recipe.allocation)};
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
  if (recipe.freeze != nullptr) repeat(recipe.freeze);
  size_t index = block->bodyIndex();
  for (Instr* instr : code) block->insert(index++, instr);
  return code[0];
}

}  // namespace freezevm::jit
