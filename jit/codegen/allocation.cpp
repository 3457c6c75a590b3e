// The register allocator: one greedy walk over the blocks in reverse postorder.
//
// A value gets a register when it is made or needed, and loses it when another needs it sooner. The
// victim is the value whose next use is furthest away (liveness.h), weighted by what losing it
// costs: a constant needs neither a store nor a load, and a value that is in its slot already needs
// no store. No register survives a call.
//
// At each step the register file says where every live value is, and these hold:
//
// - A value is in at most one register. If it is in none, or is not `dirty`, then its home has it:
//   a slot, the caller's stack, or an immediate. The IR is in SSA form, so a home never goes stale.
// - The moves of a step happen all at once, before its instruction. moves.h puts them in order.
// - An operand's register is locked until the instruction has all its operands.
//
// A block with one predecessor takes over its registers. A merge starts with those of its likeliest
// predecessor (block_entry.h), so the price of a disagreement is paid in moves on the other edges.
// `connect` adds them after the walk, when both ends of every edge are known. Nothing depends on
// loops having one entry.
//
// Until then a spill is named by its value and stands where the value lost its register. spills.h
// moves it to where it runs least, and gives out the slots.
#include "jit/codegen/allocation.h"

#include <algorithm>

#include "jit/codegen/block_entry.h"
#include "jit/codegen/liveness.h"
#include "jit/codegen/moves.h"
#include "jit/codegen/register_file.h"
#include "jit/codegen/spills.h"
#include "jit/codegen/stale_slots.h"

namespace freezevm::jit {
namespace {

// How far a value looks along a chain of phis for the register that it will end up in.
constexpr int kHintDepth = 6;

bool isLikelier(const Block* a, const Block* b) {
  return a->cold != b->cold ? b->cold : a->frequency > b->frequency;
}

// Whether the block decides its own registers, so that its edges may need moves.
bool isMerge(const Block& block) {
  return block.preds.size() > 1 || block.instrs.front()->is(Op::Phi);
}

// Makes `moves` do what they did, followed by `move`.
void append(std::vector<Move>& moves, Move move) {
  auto source = std::ranges::find(moves, move.from, &Move::to);
  if (source != moves.end()) move.from = source->from;
  std::erase_if(moves, [&](const Move& earlier) { return earlier.to == move.to; });
  moves.push_back(move);
}

class Allocator {
 public:
  Allocator(const Graph& graph, const Machine& machine)
      : graph_(graph),
        machine_(machine),
        liveness_(graph, machine),
        parameters_(parameterLocations(machine, graph.parameters)),
        registers_(graph.instrCount()),
        definitions_(graph.instrCount()),
        preferred_(graph.instrCount(), kNoRegister),
        entries_(graph.blocks.size()),
        exits_(graph.blocks.size()) {
    allocation_.steps.resize(graph.blocks.size());
  }

  Allocation run() {
    findHints();
    for (const Block* block : graph_.blocks) walk(*block);
    for (const Block* block : graph_.blocks) {
      if (!isMerge(*block)) continue;
      for (const Block* pred : block->preds) connect(*pred, *block);
    }
    placeSpills(graph_, definitions_, allocation_);
    assignSlots(graph_, liveness_, definitions_, allocation_);
    removeDeadMoves(graph_, allocation_);
    wipeStaleSlots(graph_, machine_, allocation_);
    return std::move(allocation_);
  }

 private:
  // Backwards, so that the earliest call has the last word.
  void findHints() {
    for (size_t id = graph_.blocks.size(); id-- > 0;) {
      const Block& block = *graph_.blocks[id];
      for (size_t i = block.instrs.size(); i-- > 0;) {
        const Instr& instr = *block.instrs[i];
        if (instr.is(Op::Phi)) hintPhi(instr);
        if (passesOperands(instr) && !block.cold) hintPassed(instr);
      }
    }
  }

  void hintPhi(const Instr& phi) {
    for (const Instr* operand : phi.args) {
      const Instr*& partner = definitions_[operand->id].phi;
      if (operand == &phi || operand->isConst()) continue;
      if (partner == nullptr || isLikelier(phi.block, partner->block)) partner = &phi;
    }
  }

