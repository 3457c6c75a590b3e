// Why three conditions on each method give JLS 17.5 on Armv8.
//
// The rule forbids a read r2 to miss a write w if there is a chain
//
//   w -hb-> freeze -hb-> a -mc-> r1 -dc-> r2
//
// Armv8 is multi-copy atomic: one order, ordered-before, holds for all threads, and a read cannot
// miss a write that is ordered before it. So it is enough to lay that order along the chain.
//
// From a to r2 the chain has three kinds of link: a write and a read that sees it, a read of an
// address and an access through it, and a read of an address and a write of it. The first is in
// ordered-before, and the others are dependencies, which are too, unless the compiler has cut one.
// That is condition 3. Only a store of a reference goes on to a further link, so no other need be
// taken for `a`. Where hb passes from one thread to another, a release and an acquire carry the
// order, so placement must leave those of the program as they are. What remains is w before a, in
// the thread that freezes:
//
//   1. Each write before a freeze is ordered before each later store that could lead to the object.
//   2. So are an allocation's header and zeros, as if they were frozen at once.
//   3. A load's address is one that the thread has read or made, and not one that it has guessed.
//      It may come from an earlier read of the same address, as the reading `jmm` allows.
//
// A fence orders w before all later stores, and a release store orders it before itself. A release
// and a later acquiring load together act as a fence. A store into an object that is still private
// starts no chain, since a reader needs a later store to get there. While the frozen object is
// private, only a store of something that holds it can lead to it, and after that any can.
//
// A call or an exit counts as such a store, so nothing is owed across one and methods compose.
// contract.h has the two exceptions.
//
// The obligations are the language's and not the placement's. Each store of a final in a
// constructor is one, and its freeze is where the actions of that copy of the constructor end. That
// reads the freeze off the actions' positions, which is right as long as they keep the bytecode's
// order. So the order is checked, against the builder's graph and again across placement. The one
// motion that is allowed makes an object late, and each release that its stores pass adds an
// obligation. An object that is never made has no reader.
//
// What is trusted:
//
//   - The builder gives one action for each of the bytecode's, with its position.
//   - A pass keeps what one thread computes. It removes an explicit freeze or the program's own
//     synchronisation only with the object concerned, and does not swap two actions of a loop,
//     where either may follow the other.
//   - The emitters keep the order, the modes and the dependencies of the IR.
//   - The runtime and its natives fence what they make, exceptions included.
//   - No thread can reach a constructor's receiver before the call, or after a throw unless it has
//     escaped. The verifier sees to both.
//   - The methods on the other side of each call are proved too, on the engine that runs them.
#include "jit/proof/validator.h"

#include <algorithm>
#include <set>

#include "jit/proof/effects.h"
#include "jit/proof/wording.h"
#include "vm/class.h"
#include "vm/loading/resolve.h"

