#include "jit/placements/families.h"

#include "jit/ir/ordering.h"
#include "vm/class.h"

namespace freezevm::jit {

Families::Families(const Graph& graph) : memberOf_(graph.instrCount(), -1) {
  std::vector<const Instr*> links;
  for (const Block* block : graph.blocks) {
    for (const Instr* instr : block->instrs) {
      if (instr->is(Op::Param) && instr->imm == 0 && instr->type == Type::Ref &&
          graph.method->isConstructor()) {
        receiver_ = instr;
      }
      if (isAllocation(*instr) || instr == receiver_) add(instr);
      if (instr->is(Op::ArrayCopy) || instr->is(Op::Clone)) links.push_back(instr);
      if (instr->is(Op::Phi) ? instr->type == Type::Ref
                             : instr->isAccess() && instr->width == Width::Ref) {
        links.push_back(instr);
      }
    }
  }
  for (bool changed = true; changed;) {
    changed = false;
    for (const Instr* instr : links) {
      if (instr->is(Op::Phi)) {
        for (const Instr* arg : instr->args) changed |= join(instr, arg);
        continue;
      }
      if (instr->is(Op::ArrayCopy) || instr->is(Op::Clone)) {
        const Instr* copy = instr->is(Op::Clone) ? instr : instr->args[2];
        if (member(instr->args[0])) changed |= join(instr->args[0], copy);
        continue;
      }
      if (!instr->is(Op::Store)) changed |= join(instr, instr->base());
      if (!instr->is(Op::Load) && member(instr->stored())) {
        changed |= join(instr->stored(), instr->base());
      }
    }
  }
  for (size_t i = 0; i < size(); ++i) parent_[i] = root(i);
}

std::optional<size_t> Families::member(const Instr* value) const {
  if (value->id >= memberOf_.size() || memberOf_[value->id] < 0) return std::nullopt;
  return memberOf_[value->id];
}

std::optional<size_t> Families::family(const Instr* value) const {
  const std::optional<size_t> number = member(value);
  return number ? std::optional(parent_[*number]) : std::nullopt;
}

// Puts `value` in the family of `relative`, if that has one. Gives whether this is news.
bool Families::join(const Instr* value, const Instr* relative) {
  if (!member(relative)) return false;
  if (!member(value)) add(value);
  const size_t a = root(memberOf_[value->id]);
  const size_t b = root(memberOf_[relative->id]);
  parent_[a] = b;
  return a != b;
}

void Families::add(const Instr* value) {
  memberOf_[value->id] = size();
  parent_.push_back(size());
}

size_t Families::root(size_t member) {
  while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
  return member;
}

}  // namespace freezevm::jit