  void hintPassed(const Instr& instr) {
    std::vector<Location> locations = passedLocations(machine_, instr);
    for (size_t i = 0; i < locations.size(); ++i)
      preferred_[instr.args[i]->id] = locations[i].reg();
  }

  void walk(const Block& block) {
    liveness_.start(block);
    steps_ = &allocation_.steps[block.id];
    steps_->reserve(block.instrs.size());
    findLoopRegisters(block);
    if (isMerge(block)) {
      enterMerge(block);
    } else {
      enterFromOnlyPredecessor(block);
    }
    for (const Instr* instr : block.instrs) {
      if (opensBlock(*instr)) continue;
      Step& step = steps_->emplace_back(Step{.instr = instr});
      step.clobbers = clobbersOf(machine_, *instr);
      if (passesOperands(*instr)) {
        allocatePassing(step);
      } else {
        allocateInline(step);
      }
    }
    if (!block.succs.empty()) exits_[block.id] = registers_.save();
  }

  void findLoopRegisters(const Block& block) {
    loopRegisters_ = 0;
    if (block.loop == nullptr) return;
    for (const Holding& holding : entries_[block.loop->header->id]) {
      loopRegisters_ |= bit(holding.reg);
    }
  }

  // Entering blocks.

  void enterFromOnlyPredecessor(const Block& block) {
    if (!block.preds.empty()) registers_.restore(exits_[block.preds.front()->id]);
    releaseDead(registers_.occupied());
    for (auto [value, distance] : liveness_.liveIn(block)) {
      if (value->block != &block) continue;
      Register reg = value->is(Op::Caught) ? machine_.exception : parameters_[value->imm].reg();
      if (reg != kNoRegister) define(value, reg);
    }
  }

  void enterMerge(const Block& block) {
    const Block* likeliest = nullptr;
    for (const Block* pred : block.preds) {
      if (pred->id < block.id && (likeliest == nullptr || isLikelier(pred, likeliest))) {
        likeliest = pred;
      }
    }
    // A branch has no room for the moves of one of its edges: they open the block instead.
    if (likeliest->succs.size() > 1) steps_->push_back({.instr = block.instrs.front()});

    registers_.restore(exits_[likeliest->id]);
    auto arrival = [&](const Instr* value) {
      return registers_.find(liveness_.valueOnEdge(value, *likeliest, block));
    };
    std::vector<bool> held;
    for (auto [value, distance] : liveness_.liveIn(block)) {
      held.push_back(arrival(value) != kNoRegister);
      if (value->block == &block) definitions_[value->id].value = value;
    }
    std::vector<Holding> wanted;
    for (const Instr* value : valuesToHold(block, liveness_, held, machine_)) {
      Register reg = arrival(value);
      wanted.push_back({value, reg, reg != kNoRegister && registers_.at(reg).dirty});
    }
    seat(block, wanted);
    entries_[block.id] = registers_.save();
    findLoopRegisters(block);
  }

  // Values stay where they arrive; a phi does too, unless its operand lives on there.
  void seat(const Block& block, std::vector<Holding>& wanted) {
    registers_.restore({});
    auto take = [&](const Holding& holding) {
      if (holding.value->block == &block) return define(holding.value, holding.reg);
      registers_.put(holding);
      if (block.isLoopHeader()) preferred_[holding.value->id] = holding.reg;
    };
    for (bool phis : {false, true}) {
      for (const Holding& holding : wanted) {
        bool isFree = (bit(holding.reg) & ~registers_.occupied()) != 0;
        if ((holding.value->block == &block) == phis && isFree) take(holding);
      }
    }
    for (Holding& holding : wanted) {
      if (registers_.find(holding.value) != kNoRegister) continue;
      holding.reg = pick(holding.value, freeFor(holding.value, 0));
      take(holding);
    }
  }

  // Instructions.