namespace freezevm::jit::proof {
namespace {

bool writesOwnFinal(vm::Method& method) {
  if (method.code == nullptr || method.isStatic() || vm::verify(method) != nullptr) return false;
  bool writes = false;
  bytecode::forEachInstruction(method.code->bytes, [&](const bytecode::Instruction& at) {
    if (at.op != bytecode::Opcode::Putfield) return;
    const bytecode::MemberRef target = method.owner->pool().member(at.operand);
    const vm::Field* named = method.owner->declaredField(target.name, target.descriptor);
    if (named == nullptr || !named->isFinal()) return;
    writes |= vm::resolveField(method, at.op, at.operand).value == named;
  });
  return writes;
}

// Before Java 9 any method of a class could write its finals.
bool writesFinalsElsewhere(vm::Class& klass) {
  constexpr int kJava9 = 53;
  return klass.file->majorVersion < kJava9 &&
         std::ranges::any_of(
             klass.methods,
             [](vm::Method& method) { return !method.isConstructor() && writesOwnFinal(method); });
}

// Whether two instructions on either side of it may not change places unnoticed.
bool separates(const Instr& instr) {
  if (instr.isAccess()) return instr.order != vm::Order::Plain;
  return effectOf(instr) != Effect::None;
}

bool synchronizes(const Instr& instr) {
  if (instr.isAccess()) return instr.order >= vm::Order::Acquire;
  if (instr.is(Op::Fence)) return instr.cause == vm::Cause::Program;
  return instr.is(Op::MonitorEnter) || instr.is(Op::MonitorExit);
}

}  // namespace

Validator::Validator(const Graph& built, const vm::Options& options)
    : contract_(options), source_(built) {
  noteOddConstructors(built);
}

void Validator::noteOddConstructors(const Graph& built) {
  std::set<vm::Class*> seen;
  for (const Block* block : built.blocks) {
    for (const Instr* instr : block->instrs) {
      const Scope* scope = instr->position.scope;
      if (scope == nullptr) continue;
      if (scope->caller == nullptr) root_ = scope;
      vm::Class* owner = scope->method->owner;
      if (scope->method->isConstructor() && seen.insert(owner).second &&
          writesFinalsElsewhere(*owner)) {
        doubt_ = unproved(owner->javaName() + " writes a final field outside its constructors");
      }
    }
  }
}

void Validator::noteOptimized(const Graph& optimized) {
  if (const Instr* misplaced = source_.findMisplaced(optimized)) {
    doubt_ = unproved("a pass has taken an action out of the bytecode's order", misplaced);
  }
  ranks_.assign(optimized.instrCount(), 0);
  passedRelease_.assign(optimized.instrCount(), false);
  uint32_t rank = 0;
  for (const Block* block : optimized.blocks) {
    const Instr* last = nullptr;
    for (const Instr* instr : block->instrs) {
      if (instr->is(Op::Freeze) && instr->klass == nullptr) {
        explicitFreezes_.push_back({instr, block, last});
      }
      if (synchronizes(*instr)) synchronization_.push_back({instr, instr->fence, instr->order});
      if (!isAction(*instr)) continue;
      last = instr;
      ranks_[instr->id] = ++rank;
      if (doubt_.reason.empty() && !instr->is(Op::Store) && source_.isMadeLate(*instr)) {
        passedRelease_[instr->id] = source_.passesRelease(optimized, *instr);
      }
    }
  }
  actionCount_ = rank;
}

// Plain stores with no barrier between them take effect in any order, so those that a schedule has
// swapped are put back. Gives an action that has moved further than that, or is new.
const Instr* Validator::restoreOrder(std::vector<const Instr*>& code) const {
  const auto rankOf = [this](const Instr* instr) {
    return instr->id < ranks_.size() ? ranks_[instr->id] : 0;
  };
  uint32_t highest = 0;
  for (size_t i = 0; i < code.size(); ++i) {
    const Instr* action = code[i];
    if (!isAction(*action)) continue;
    if (rankOf(action) == 0) return action;
    if (rankOf(action) > highest) {
      highest = rankOf(action);
      continue;
    }
    size_t place = i;
    for (size_t below = i; below > 0 && !separates(*code[below - 1]); --below) {
      if (rankOf(code[below - 1]) > rankOf(action)) place = below - 1;
    }
    const auto isLater = [&](const Instr* each) { return rankOf(each) > rankOf(action); };
    if (separates(*action) || std::any_of(code.begin(), code.begin() + place, isLater)) {
      return action;
    }
    std::rotate(code.begin() + place, code.begin() + i, code.begin() + i + 1);
  }
  return nullptr;
}

std::vector<Obligation> Validator::obligationsOf(const Graph& placed, const Code& code) const {
  using Kind = Obligation::Kind;
  std::vector<Obligation> all;
  const bool entersLoop = placed.parameters.size() == 1 && placed.parameters[0] == Type::I64;
  if (placed.method->isConstructor() && entersLoop && writesOwnFinal(*placed.method)) {
    all.push_back({Kind::Constructor, nullptr, nullptr, placed.entry(), 0, root_});
  }
  if (contract_.releasesEverywhere()) {
    all.push_back({Kind::Contract, nullptr, nullptr, placed.entry(), 0});
  }
  for (const Block* block : placed.blocks) {
    for (size_t next = 1; const Instr* instr : code[block->id]) {
      const auto add = [&](Kind kind, const Instr* object, const Scope* constructor = nullptr) {
        all.push_back({kind, instr, object, block, next, constructor});
      };
      const Effect effect = effectOf(*instr);
      if (effect == Effect::Allocation) {
        if (!instr->is(Op::Runtime) || !contract_.runtimeFencesAllocations()) {
          add(Kind::Allocation, instr);
        }
      } else if (effect == Effect::Call && contract_.releasesEverywhere()) {
        add(Kind::Contract, nullptr);
      } else if (instr->is(Op::Call) && contract_.leavesFreezeToCaller(*instr->method)) {
        add(Kind::Contract, nullptr);
        // A constructor that throws has seen to its own freeze.
        if (code[block->id][next]->is(Op::Threw)) {
          all.back().block = block->succs[0];
          all.back().index = 0;
        }
      } else if (instr->is(Op::Store)) {
        const Instr* object = instr->base();
        if (const Scope* scope = freezingScope(*instr)) add(Kind::Constructor, object, scope);
        if (source_.isMadeLate(*instr) && passedRelease_[object->id]) add(Kind::LateStore, object);
      }
      ++next;
    }
  }
  for (const auto& [freeze, home, after] : explicitFreezes_) {
    const Block* block = after != nullptr ? after->block : home;
    const std::vector<const Instr*>& instrs = code[block->id];
    const size_t index =
        after != nullptr ? std::ranges::find(instrs, after) - instrs.begin() + 1 : 0;
    all.push_back({Kind::ExplicitFreeze, freeze, nullptr, block, index});
  }
  return all;
}

const Instr* Validator::findWeakened(const Graph& placed) const {
  std::vector<bool> isPlaced(placed.instrCount());
  for (const Block* block : placed.blocks) {
    for (const Instr* instr : block->instrs) isPlaced[instr->id] = true;
  }
  for (const auto& [instr, fence, order] : synchronization_) {
    const bool keepsOrder = instr->order == order || instr->order == vm::Order::Volatile;
    const bool keepsFence = instr->fence == fence || instr->fence == vm::Fence::Full;
    if (!isPlaced[instr->id] || !keepsOrder || !keepsFence) return instr;
  }
  return nullptr;
}

// Every other reference in the IR is an address that the thread has read or made. A constant is
// one that the bytecode names or that the thread reads from a constant, unless a pass has come up
// with it to test a value against.
const Instr* Validator::findCutDependency(const Code& code) const {
  std::set<const Instr*> guesses;
  for (const auto& block : code) {
    const Instr& last = *block.back();
    if (!last.is(Op::Branch) || last.args[0]->type != Type::Ref) continue;
    for (const Instr* operand : last.args) {
      if (operand->isConst() && operand->imm != 0 && !source_.isOriginal(*operand)) {
        guesses.insert(operand);
      }
    }
  }
  for (const auto& block : code) {
    for (const Instr* instr : block) {
      if (instr->type == Type::Ref && instr->isPure() && !instr->is(Op::Select)) return instr;
      if (!instr->is(Op::Load) || instr->area == Area::Static || instr->area == Area::Metadata) {
        continue;
      }
      if (instr->base()->type != Type::Ref || guesses.contains(instr->base())) return instr;
    }
  }
  return nullptr;
}

Proof Validator::prove(const Graph& placed) const {
  if (const std::string_view why = contract_.exclusion(); !why.empty()) return unproved(why);
  if (!doubt_.reason.empty()) return doubt_;

  Code code;
  size_t actions = 0;
  for (const Block* block : placed.blocks) {
    if (block->id != code.size()) return unproved("placement has left the blocks unnumbered");
    code.emplace_back(block->instrs.begin(), block->instrs.end());
    if (const Instr* moved = restoreOrder(code.back())) {
      return unproved("placement has added an action, or moved one across a barrier", moved);
    }
    actions += std::ranges::count_if(block->instrs, [](const Instr* i) { return isAction(*i); });
  }
  if (actions != actionCount_) return unproved("placement has removed an action");

  Proof result;
  if (const std::vector<Obligation> all = obligationsOf(placed, code); !all.empty()) {
    const Privacy privacy(placed, code);
    const Method method{placed, code, privacy, source_, contract_};
    for (const Obligation& obligation : all) {
      const std::optional<Violation> violation = findViolation(method, obligation);
      if (!violation) continue;
      result = refutation(placed, obligation, *violation);
      if (result.verdict == Proof::Verdict::Refuted) return result;
    }
  }
  if (const Instr* weakened = findWeakened(placed)) {
    return unproved("the program's own synchronisation is dropped or weakened", weakened);
  }
  if (const Instr* load = findCutDependency(code)) {
    return unproved("a load may not depend on the read of its address", load);
  }
  return result;
}

}  // namespace freezevm::jit::proof
