// Control flow, arithmetic and single accesses, with the dependencies that they carry.
#include "lab/check/program/executor.h"

#include <fmt/core.h>

#include <algorithm>

#include "jit/ir/evaluate.h"

namespace freezevm::lab::check {
namespace {

using jit::Instr;
using jit::Op;
using Kind = Event::Kind;

// Work that reads no racing memory has no choices in it, so it may go on for far longer.
constexpr uint64_t kStepsPerTurn = 100'000;
constexpr size_t kFramesPerTurn = 50;

// The first of the words that only the checker knows. lab/check/program/paging.cpp has the rest.
constexpr int64_t kFenceWord = 0;

}  // namespace

std::string describe(const Site& site) {
  if (site.method == nullptr) return "an unknown place";
  const int line = site.method->lineAt(site.offset);
  const std::string_view file = site.method->owner->file->sourceFile;
  if (line < 0 || file.empty())
    return fmt::format("{}@{}", site.method->qualifiedName(), site.offset);
  return fmt::format("{}:{}", displayText(file), line);
}

Executor::Executor(World& world, ThreadId thread) : world_(&world), thread_(thread) {
  const Participant& participant = world.harness.participants()[thread];
  std::vector<Value> arguments;
  for (Reference argument : participant.arguments) arguments.push_back({argument});
  enter(*participant.method, arguments);
}

const Action& Executor::next() {
  while (!stopped_) {
    played_ = 0;
    if (++steps_ / kStepsPerTurn < world_->loopBound) {
      step();
    } else {
      end(Action::Kind::HitBound, fmt::format("still runs after {} instructions", steps_));
    }
  }
  return action_;
}

void Executor::answer(const Value& value) {
  answers_.push_back(value);
  stopped_ = false;
}

void Executor::end(Action::Kind kind, std::string reason) {
  action_.kind = kind;
  action_.reason = std::move(reason);
  action_.event.thread = thread_;
  if (!frames_.empty()) action_.event.site = site();
  stopped_ = true;
  registers_.clear();  // They would be copied for nothing.
}

Value Executor::valueOf(const Instr& instr) const {
  if (instr.isConst()) return {instr.imm};
  const Frame& frame = frames_.back();
  return registers_[frame.registers + frame.routine->registerOf[instr.id]];
}

Value& Executor::registerOf(const Instr& instr) {
  const Frame& frame = frames_.back();
  return registers_[frame.registers + frame.routine->registerOf[instr.id]];
}

Site Executor::site() const {
  for (auto frame = frames_.rbegin(); frame != frames_.rend(); ++frame) {
    jit::Position at = frame->block->instrs[frame->index]->position;
    for (; at.scope != nullptr; at = {at.scope->caller, at.scope->callerOffset}) {
      const vm::Method& method = *at.scope->method;
      if (!method.owner->fromLibrary && !method.owner->isHidden()) return {&method, at.offset};
    }
  }
  return {};
}

void Executor::step() {
  const Instr& instr = current();
  switch (instr.op) {
    case Op::Select: return select();
    case Op::Load:
    case Op::Store:
    case Op::Exchange:
    case Op::FetchAdd:
    case Op::CompareExchange: return accessMemory();
    case Op::Fence:
      if (fence(instr.fence)) finish();
      return;
    case Op::Freeze:
      prepare(Kind::Freeze).event.value = operand(0).bits;
      return finishWith(ask(Action::Kind::Event));
    case Op::New: return finishWith(allocate(*instr.klass, 0));
    case Op::NewArray:
      control_ |= operand(0).sources;
      return finishWith(allocate(*instr.klass, operand(0).bits));
    case Op::Clone: return clone();
    case Op::ArrayCopy: return arrayCopy();
    case Op::MonitorEnter: return enterMonitor();
    case Op::MonitorExit: return exitMonitor();
    case Op::Call: return call();
    case Op::Runtime: return callHelper();
    case Op::Caught: return finish(std::exchange(thrown_, {}));
    case Op::Keep:
    case Op::Count: return finish();
    case Op::Jump: return goTo(0);
    case Op::Branch: {
      const Value a = operand(0);
      const Value b = operand(1);
      control_ |= a.sources | b.sources;
      return goTo(jit::holds(instr.cond, instr.args[0]->type, a.bits, b.bits) ? 0 : 1);
    }
    case Op::Switch: control_ |= operand(0).sources; return goTo(operand(0).bits);
    case Op::Threw: return goTo(thrown_.bits == 0 ? 0 : 1);
    case Op::Return: return leave(instr.args.empty() ? Value() : operand(0));
    case Op::Throw: return raise(operand(0));
    case Op::Resume: return end(Action::Kind::Unsupported, "runs speculative code");
    case Op::Const:
    case Op::Param:
    case Op::Phi: frames_.back().index++; return;
    default: return compute();
  }
}

void Executor::finish(const Value& result) {
  if (current().type != jit::Type::Void) registerOf(current()) = result;
  frames_.back().index++;
  answers_.clear();
  copied_ = 0;
}

void Executor::finishWith(const Answer& result) {
  if (result) finish(*result);
}

void Executor::compute() {
  const Instr& instr = current();
  std::array<int64_t, 2> operands{};
  Value result;
  for (size_t i = 0; i < instr.args.size(); i++) {
    const Value value = operand(i);
    operands[i] = value.bits;
    result.sources |= value.sources;
  }
  result.bits = jit::evaluate(instr, operands);
  finish(result);
}

// A processor may predict the condition, so only stores depend on it.
void Executor::select() {
  const Instr& instr = current();
  const Value a = operand(0);
  const Value b = operand(1);
  Value result = operand(jit::holds(instr.cond, instr.args[0]->type, a.bits, b.bits) ? 2 : 3);
  if (const EventSet tested = a.sources | b.sources; runsOnMachine() && !tested.empty()) {
    prepare(Kind::Pick).event.data = tested;
    const Answer pick = ask(Action::Kind::Event);
    if (!pick) return;
    result.sources |= pick->sources;
  }
  finish(result);
}

void Executor::goTo(size_t successor) {
  Frame& frame = frames_.back();
  const jit::Block& target = *frame.block->succs[successor];
  const size_t phis = target.phiCount();
  // All phis take their values at once, so these wait above the frame's registers.
  const size_t top = registers_.size();
  const size_t edge = phis == 0 ? 0 : target.predIndex(frame.block);
  bool sameValues = !frame.routine->graph->irreducible;
  for (size_t i = 0; i < phis; i++) {
    registers_.push_back(valueOf(*target.instrs[i]->args[edge]));
    sameValues &= registers_.back().bits == registerOf(*target.instrs[i]).bits;
  }
  const bool again = target.id <= frame.block->id;
  if (frame.routine->startsLoop[target.id] && !takeTurn(target, again, sameValues)) return;
  for (size_t i = 0; i < phis; i++) registerOf(*target.instrs[i]) = registers_[top + i];
  registers_.resize(top);
  frame.block = &target;
  frame.index = phis;
}

// Returns whether the thread goes on. After a turn that changed nothing it need not: whatever can
// follow also follows in the execution that skips that turn.
bool Executor::takeTurn(const jit::Block& header, bool again, bool sameValues) {
  auto turn = std::ranges::find_if(turns_, [&](const Turn& each) {
    return each.header == &header && each.frame == frames_.size();
  });
  if (turn == turns_.end()) {
    turn = turns_.insert(turn, {frames_.size(), &header});
    again = false;
  }
  if (again && sameValues && turn->progress.effects == progress.effects && turn->holds == holds_) {
    action_.since = turn->progress.nextEvent;
    end(Action::Kind::Spin);
    return false;
  }
  // A loop that keeps finding new locations walks a structure, and ends with it.
  const bool polled =
      turn->progress.races != progress.races && turn->progress.firstReads == progress.firstReads;
  turn->count = again ? turn->count + (polled ? 1 : 0) : 0;
  if (turn->count > world_->loopBound) {
    end(Action::Kind::HitBound,
        fmt::format("goes round a loop more than {} times", world_->loopBound));
    return false;
  }
  turn->progress = progress;
  turn->holds = holds_;
  return true;
}

void Executor::enter(vm::Method& method, std::span<const Value> arguments) {
  if (frames_.size() / kFramesPerTurn >= world_->loopBound) {
    return end(Action::Kind::HitBound, fmt::format("is {} calls deep", frames_.size()));
  }
  const Routine& routine = world_->code.of(method);
  frames_.push_back(
      {&routine, routine.graph->entry(), 0, static_cast<uint32_t>(registers_.size())});
  registers_.resize(registers_.size() + routine.registerCount);
  for (const Instr* instr : routine.graph->entry()->instrs) {
    if (instr->is(Op::Param)) registerOf(*instr) = arguments[instr->imm];
  }
}

void Executor::call() {
  control_ |= operand(0).sources;
  auto& method = *reinterpret_cast<vm::Method*>(operand(0).bits);
  std::vector<Value> arguments;
  for (size_t i = 1; i < current().args.size(); i++) arguments.push_back(operand(i));
  if (method.isNative()) return callNative(method, arguments);
  if (method.code == nullptr) return raiseNew("java/lang/AbstractMethodError", method.name);
  enter(method, arguments);
}

void Executor::leave(const Value& result) {
  registers_.resize(frames_.back().registers);
  frames_.pop_back();
  std::erase_if(turns_, [&](const Turn& turn) { return turn.frame > frames_.size(); });
  if (frames_.empty()) {
    end(Action::Kind::Return);
  } else {
    finish(result);
  }
}

void Executor::raise(const Value& exception) {
  const Site origin = site();
  for (; !frames_.empty(); frames_.pop_back()) {
    const Frame& frame = frames_.back();
    if (!current().isTerminator() && frame.block->instrs[frame.index + 1]->is(Op::Threw)) {
      std::erase_if(turns_, [&](const Turn& turn) { return turn.frame > frames_.size(); });
      thrown_ = exception;
      return finish();
    }
    registers_.resize(frame.registers);
  }
  end(Action::Kind::Throw);
  action_.event.value = exception.bits;
  action_.event.site = origin;
}

void Executor::accessMemory() {
  const Instr& instr = current();
  const Value base = operand(0);
  const Value index = operand(1);
  const int64_t offset = index.bits * (int64_t{1} << instr.scale) + instr.imm;
  const EventSet address = runsOnMachine() ? base.sources | index.sources : base.sources;

  if (instr.area == jit::Area::Metadata) {
    control_ |= address;
    if (instr.order == vm::Order::Acquire && runsOnMachine()) {
      prepareAccess(Kind::Read, ownWord(kFenceWord), address, instr.order, Role::Runtime);
      if (!ask(Action::Kind::Event)) return;
    }
    return finish({peek(base.bits + offset, instr.width), runsOnMachine() ? address : EventSet()});
  }

  const bool isStatic = instr.area == jit::Area::Static;
  Location& location = isStatic ? world_->heap.locate(0, base.bits + offset, instr.width)
                                : world_->heap.locate(base.bits, offset, instr.width);
  if (isStatic) location.field = instr.field;
  if (instr.is(Op::Store)) {
    Event& event = prepareAccess(Kind::Write, location, address, instr.order).event;
    event.value = jit::narrowed(location.width, operand(2).bits);
    event.data = operand(2).sources;
  } else if (instr.is(Op::Load)) {
    prepareAccess(Kind::Read, location, address, instr.order);
  } else {
    return finishWith(update(location, address));
  }
  finishWith(ask(Action::Kind::Event));
}

Executor::Answer Executor::update(Location& location, const EventSet& address) {
  const Instr& instr = current();
  const vm::Order order = std::max(instr.order, vm::Order::Opaque);
  prepareAccess(Kind::Read, location, address, order).event.atomic = true;
  const Answer old = ask(Action::Kind::Event);
  if (!old) return old;

  Value stored = valueOf(*instr.stored());
  if (instr.is(Op::FetchAdd)) {
    stored.bits = static_cast<int64_t>(static_cast<uint64_t>(stored.bits) + old->bits);
    stored.sources |= old->sources;
  }
  if (instr.is(Op::CompareExchange)) {
    control_ |= old->sources | operand(2).sources;
    if (jit::narrowed(location.width, operand(2).bits) != old->bits) return old;
  }
  Event& event = prepareAccess(Kind::Write, location, address, order).event;
  event.atomic = event.completes = true;
  event.value = jit::narrowed(location.width, stored.bits);
  event.data = stored.sources;
  return ask(Action::Kind::Event) ? old : Answer();
}

Executor::Answer Executor::ask(Action::Kind kind) {
  if (played_ < answers_.size()) return answers_[played_++];
  action_.kind = kind;
  action_.event.site = site();
  stopped_ = true;
  return {};
}

// Gives the value that it was first called with, however often the instruction is played back.
Value Executor::remember(const Value& value) {
  if (played_ == answers_.size()) answers_.push_back(value);
  return answers_[played_++];
}

Action& Executor::prepare(Kind kind, Role role) {
  action_.event = {.kind = kind, .role = role, .thread = thread_, .instr = &current()};
  action_.location = nullptr;
  action_.guardMask = action_.guardWanted = 0;
  return action_;
}

Action& Executor::prepareAccess(Kind kind, Location& location, const EventSet& address,
                                vm::Order order, Role role) {
  control_ |= address;
  Event& event = prepare(kind, role).event;
  event.location = action_.location = &location;
  event.order = order;
  event.address = address;
  event.control = control_;
  return action_;
}

Executor::Answer Executor::read(const Value& object, Member member, vm::Order order) {
  Location& location = world_->heap.locate(object.bits, member.offset, member.width);
  prepareAccess(Kind::Read, location, object.sources, order);
  return ask(Action::Kind::Event);
}

bool Executor::write(const Value& object, Member member, const Value& value, vm::Order order) {
  Location& location = world_->heap.locate(object.bits, member.offset, member.width);
  Event& event = prepareAccess(Kind::Write, location, object.sources, order).event;
  event.value = value.bits;
  event.data = value.sources;
  return ask(Action::Kind::Event).has_value();
}

bool Executor::fence(vm::Fence kind) {
  if (kind != vm::Fence::Full || runsOnMachine()) {
    prepare(Kind::Fence).event.fences = fencesOf(kind);
    return ask(Action::Kind::Event).has_value();
  }
  // It acquires, takes its place among the full fences by an update, and releases.
  Location& word = ownWord(kFenceWord);
  prepareAccess(Kind::Read, word, {}, vm::Order::Volatile, Role::FullFence).event.fences =
      kAcquireFence;
  if (!ask(Action::Kind::Event)) return false;
  Event& event = prepareAccess(Kind::Write, word, {}, vm::Order::Volatile, Role::FullFence).event;
  event.fences = fencesOf(kind);
  event.completes = true;
  return ask(Action::Kind::Event).has_value();
}

Location& Executor::ownWord(int64_t number) const {
  return world_->heap.locate(0, -1 - number, jit::Width::I32);
}

}  // namespace freezevm::lab::check