  void allocatePassing(Step& step) {
    const Instr& instr = *step.instr;
    step.operands = passedLocations(machine_, instr);
    std::vector<Move> passing;
    for (size_t i = 0; i < instr.args.size(); ++i) {
      Location to = step.operands[i];
      passing.push_back(
          {to, instr.args[i]->isConst() ? homeOf(instr.args[i]) : find(instr.args[i])});
      if (!to.isStack()) continue;
      allocation_.outgoingWords = std::max<uint32_t>(allocation_.outgoingWords, to.value + 1);
    }
    liveness_.pass(instr);
    releaseDead(registers_.occupied());
    vacate(step.clobbers);
    step.moves.insert(step.moves.end(), passing.begin(), passing.end());
    allocateResult(step, 0, bit(machine_.result));
  }

  void allocateInline(Step& step) {
    const Instr& instr = *step.instr;
    vacate(step.clobbers);
    RegisterSet locked = step.clobbers;
    if (!instr.is(Op::Resume)) {
      for (const Instr* operand : instr.args) locked |= bit(registers_.find(operand));
    }
    step.operands.reserve(instr.args.size());
    for (size_t i = 0; i < instr.args.size(); ++i) {
      step.operands.push_back(fetch(instr.args[i], useOf(machine_, instr, i), locked));
      locked |= step.operands.back().asSet();
    }
    liveness_.pass(instr);
    releaseDead(locked & registers_.occupied());
    if (instr.type == Type::Void) return;
    // Two-address instructions are best off writing over their first operand.
    RegisterSet reusable = 0;
    for (size_t i = 0; i < step.operands.size() && reusable == 0; ++i) {
      reusable = step.operands[i].asSet() & freeFor(&instr, 0);
    }
    allocateResult(step, machine_.writesResultEarly(instr) ? locked : 0, reusable);
  }

  Location fetch(const Instr* value, Use use, RegisterSet locked) {
    if (use == Use::Immediate) return homeOf(value);
    if (use == Use::Recorded || registers_.find(value) != kNoRegister) return find(value);
    if (use == Use::Readable && !value->isConst() && freeFor(value, locked) == 0) {
      return homeOf(value);
    }
    Register reg = pick(value, makeRoom(value, locked));
    append(steps_->back().moves, {Location::in(reg), homeOf(value)});
    registers_.put({value, reg, false});
    return Location::in(reg);
  }

  void allocateResult(Step& step, RegisterSet locked, RegisterSet handy) {
    const Instr* value = step.instr;
    if (value->type == Type::Void) return;
    Register reg = pick(value, makeRoom(value, locked), handy);
    step.result = Location::in(reg);
    define(value, reg);
    releaseDead(bit(reg));
  }

  // Registers.

  void define(const Instr* value, Register reg) {
    registers_.put({value, reg, true});
    Definition& definition = definitions_[value->id];
    definition.value = value;
    definition.reg = reg;
    definition.nextStep = steps_->size();
    preferred_[value->id] = reg;
    if (definition.phi != nullptr && preferred_[definition.phi->id] == kNoRegister) {
      preferred_[definition.phi->id] = reg;
    }
  }

  RegisterSet freeFor(const Instr* value, RegisterSet locked) const {
    return machine_.allocatable & registersFor(value->type) & ~registers_.occupied() & ~locked;
  }

  // The register that the value, or a phi that it flows into, is expected in; else one of `handy`;
  // else one that the enclosing loop will not want back.
  Register pick(const Instr* value, RegisterSet free, RegisterSet handy = 0) const {
    RegisterSet hinted = bit(preferred_[value->id]) & free;
    const Instr* phi = definitions_[value->id].phi;
    bool settled = definitions_[value->id].value != nullptr &&
                   registers_.find(value) == kNoRegister &&
                   definitions_[value->id].reg != kNoRegister;
    for (int depth = 0; phi != nullptr && depth < kHintDepth; ++depth) {
      if (settled && hinted != 0) break;
      RegisterSet expected = bit(preferred_[phi->id]) & free;
      if (expected != 0) hinted = expected;
      if (expected != 0 && definitions_[phi->id].value != nullptr) break;
      phi = definitions_[phi->id].phi;
    }
    for (RegisterSet choice : {hinted, handy & free, free & ~loopRegisters_}) {
      if (choice != 0) return firstOf(choice);
    }
    return firstOf(free);
  }

