// The part of emission that does not depend on the target.
#include "jit/codegen/emitter.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "jit/codegen/moves.h"

namespace freezevm::jit {
namespace {

bool mayCallRuntime(const Instr& instr) {
  return isCall(instr) || instr.is(Op::New) || instr.is(Op::NewArray) ||
         instr.is(Op::MonitorEnter) || instr.is(Op::MonitorExit) || instr.is(Op::Resume);
}

template <typename Predicate>
bool anyInstr(const Graph& graph, Predicate predicate) {
  return std::ranges::any_of(graph.blocks, [&](const Block* block) {
    return std::ranges::any_of(block->instrs, [&](const Instr* i) { return predicate(*i); });
  });
}

// Whether the result of `first` is used by `second` and by nothing else.
bool feedsOnly(const Step& first, const Step& second) {
  return first.result.isRegister() && second.moves.empty() &&
         std::ranges::count(second.operands, first.result) == 1 &&
         (second.liveAcross() & first.result.asSet()) == 0;
}

}  // namespace

void Emitter::Errors::handleError(asmjit::Error error, const char* text,
                                  asmjit::BaseEmitter* /*origin*/) {
  if (first != asmjit::kErrorOk) return;
  first = error;
  message = text;
}

Emitter::Emitter(const Machine& machine, asmjit::Arch arch, asmjit::BaseAssembler& assembler,
                 bool marks)
    : machine_(machine), assembler_(assembler), wantsMarks_(marks) {
  holder_.init(asmjit::Environment(arch));
  holder_.setErrorHandler(&errors_);
}

void Emitter::attachAssembler() { holder_.attach(&assembler_); }

void Emitter::emitMethod(const Graph& graph, const Allocation& allocation, const Layout& layout) {
  layout_ = &layout;
  mayLast_ = allocation.mayLast;
  labels_.resize(graph.blocks.size());
  for (const Block* block : layout.order) labels_[block->id] = assembler_.newLabel();

  frame_.outgoingWords = allocation.outgoingWords;
  frame_.bytes = asmjit::Support::alignUp(8 * (allocation.spillSlots + frame_.outgoingWords), 16);
  // The runtime checks the stack itself before it runs Java code.
  frame_.checksStack = frame_.bytes > kSmallFrameBytes ||
                       anyInstr(graph, [](const Instr& instr) { return instr.is(Op::Call); });
  frame_.exists =
      frame_.bytes > 0 || anyInstr(graph, mayCallRuntime) ||
      std::ranges::any_of(parameterLocations(machine_, graph.parameters), &Location::isStack);
  if (frame_.exists) openFrame();

  for (size_t i = 0; i < layout.order.size(); ++i) {
    const Block& block = *layout.order[i];
    nextBlock_ = i + 1 < layout.order.size() ? layout.order[i + 1] : nullptr;
    if (layout.startsInnerLoop[block.id]) alignLoop();
    emitBlock(block, allocation.steps[block.id]);
  }
  emitAsides();
}

void Emitter::emitInvokeStub(std::span<const Type> parameters) {
  const std::vector<Location> locations = parameterLocations(machine_, parameters);
  std::vector<Location> slots;
  for (size_t i = 0; i < parameters.size(); ++i) {
    slots.insert(slots.end(), slotsOf(parameters[i]), locations[i]);
  }
  openFrame();
  callWithSlots(invokeFunction(), Location::in(machine_.method), slots);
  returnToCaller();
}

MachineCode Emitter::finish() {
  code_.instructionBytes = assembler_.offset();
  emitData();
  if (errors_.first != asmjit::kErrorOk) {
    throw std::runtime_error("cannot encode an instruction: " + errors_.message);
  }
  if (holder_.hasUnresolvedLinks() || holder_.hasRelocEntries()) {
    throw std::runtime_error("the generated code is not self-contained");
  }
  const asmjit::CodeBuffer& buffer = holder_.textSection()->buffer();
  code_.bytes.assign(buffer.begin(), buffer.end());
  return std::move(code_);
}

void Emitter::emitBlock(const Block& block, std::span<const Step> steps) {
  assembler_.bind(labels_[block.id]);
  mark({.kind = Mark::Kind::Block, .block = &block});
  for (size_t i = 0; i < steps.size(); ++i) {
    mark({.kind = Mark::Kind::Start, .instr = steps[i].instr});
    moveAll(steps[i].moves);
    if (i + 1 < steps.size() && feedsOnly(steps[i], steps[i + 1]) &&
        emitFused(steps[i], steps[i + 1])) {
      ++i;
    } else {
      emitStep(steps[i]);
    }
  }
}

void Emitter::emitStep(const Step& step) {
  const Instr& instr = *step.instr;
  if (instr.isPure()) return emitArithmetic(step);
  if (instr.isAccess() && needsCardMark(instr)) emitCardMark(step);
  if (instr.isAccess()) return emitAccess(step);
  if (isCall(instr)) return emitCall(step);
  switch (instr.op) {
    case Op::Phi:
    case Op::Keep: return;
    case Op::Fence: return emitFence(instr);
    case Op::Count: return emitCount(instr);
    case Op::New:
    case Op::NewArray: return emitAllocation(step);
    case Op::MonitorEnter:
    case Op::MonitorExit: return emitMonitor(step);
    case Op::Branch: return emitBranch(step);
    case Op::Switch: return emitSwitch(step);
    case Op::Jump:
    case Op::Threw:  // The instruction before it has dealt with an exception.
      return goTo(instr.block->succs[0]);
    case Op::Return:
      move(Location::in(machine_.exception), Location::constant(0));
      return returnToCaller();
    case Op::Throw: return returnToCaller();
    case Op::Resume:
      callWithSlots(runtimeFunctionOf(instr), Location::constant(instr.imm), step.operands);
      recordCallSite(instr);
      return returnToCaller();
    default: throw std::logic_error("the final IR has an instruction that cannot be emitted");
  }
}

void Emitter::emitCall(const Step& step) {
  const Instr& instr = *step.instr;
  if (callsMethod(instr)) {
    markEffect(instr);
    callMethod();
  } else {
    callRuntime(runtimeFunctionOf(instr));
  }
  recordCallSite(instr);
  if (const Block* handler = handlerOf(instr)) {
    jumpIfThrown(labelOf(handler));
  } else if (instr.canThrow()) {
    jumpIfThrown(unwind());
  }
  if ((step.liveAfter & step.result.asSet()) != 0) takeResult(step.result, instr.type);
}

void Emitter::callWithSlots(RuntimeFunction function, Location first,
                            std::span<const Location> slots) {
  push(slots);
  move(Location::in(machine_.helperArguments[0]), first);
  copyStackPointer(machine_.helperArguments[1]);
  if (mayLast_) {  // The interpreter would keep what is left in these, for as long as it runs.
    for (Register reg : Members{machine_.preservedByHelpers() & kGeneralRegisters}) {
      move(Location::in(reg), Location::constant(0));
    }
  }
  callRuntime(function);
  forgetPushes();
}

Label Emitter::slowPath(const Step& step, const Label& done) {
  return aside("slow path", step.instr, [this, &step, done] { emitSlowPath(step, done); });
}

void Emitter::emitSlowPath(const Step& step, const Label& done) {
  const Instr& instr = *step.instr;
  std::vector<Location> saved;
  for (Register reg : Members{step.liveAcross() & machine_.helperClobbers}) {
    saved.push_back(Location::in(reg));
  }
  std::vector<Move> arguments;
  auto pass = [&](Location from) {
    arguments.push_back({Location::in(machine_.helperArguments[arguments.size()]), from});
  };
  if (instr.is(Op::New) || instr.is(Op::NewArray)) pass(Location::pointer(instr.klass));
  for (Location operand : step.operands) pass(operand);

  push(saved);
  if (instr.is(Op::NewArray)) {  // The collector would see what is left in these.
    const RegisterSet preserved = machine_.preservedByHelpers();
    for (Register reg : Members{preserved & kGeneralRegisters & ~step.liveAcross()}) {
      arguments.push_back({Location::in(reg), Location::constant(0)});
    }
  }
  moveAll(arguments);
  callRuntime(runtimeFunctionOf(instr));
  recordCallSite(instr);
  // With a handler, the exception register is one of the step's clobbers and outlasts the pop.
  const Block* handler = handlerOf(instr);
  if (handler == nullptr && instr.canThrow()) jumpIfThrown(unwind());
  const Location scratch = Location::in(machine_.scratch);
  if (step.result.isRegister()) move(scratch, Location::in(machine_.result));
  pop(saved);
  if (handler != nullptr) jumpIfThrown(labelOf(handler));
  if (step.result.isRegister()) move(step.result, scratch);
  jump(done);
}

Label Emitter::stackOverflow() {
  return aside("stack overflow", nullptr, [this] {
    callRuntime(stackOverflowFunction());
    returnToCaller();
  });
}

Label Emitter::unwind() {
  if (!unwind_.isValid()) unwind_ = aside("unwind", nullptr, [this] { returnToCaller(); });
  return unwind_;
}

Label Emitter::aside(std::string_view name, const Instr* instr, std::function<void()> body) {
  const Mark mark = {.kind = Mark::Kind::Aside, .instr = instr, .text = name};
  return asides_.emplace_back(Aside{assembler_.newLabel(), mark, std::move(body)}).label;
}

void Emitter::emitAsides() {
  while (!asides_.empty()) {  // One may ask for another.
    for (const Aside& aside : std::exchange(asides_, {})) {
      assembler_.bind(aside.label);
      mark(aside.mark);
      aside.body();
    }
  }
}

Emitter::Fork Emitter::forkOf(const Instr& branch) const {
  const Block* yes = branch.block->succs[0];
  const Block* no = branch.block->succs[1];
  auto follows = [&](const Block* block) { return layout_->destination[block->id] == nextBlock_; };
  // If neither follows, the likelier one gets the conditional jump and is spared a second.
  const bool negated = follows(yes) || (!follows(no) && no->frequency > yes->frequency);
  return {negated, labelOf(negated ? no : yes), negated ? yes : no};
}

void Emitter::goTo(const Block* block) {
  if (layout_->destination[block->id] != nextBlock_) jump(labelOf(block));
}

void Emitter::moveAll(std::span<const Move> moves) {
  if (moves.empty()) return;
  if (moves.size() == 1) return move(moves[0].to, moves[0].from);
  for (const auto& [to, from] : inSequence(moves, machine_.scratch)) move(to, from);
}

void Emitter::recordCallSite(const Instr& instr) {
  code_.callSites.push_back({static_cast<uint32_t>(assembler_.offset()), instr.position});
}

void Emitter::mark(Mark mark) {
  if (!wantsMarks_) return;
  mark.offset = assembler_.offset();
  code_.marks.push_back(mark);
}

}  // namespace freezevm::jit
