#include "tests/codegen/dependencies.h"

#include <fmt/core.h>

#include <algorithm>
#include <random>
#include <set>
#include <span>

#include "jit/a64/machine.h"
#include "jit/ir/printer.h"
#include "tests/codegen/a64_taint.h"

namespace freezevm::jit {
namespace {

constexpr int kLongestWalk = 1500;
constexpr RegisterSet kScratchRegisters = setOf({15, 16, 17});

// What the IR says along one path. Each load, parameter and result gets a new number.
class IrTaint {
 public:
  explicit IrTaint(const Graph& graph)
      : values_(graph.instrCount()), control_(graph.instrCount()) {}

  const Block* block() const { return block_; }
  bool isExhausted() const { return sources_ > Taint().size(); }
  const Taint& of(const Instr* value) const { return values_[value->id]; }
  const Taint& controlBefore(const Instr* instr) const { return control_[instr->id]; }

  void enter(const Block* block) {
    std::vector<Taint> phis;
    for (size_t i = 0; i < block->phiCount(); ++i) {
      phis.push_back(of(block->instrs[i]->args[block->predIndex(block_)]));
    }
    block_ = block;
    for (size_t i = 0; i < block->instrs.size(); ++i) {
      const Instr* instr = block->instrs[i];
      control_[instr->id] = tested_;
      values_[instr->id] = i < phis.size() ? phis[i] : run(*instr);
    }
  }

 private:
  Taint run(const Instr& instr) {
    Taint operands;
    for (const Instr* arg : instr.args) operands |= of(arg);
    if (instr.isPure()) return operands;
    if (instr.is(Op::Branch) || instr.is(Op::Switch) || instr.is(Op::NewArray)) tested_ |= operands;
    if (instr.is(Op::Call)) tested_ |= of(instr.args[0]);
    Taint result;
    const bool isSource = instr.isAccess() || instr.is(Op::Param) || isCall(instr);
    if (isSource && instr.type != Type::Void && sources_++ < result.size())
      result.set(sources_ - 1);
    if (instr.is(Op::CompareExchange)) tested_ |= result | of(instr.args[2]);
    return result;
  }

  std::vector<Taint> values_;
  std::vector<Taint> control_;
  Taint tested_;
  const Block* block_ = nullptr;
  size_t sources_ = 0;
};

class JointWalk {
 public:
  JointWalk(const Graph& graph, const MachineCode& code, std::span<const Decoded> instructions,
            uint64_t seed, DependencyWalks::Totals& totals)
      : code_(code), instructions_(instructions), random_(seed), totals_(totals), ir_(graph) {
    for (const Mark& mark : code.marks) {
      if (mark.kind == Mark::Kind::Block) emitted_.insert(mark.block);
    }
    ir_.enter(graph.entry());
    const std::vector<Location> places = parameterLocations(target_, graph.parameters);
    for (const Instr* instr : graph.entry()->instrs) {
      if (instr->is(Op::Param)) machine_.at(places[instr->imm]) = ir_.of(instr);
    }
  }

  std::string run() {
    std::optional<uint32_t> offset = 0;
    for (int steps = 0; offset && cut_.empty() && steps < kLongestWalk; ++steps) {
      readMarks(*offset);
      if (ir_.isExhausted()) break;
      offset = execute(instructions_[*offset / 4]);
    }
    return cut_;
  }

 private:
  std::span<const Mark> marksAt(uint32_t offset) const {
    return {std::ranges::lower_bound(code_.marks, offset, {}, &Mark::offset),
            std::ranges::upper_bound(code_.marks, offset, {}, &Mark::offset)};
  }

  void readMarks(uint32_t offset) {
    for (const Mark& mark : marksAt(offset)) {
      if (mark.kind == Mark::Kind::Block) followEdgeTo(mark.block);
      if (mark.kind == Mark::Kind::Start || mark.kind == Mark::Kind::Aside) current_ = mark.instr;
      if (mark.kind == Mark::Kind::Aside) totals_.slowPaths += mark.text == "slow path" ? 1 : 0;
      if (mark.kind == Mark::Kind::Effect) current_ = mark.instr;
    }
  }

  // A block with no code of its own is passed through.
  void followEdgeTo(const Block* block) {
    for (const Block* succ : ir_.block()->succs) {
      std::vector<const Block*> path = {succ};
      while (!emitted_.contains(path.back())) path.push_back(path.back()->succs[0]);
      if (path.back() != block) continue;
      for (const Block* each : path) ir_.enter(each);
      return;
    }
  }