  // The free registers for `value`, after evicting the value needed last if there are none.
  RegisterSet makeRoom(const Instr* value, RegisterSet locked) {
    RegisterSet free = freeFor(value, locked);
    if (free != 0) return free;
    Register victim = kNoRegister;
    uint64_t furthest = 0;
    for (Register reg : Members{registers_.occupied() & registersFor(value->type) & ~locked}) {
      uint64_t score = evictionScore(registers_.at(reg));
      if (score < furthest) continue;
      furthest = score;
      victim = reg;
    }
    evict(victim);
    return bit(victim);
  }

  // A value that needs no store, or not even a load, is cheaper to do without.
  uint64_t evictionScore(const Holding& holding) const {
    uint64_t distance = liveness_.nextUse(holding.value) + 1;
    const Block* home = holding.value->block;
    const Loop* loop = steps_->back().instr->block->loop;
    if (home == nullptr) return 8 * distance;
    bool invariant = loop != nullptr && !loop->contains(home);
    return (holding.dirty && !invariant ? 1 : 3) * distance;
  }

  void evict(Register reg) {
    const Holding& holding = registers_.at(reg);
    if (holding.dirty) append(steps_->back().moves, {homeOf(holding.value), Location::in(reg)});
    registers_.release(reg);
  }

  void vacate(RegisterSet clobbers) {
    for (Register reg : Members{registers_.occupied() & clobbers}) {
      Holding holding = registers_.at(reg);
      RegisterSet free = freeFor(holding.value, clobbers);
      if (free == 0 || holding.value->isConst()) {
        evict(reg);
        continue;
      }
      holding.reg = pick(holding.value, free);
      append(steps_->back().moves, {Location::in(holding.reg), Location::in(reg)});
      registers_.release(reg);
      registers_.put(holding);
    }
  }

  void releaseDead(RegisterSet among) {
    for (Register reg : Members{among}) {
      if (liveness_.nextUse(registers_.at(reg).value) == kDead) registers_.release(reg);
    }
  }

  // Where a value is when it has no register.
  Location homeOf(const Instr* value) const {
    if (value->isConst()) return Location::constant(value->imm);
    if (value->is(Op::Param) && parameters_[value->imm].isStack()) return parameters_[value->imm];
    return Location::spill(value->id);
  }

  Location find(const Instr* value) const {
    Register reg = registers_.find(value);
    return reg == kNoRegister ? homeOf(value) : Location::in(reg);
  }

  // Edges.

  // Adds the moves that turn the registers at the end of `from` into those that `to` starts with.
  void connect(const Block& from, const Block& to) {
    std::vector<Move>& moves = from.succs.size() > 1 ? allocation_.steps[to.id].front().moves
                                                     : allocation_.steps[from.id].back().moves;
    const std::vector<Holding>& entry = entries_[to.id];
    registers_.restore(exits_[from.id]);
    for (const Holding& holding : entry) {
      moves.push_back(
          {Location::in(holding.reg), find(liveness_.valueOnEdge(holding.value, from, to))});
    }
    for (auto [value, distance] : liveness_.liveIn(to)) {
      if (value->block == &to) {
        if (definitions_[value->id].reg != kNoRegister) continue;
        moves.push_back({homeOf(value), find(liveness_.valueOnEdge(value, from, to))});
      } else if (Register reg = registers_.find(value);
                 reg != kNoRegister && registers_.at(reg).dirty) {
        auto kept = std::ranges::find(entry, value, &Holding::value);
        if (kept == entry.end() || !kept->dirty)
          moves.push_back({homeOf(value), Location::in(reg)});
      }
    }
  }

  const Graph& graph_;
  const Machine& machine_;
  Liveness liveness_;
  std::vector<Location> parameters_;
  RegisterFile registers_;
  std::vector<Definition> definitions_;        // By value id.
  std::vector<Register> preferred_;            // By value id.
  std::vector<std::vector<Holding>> entries_;  // By block id, for merges.
  std::vector<std::vector<Holding>> exits_;    // By block id.
  RegisterSet loopRegisters_ = 0;              // Those in use at the header of the current loop.
  std::vector<Step>* steps_ = nullptr;         // Of the current block.
  Allocation allocation_;
};

}  // namespace

Allocation allocateRegisters(const Graph& graph, const Machine& machine) {
  return Allocator(graph, machine).run();
}

}  // namespace freezevm::jit
