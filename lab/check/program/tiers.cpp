// Which form each method runs in, and the two ways between forms in mid-method. Both go through the
// marks of the interpreted form, whose operands are all that a frame holds there.
#include <algorithm>

#include "jit/builder/builder.h"
#include "jit/placements/sites.h"
#include "lab/check/program/executor.h"

namespace freezevm::lab::check {
namespace {

void noteCall(Observations& observations, std::vector<vm::Method*>& methods, vm::Method& method) {
  if (std::ranges::find(methods, &method) != methods.end()) return;
  methods.push_back(&method);
  observations.count++;
}

}  // namespace

std::string_view Executor::engineName() const {
  switch (engines()) {
    case kInterp: return "interp";
    case kJit: return "jit";
    case kSpeculative: return "speculative";
    default: return {};
  }
}

void Executor::chooseRegime() {
  const std::vector<const Regime*> regimes = world_->regimesOf(thread_);
  const Answer choice = choose(regimes.size());
  if (!choice) return;
  regime_ = regimes[choice->bits];
  if (world_->records && !participant().isArbiter) trail_ = &world_->trails[{thread_, regime_}];
  own_.phase = Phase::Starting;
  commit();
}

// How a call of the method runs, and with whose guesses. It counts as an observation.
std::pair<Form, const Speculation*> Executor::formOf(vm::Method& method) {
  const Speculation* speculation = regime_->speculation;
  const bool isRoot = speculation != nullptr && speculation->root == &method;
  if (speculation == nullptr && world_->regimes.hasSeveral()) {
    Observations& observations = world_->regimes.observationsOf(thread_);
    if (regime_->form == Form::Compiled) {
      noteCall(observations, observations.compiled, method);
    } else if (isUsers(*method.owner)) {
      noteCall(observations, observations.interpreted, method);
    }
  }
  if (!isRoot) return {regime_->form, nullptr};
  if (speculation->loop || own_.hasFailedGuess != 0) return {Form::Interpreted, nullptr};
  return {Form::Compiled, speculation};
}

void Executor::enter(vm::Method& method, std::span<const Value> arguments) {
  const auto [form, speculation] = formOf(method);
  const Routine& routine =
      speculation != nullptr ? world_->code.of(*speculation) : world_->code.of(method, form);
  if (!pushFrame(routine)) return;
  for (const jit::Instr* instr : routine.graph->entry()->instrs) {
    if (instr->is(jit::Op::Param)) registerOf(*instr) = arguments[instr->imm];
  }
}

// Whether --drop-barrier names the current instruction by way of its interpreted callers.
bool Executor::isDropped() const {
  if (frames_.back().routine->form != Form::Interpreted) return false;
  const vm::Options& options = *world_->code.options();
  if (options.dropped.empty() || !jit::isBarrier(current())) return false;
  std::vector<vm::Place> callers;
  for (auto frame = frames_.rbegin() + 1; frame != frames_.rend(); ++frame) {
    const jit::Instr& call = *frame->block->instrs[frame->index];
    if (frame->routine->form != Form::Interpreted || !call.is(jit::Op::Call)) break;
    callers.push_back({call.position.scope->method, call.position.offset});
  }
  return jit::isDropped(current(), callers, options);
}

void Executor::passMark() {
  const auto mark = static_cast<jit::Landmark>(current().imm);
  if (mark == jit::Landmark::LoopHeader) return passLoopHeader();
  if (mark == jit::Landmark::Seen) observe();
  finish();
}

void Executor::observe() {
  if (regime_->speculation != nullptr || !world_->regimes.hasSeveral()) return;
  const jit::Instr& mark = current();
  int64_t seen = operand(0).bits;
  if (mark.args[0]->type == jit::Type::Ref) {
    seen = seen == 0 ? kAnyReceiver : referenceTo(&world_->heap.classOf(seen));
  }
  Observations& observations = world_->regimes.observationsOf(thread_);
  Seen& known = observations.record[{mark.position.scope->method, mark.position.offset}];
  if (known.insert(seen).second) observations.count++;
}

// Notes the methods during which the thread does something that another can tell.
void Executor::observeAccess() {
  const Location* location = action_.location;
  if (frames_.empty() || frames_.back().communicates || location == nullptr) return;
  const bool isShared = location->users.hasSeveral() && !location->writers.empty();
  if (!isShared || !world_->regimes.hasSeveral()) return;
  Observations& observations = world_->regimes.observationsOf(thread_);
  for (Frame& frame : frames_) {
    if (std::exchange(frame.communicates, true)) continue;
    if (observations.communicating.insert(frame.routine->graph->method).second)
      observations.count++;
  }
}

void Executor::passLoopHeader() {
  const jit::Instr& mark = current();
  const Bytecode header{mark.position.scope->method, mark.position.offset};
  const Speculation* speculation = regime_->speculation;
  if (speculation == nullptr && world_->regimes.hasSeveral() && isUsers(*header.method->owner)) {
    Observations& observations = world_->regimes.observationsOf(thread_);
    if (observations.loops.insert(header).second) observations.count++;
  }
  if (speculation == nullptr || speculation->root != header.method ||
      speculation->loop != header.offset || own_.hasFailedGuess != 0) {
    return finish();
  }
  if (own_.loopTurns < regime_->turnsBefore) {
    own_.loopTurns++;
    return finish();
  }
  std::vector<Value> slots;
  for (size_t i = 0; i < mark.args.size(); i++) slots.push_back(operand(i));
  const Routine& routine = world_->code.of(*speculation);
  popFrame();
  if (!pushFrame(routine)) return;
  const size_t first = registers_.size() - slots.size();
  for (size_t i = 0; i < slots.size(); i++) registers_.edit(first + i) = slots[i];
}

// As vm::resume.
void Executor::resume() {
  const auto& point = *reinterpret_cast<const vm::ResumePoint*>(current().imm);
  std::vector<Value> values;
  for (size_t i = 0; i < current().args.size(); i++) values.push_back(operand(i));
  own_.hasFailedGuess = 1;
  popFrame();
  std::span<const Value> rest = values;
  for (const vm::ResumeFrame& saved : point.frames) {
    const size_t count = saved.method->code->maxLocals + saved.stackDepth + 1;
    if (!restoreFrame(saved, rest.first(count), &saved == &point.frames.back())) return;
    rest = rest.subspan(count);
  }
}

// The innermost frame stands at its mark, and any other at its call, whose arguments are gone.
bool Executor::restoreFrame(const vm::ResumeFrame& saved, std::span<const Value> slots,
                            bool innermost) {
  const Routine& routine = world_->code.of(*saved.method, Form::Interpreted);
  const auto& places = innermost ? routine.frames : routine.callsAt;
  if (!routine.frames.contains(saved.offset) || !places.contains(saved.offset)) {
    end(Action::Kind::Unsupported,
        "fails a guess where the interpreter has no frame, in " + saved.method->qualifiedName());
    return false;
  }
  if (!pushFrame(routine)) return false;
  const jit::Instr& mark = *routine.frames.at(saved.offset);
  for (size_t i = 0; i < slots.size(); i++) {
    const jit::Instr& slot = i + 1 < slots.size() ? *mark.args[i] : *mark.args.back();
    if (!slot.isConst()) registerOf(slot) = slots[i];
  }
  const jit::Instr* place = places.at(saved.offset);
  frames_.back().block = place->block;
  frames_.back().index = place->block->indexOf(place);
  return true;
}

}  // namespace freezevm::lab::check
