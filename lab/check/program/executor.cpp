// Control flow and arithmetic, with the dependencies that they carry.
#include "lab/check/program/executor.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <ranges>
#include <type_traits>

#include "jit/ir/evaluate.h"

namespace freezevm::lab::check {
namespace {

using jit::Instr;
using jit::Op;
using Kind = Event::Kind;

// Work that reads no racing memory has no choices in it, so it may go on for far longer.
constexpr uint64_t kStepsPerTurn = 100'000;
constexpr size_t kFramesPerTurn = 50;
// Against the loop bound, a turn in which a branch or an address depends on a read counts as so
// many.
constexpr uint32_t kSteeredTurn = 4;

// Stands for the runtime's own work before a thread's first method, and after it.
const Instr kNoInstruction;

}  // namespace

bool isInRoutine(const Instr& instr) {
  for (const jit::Scope* scope = instr.position.scope; scope != nullptr; scope = scope->caller) {
    const vm::Method& method = *scope->method;
    if (isUsers(*method.owner)) return false;
    const std::string& owner = method.owner->name;
    if (method.isConstructor() ? owner == "java/lang/Thread" : owner == "java/io/PrintStream")
      return true;
  }
  return false;
}

Executor::Executor(World& world, ThreadId thread, const Regime* regime)
    : world_(&world),
      thread_(thread),
      own_{.phase = regime != nullptr ? Phase::Starting : Phase::Choosing},
      peer_{world.peerOf(thread)},
      regime_(regime != nullptr ? regime : &world.regimes.first()) {}

Executor::Executor(World& world, vm::Method& initializer)
    : world_(&world), thread_(0), isDry_(true), regime_(&world.regimes.first()) {
  own_.phase = Phase::Running;
  enter(initializer, {});
}

const Action& Executor::next() {
  while (!stopped_) {
    played_ = 0;
    if (++steps_ / kStepsPerTurn < world_->loopBound) {
      step();
    } else {
      cannotFollow(Action::Kind::HitBound, fmt::format("still runs after {} instructions", steps_));
    }
  }
  if (world_->heap.size() >= kMostLocations) tryPrologue("fills a large heap");
  if (!isDry_ && !isReal_) world_->checkInitialMemory();
  return action_;
}

void Executor::answer(const Value& value) {
  const bool reads = action_.kind == Action::Kind::Event && action_.event.isRead();
  if (action_.kind == Action::Kind::Event && regime_->engine() == kInterp) observeAccess();
  if (trail_ != nullptr && reads && world_->isForeign(*action_.location, thread_)) {
    trail_ = world_->extend(*trail_, *action_.location, value.bits);
  }
  answers_.push_back(value);
  stopped_ = false;
}

void Executor::end(Action::Kind kind, std::string reason) {
  if (kind >= Action::Kind::HitBound && !initializations_.empty() && !isReal_) {
    vm::Class& klass = *initializations_.back().klass;
    Initializers& initializers = world_->code.initializers();
    if (kind == Action::Kind::Unsupported || initializers.timingOf(klass) == Timing::Either) {
      initializers.giveUp(klass, reason);
    }
  }
  action_.kind = kind;
  action_.reason = std::move(reason);
  action_.event.thread = thread_;
  if (!frames_.empty()) action_.event.site = site();
  stopped_ = true;
  registers_ = {};  // They would be copied for nothing.
}

void Executor::fingerprint(std::vector<int64_t>& into) const {
  static_assert(std::has_unique_object_representations_v<Own>);
  const auto add = [&](auto... words) { (into.push_back(static_cast<int64_t>(words)), ...); };
  for (int64_t word : std::bit_cast<std::array<int64_t, sizeof(Own) / 8>>(own_)) add(word);
  // Once a guess has failed, it no longer matters which.
  const bool hasFailed = own_.hasFailedGuess != 0;
  const bool isMixed = hasFailed && regime_->form != Form::Interpreted;
  add(hasFailed ? 0 : referenceTo(regime_), isMixed ? referenceTo(regime_->speculation->root) : 0);
  add(peer_.bits, thrown_.bits, copied_, frames_.size());
  if (action_.ends()) return add(action_.kind);

  for (const Frame& frame : frames_) {
    const Routine& routine = *frame.routine;
    if (!routine.liveness) routine.liveness.emplace(*routine.graph);
    add(referenceTo(frame.block), frame.index);
    for (const Instr* live : routine.liveness->before(*frame.block, frame.index)) {
      add(registers_[frame.registers + routine.registerOf[live->id]].bits);
    }
    for (uint32_t slot = routine.firstSlot.value_or(UINT32_MAX); slot < routine.registerCount;
         slot++) {
      if (frame.block == routine.graph->entry()) add(registers_[frame.registers + slot].bits);
    }
  }
  const auto isNamed = [&](const Tally& each) { return !world_->renames(*each.klass); };
  add(answers_.size(), holds_.size(), std::ranges::count_if(allocated_, isNamed),
      initializations_.size(), mappings_.size());
  for (const Value& answer : answers_) add(answer.bits);
  for (const Hold& hold : holds_) add(hold.object, hold.depth, hold.waiters, hold.waitEntry);
  for (const Tally& each : allocated_ | std::views::filter(isNamed)) {
    add(referenceTo(each.klass), referenceTo(each.site.method), each.site.offset, each.count);
  }
  for (const Initialization& each : initializations_) {
    add(referenceTo(each.klass), each.depth, each.stage, each.thrown.bits);
  }
  for (const Mapping& mapping : mappings_) add(mapping.pages, mapping.shootdowns);
  for (const vm::Class* klass : initialized_) add(referenceTo(klass));
  if (timePassed_ == 0 || !world_->assumptions.countsTime()) return;
  add(timePassed_);
  for (const Turn& turn : turns_) {
    add(turn.timePassed, turn.progress.effects == progress.effects);
    // Dead or not, they decide whether the turn's time is taken back.
    const Frame& frame = frames_[turn.frame - 1];
    for (size_t i = 0; turn.timePassed != 0 && i < turn.header->phiCount(); i++)
      add(registers_[frame.registers + frame.routine->registerOf[turn.header->instrs[i]->id]].bits);
  }
}

void Executor::fingerprintOrder(std::vector<int64_t>& into) const {
  const auto add = [&](auto... words) { (into.push_back(static_cast<int64_t>(words)), ...); };
  const auto addEvents = [&](const EventSet& events) {
    for (EventId event : events) add(event);
    add(kNoEvent);
  };
  const auto addProgress = [&](const Progress& each, const std::vector<Hold>& holds) {
    add(each.effects, each.races, each.firstReads, each.acquisitions, each.nextEvent, holds.size());
    for (const Hold& hold : holds)
      add(hold.object, hold.depth, hold.waiters, hold.acquisition, hold.waitEntry);
  };
  for (size_t i = 0; i < registers_.size(); i++) addEvents(registers_[i].sources);
  for (const Value& answer : answers_) addEvents(answer.sources);
  for (const Initialization& each : initializations_) addEvents(each.thrown.sources);
  for (const EventSet* events : {&peer_.sources, &thrown_.sources, &control_}) addEvents(*events);
  addProgress(progress, holds_);
  for (const Turn& turn : turns_) {
    add(turn.frame, referenceTo(turn.header), turn.count, turn.wasIdle, turn.steering);
    addProgress(turn.progress, turn.holds);
  }
}

std::vector<Site> Executor::stack() const {
  std::vector<Site> sites;
  for (const Frame& frame : std::views::reverse(frames_)) {
    jit::Position at = frame.block->instrs[frame.index]->position;
    for (; at.scope != nullptr; at = {at.scope->caller, at.scope->callerOffset})
      sites.push_back({at.scope->method, at.offset});
  }
  return sites;
}

const vm::Class* Executor::findCaller(bool (*matches)(const vm::Class&)) const {
  for (const Frame& frame : std::views::reverse(frames_)) {
    const jit::Scope* scope = frame.block->instrs[frame.index]->position.scope;
    for (; scope != nullptr; scope = scope->caller) {
      if (matches(*scope->method->owner)) return scope->method->owner;
    }
  }
  return nullptr;
}

const Instr& Executor::current() const {
  return frames_.empty() ? kNoInstruction : *frames_.back().block->instrs[frames_.back().index];
}

Value Executor::valueOf(const Instr& instr) const {
  if (instr.isConst()) return {instr.imm};
  const Frame& frame = frames_.back();
  return registers_[frame.registers + frame.routine->registerOf[instr.id]];
}

Value& Executor::registerOf(const Instr& instr) {
  const Frame& frame = frames_.back();
  return registers_.edit(frame.registers + frame.routine->registerOf[instr.id]);
}

Site Executor::site() const {
  if (frames_.empty()) return {};
  jit::Position at = current().position;
  for (; at.scope != nullptr; at = {at.scope->caller, at.scope->callerOffset}) {
    const vm::Method& method = *at.scope->method;
    if (isUsers(*method.owner)) return {&method, at.offset};
  }
  return frames_.back().caller;
}

void Executor::step() {
  if (frames_.empty()) {
    if (own_.phase == Phase::Choosing) return chooseRegime();
    return own_.phase == Phase::Starting ? begin() : conclude();
  }
  const Instr& instr = current();
  switch (instr.op) {
    case Op::Select: return select();
    case Op::Load:
    case Op::Store:
    case Op::Exchange:
    case Op::FetchAdd:
    case Op::CompareExchange: return accessMemory();
    case Op::Fence:
      if (isDropped() || fence(instr.fence)) finish();
      return;
    case Op::Freeze:
      prepare(Kind::Freeze).event.value = operand(0).bits;
      return finishWith(ask(Action::Kind::Event));
    case Op::New: return finishWith(allocate(*instr.klass, 0));
    case Op::NewArray:
      control_ |= operand(0).sources;
      return finishWith(allocate(*instr.klass, operand(0).bits));
    case Op::Clone: return clone(operand(0));
    case Op::ArrayCopy: return arrayCopy();
    case Op::MonitorEnter: return enterMonitor();
    case Op::MonitorExit: return exitMonitor();
    case Op::Call: return call();
    case Op::Runtime: return callHelper();
    case Op::Caught: return finish(std::exchange(thrown_, {}));
    case Op::Keep: return passMark();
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
    case Op::Resume: return resume();
    case Op::Const:
    case Op::Param:
    case Op::Phi: frames_.back().index++; return;
    default: return compute();
  }
}

void Executor::finish(const Value& result) {
  if (current().type != jit::Type::Void) registerOf(current()) = result;
  frames_.back().index++;
  commit();
}

// What has been answered is never played back again.
void Executor::commit() {
  answers_.clear();
  played_ = copied_ = 0;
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
  if (!instr.is(Op::Compare)) return finish(result);
  finishPicked({result.bits}, result.sources);
}

void Executor::select() {
  const Instr& instr = current();
  const Value a = operand(0);
  const Value b = operand(1);
  finishPicked(operand(jit::holds(instr.cond, instr.args[0]->type, a.bits, b.bits) ? 2 : 3),
               a.sources | b.sources);
}

// For a result that a condition picks. A processor may predict that, so only stores depend on it.
void Executor::finishPicked(Value result, const EventSet& tested) {
  if (runsOnMachine() && !tested.empty()) {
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
    registers_.append(valueOf(*target.instrs[i]->args[edge]));
    sameValues &= registers_[top + i].bits == registerOf(*target.instrs[i]).bits;
  }
  const bool again = target.id <= frame.block->id;
  if (frame.routine->startsLoop[target.id] && !takeTurn(target, again, sameValues)) {
    return registers_.resize(std::min(top, registers_.size()));
  }
  for (size_t i = 0; i < phis; i++) registerOf(*target.instrs[i]) = Value(registers_[top + i]);
  registers_.resize(top);
  frame.block = &target;
  frame.index = phis;
}

// Returns whether the thread goes on. After a turn that changed nothing it need not: whatever can
// follow also follows in the execution that skips that turn. But a turn that lets go of a monitor
// and takes it again lets others in, so one of those is needed.
bool Executor::takeTurn(const jit::Block& header, bool again, bool sameValues) {
  auto turn = std::ranges::find_if(turns_, [&](const Turn& each) {
    return each.header == &header && each.frame == frames_.size();
  });
  if (turn == turns_.end()) {
    turn = turns_.insert(turn, {frames_.size(), &header});
    again = false;
  }
  const auto isSame = [](const Hold& a, const Hold& b) {
    return a.object == b.object && a.depth == b.depth && a.waiters == b.waiters;
  };
  const bool isIdle = again && sameValues && turn->progress.effects == progress.effects &&
                      std::ranges::equal(turn->holds, holds_, isSame);
  const bool yields =
      !std::ranges::equal(turn->holds, holds_, {}, &Hold::acquisition, &Hold::acquisition);
  if (isIdle && (!yields || turn->wasIdle) &&
      turn->progress.synchronisations == progress.synchronisations) {
    if (!yieldForGood(turn->holds)) return false;
    action_.since = turn->progress.nextEvent;
    end(Action::Kind::Spin);
    return false;
  }
  // Until some time has passed, the fingerprint leaves out what makes a turn idle.
  if (isIdle && turn->timePassed != 0) timePassed_ = turn->timePassed;
  turn->timePassed = timePassed_;
  turn->wasIdle = isIdle;
  // A loop that keeps finding new locations walks a structure, and ends with it.
  const bool polled =
      turn->progress.races != progress.races && turn->progress.firstReads == progress.firstReads;
  // One that takes no notice of what it reads most likely counts to an end of its own.
  const bool isSteered = std::exchange(turn->steering, control_.size()) != control_.size();
  const uint32_t weight = isSteered ? kSteeredTurn : 1;
  turn->count = again ? turn->count + (polled ? weight : 0) : 0;
  if (turn->count > kSteeredTurn * world_->loopBound) {
    end(Action::Kind::HitBound,
        fmt::format("goes round a loop more than {} times", world_->loopBound));
    return false;
  }
  turn->progress = progress;
  turn->holds = holds_;
  return true;
}

// Returns whether the thread goes on.
bool Executor::pushFrame(const Routine& routine) {
  if (frames_.size() / kFramesPerTurn >= world_->loopBound) {
    end(Action::Kind::HitBound, fmt::format("is {} calls deep", frames_.size()));
    return false;
  }
  const bool isRoutine = !isUsers(*routine.graph->method->owner) && !frames_.empty() &&
                         (frames_.back().isRoutine || isInRoutine(current()));
  frames_.push_back({&routine, routine.graph->entry(), 0, static_cast<uint32_t>(registers_.size()),
                     site(), false, isRoutine});
  registers_.resize(registers_.size() + routine.registerCount);
  commit();
  return true;
}

void Executor::popFrame() {
  registers_.resize(frames_.back().registers);
  frames_.pop_back();
  std::erase_if(turns_, [&](const Turn& turn) { return turn.frame > frames_.size(); });
}

void Executor::call() {
  control_ |= operand(0).sources;
  auto& method = *reinterpret_cast<vm::Method*>(operand(0).bits);
  if (own_.savedFrames > 0) return enterSavedFrame(method);
  std::vector<Value> arguments;
  for (size_t i = 1; i < current().args.size(); i++) arguments.push_back(operand(i));
  if (callIntrinsic(method, arguments)) return;
  if (method.isNative()) {
    return end(Action::Kind::Unsupported, "calls the native method " + method.qualifiedName());
  }
  if (method.code == nullptr) return raiseNew("java/lang/AbstractMethodError", method.name);
  enter(method, arguments);
}

void Executor::leave(const Value& result) {
  popFrame();
  if (awaitsInitializer()) return commit();
  if (!frames_.empty()) return finish(result);
  own_.phase = Phase::Ending;
  commit();
}

void Executor::raise(const Value& exception) {
  const Site origin = site();
  commit();
  for (;; popFrame()) {
    if (awaitsInitializer()) {
      initializations_.back().thrown = exception;
      return;
    }
    if (frames_.empty()) break;
    const Frame& frame = frames_.back();
    if (!current().isTerminator() && frame.block->instrs[frame.index + 1]->is(Op::Threw)) {
      thrown_ = exception;
      return finish();
    }
  }
  own_.phase = Phase::Ending;
  thrown_ = exception;
  thrownAt_ = origin;
}

Executor::Answer Executor::ask(Action::Kind kind) {
  if (played_ < answers_.size()) return answers_[played_++];
  action_.kind = kind;
  action_.event.site = site();
  action_.event.isRoutine = !frames_.empty() && frames_.back().isRoutine;
  stopped_ = true;
  return {};
}

Executor::Answer Executor::choose(uint32_t alternatives) {
  action_.alternatives = alternatives;
  action_.event.thread = thread_;
  return alternatives > 1 ? ask(Action::Kind::Choose) : Value();
}

// Gives the value that it was first called with, however often the instruction is played back.
Value Executor::remember(const Value& value) {
  if (played_ == answers_.size()) answers_.push_back(value);
  return answers_[played_++];
}

}  // namespace freezevm::lab::check