  std::optional<uint32_t> execute(const Decoded& instruction) {
    at_ = &instruction;
    const bool accesses = current_ != nullptr && current_->isAccess();
    const Taint control = machine_.control();
    const auto effect = machine_.execute(instruction, accesses ? ir_.of(current_) : Taint());
    if (effect.accessesMemory && current_ != nullptr) checkAccess(effect, control);
    if (instruction.mnemonic == "blr" && current_ != nullptr) checkCall();
    if (instruction.mnemonic == "ret" && current_ != nullptr && passesOperands(*current_) &&
        current_->isTerminator()) {
      checkOperands(passedLocations(target_, *current_));
    }
    const uint32_t next = instruction.offset + 4;
    if (instruction.mnemonic == "br") return next + 4 * (random_() % ir_.block()->succs.size());
    if (!effect.mayFallThrough) return effect.target;
    return effect.target && takes(*effect.target) ? *effect.target : next;
  }

  // Out-of-line code is entered often, but for the ways out, so that walks are long.
  bool takes(uint32_t target) {
    const bool leaves = std::ranges::any_of(marksAt(target), [](const Mark& mark) {
      return mark.kind == Mark::Kind::Aside ? mark.instr == nullptr
                                            : mark.block != nullptr && mark.block->succs.empty();
    });
    return random_() % (leaves ? 16 : 2) == 0;
  }

  void checkAccess(const A64Taint::Effect& effect, const Taint& control) {
    const Instr& instr = *current_;
    const bool locks = instr.is(Op::MonitorEnter) || instr.is(Op::MonitorExit);
    const bool isLockWord = locks && at_->mnemonic.find("xr") != std::string::npos;
    if ((!instr.isAccess() && !isLockWord) || isA64CardMark(*at_)) return;
    const Taint index = locks ? Taint() : ir_.of(instr.index());
    require(ir_.of(instr.base()) | index, effect.address, "an address", totals_.address);
    require(ir_.controlBefore(&instr), control, "a control", totals_.control);
    if (!effect.stores || locks) return;
    const Taint old = instr.is(Op::FetchAdd) ? ir_.of(&instr) : Taint();
    require(ir_.of(instr.stored()) | old, effect.data, "a data", totals_.data);
  }

  void checkCall() {
    const Instr& instr = *current_;
    std::vector<Location> places;
    if (isCall(instr)) {
      places = passedLocations(target_, instr);
    } else {
      const size_t first = instr.is(Op::NewArray) ? 1 : 0;  // After the class.
      for (size_t i = 0; i < instr.args.size(); ++i) {
        places.push_back(instr.is(Op::Resume) ? Location::outgoing(i)
                                              : Location::in(target_.helperArguments[first + i]));
      }
    }
    checkOperands(places);
    machine_.clobber(kScratchRegisters |
                     (instr.is(Op::Call) ? target_.allocatable : target_.helperClobbers));
    machine_.at(Location::in(target_.result)) = ir_.of(&instr);
  }

  // The code that gets them may go on to access memory through them.
  void checkOperands(std::span<const Location> places) {
    for (size_t i = 0; i < places.size(); ++i) {
      require(ir_.of(current_->args[i]), machine_.at(places[i]), "an operand's", totals_.data);
    }
    require(ir_.controlBefore(current_), machine_.control(), "a control", totals_.control);
  }

  void require(const Taint& wanted, const Taint& present, std::string_view kind, uint64_t& total) {
    total += wanted.any() ? 1 : 0;
    if ((wanted & ~present).none() || !cut_.empty()) return;
    cut_ = fmt::format("`{} {}` at {:#x} lacks {} dependency of `{}`", at_->mnemonic, at_->operands,
                       at_->offset, kind, print(*current_));
  }

  const Machine& target_ = a64::machine();
  const MachineCode& code_;
  std::span<const Decoded> instructions_;
  std::mt19937_64 random_;
  DependencyWalks::Totals& totals_;
  std::set<const Block*> emitted_;
  IrTaint ir_;
  A64Taint machine_;
  const Instr* current_ = nullptr;  // Whose code this is.
  const Decoded* at_ = nullptr;
  std::string cut_;
};

}  // namespace

DependencyWalks::DependencyWalks(const Graph& graph)
    : graph_(graph), code_(generateCode(graph, {.target = Target::A64, .marks = true})) {
  instructions = decode(code_, Target::A64);
}

std::string DependencyWalks::findCut(uint64_t seed, Totals& totals) const {
  return JointWalk(graph_, code_, instructions, seed, totals).run();
}

}  // namespace freezevm::jit
