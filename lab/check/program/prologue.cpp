#include "lab/check/program/prologue.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <utility>

#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

// It runs once, and so may run this many times as long as a thread of the search.
constexpr size_t kLongerThanSearch = 10;

// The library's own field, whatever a subclass calls its fields.
const vm::Field* descriptorOf(const vm::Class& klass) {
  return klass.fromLibrary || klass.super == nullptr ? klass.findField("fd")
                                                     : descriptorOf(*klass.super);
}

// Whether the object is, or has, the descriptor of a standard stream, a device or a pipe. What
// those give is no file's content, and is gone once it has been read.
bool isStream(vm::Object* object) {
  const vm::Field* descriptor = object != nullptr ? descriptorOf(*object->klass()) : nullptr;
  if (descriptor == nullptr) return false;
  if (descriptor->kind != vm::Kind::Int)
    return isStream(object->at<vm::Object*>(descriptor->offset));
  const int32_t number = object->at<int32_t>(descriptor->offset);
  struct stat status{};
  return fstat(number, &status) == 0 &&
         (number <= STDERR_FILENO || !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)));
}

}  // namespace

Prologue::Prologue(Harness& harness, const Limits& limits, std::string why)
    : why_(std::move(why)),
      code_(harness, vm::Options(), Classes::Real),
      regimes_(code_, vm::Engine::Interpreter),
      inquiry_{harness, {.loopBound = limits.loopBound * kLongerThanSearch}},
      world_{.model = Model::Sc, .inquiry = inquiry_, .code = code_, .regimes = regimes_},
      executor_(world_, 0, &regimes_.first()) {
  executor_.isReal_ = true;
  inquiry_.assumptions.distrustLongWaits();  // Nobody is there to end one.
}

void Prologue::run() {
  try {
    while (perform(nextAction())) {
    }
    const Action& ending = executor_.pending();
    if (ending.kind == Action::Kind::HitBound) {
      throw Stop{Cutoff::Bound,
                 world_.sentence(ending.event, ending.reason) + "; raise --loop-bound"};
    }
    if (ending.kind == Action::Kind::Unsupported)
      throw unsupported(world_.sentence(ending.event, ending.reason));
    if (ending.kind != Action::Kind::Start)
      throw unsupported("main " + why_ + ", and may then spin or block for ever");
    frames_ = executor_.saveFrames();
  } catch (Stop& stop) {
    failure_ = std::move(stop);
  }
  for (const Location& word : world_.heap.locations()) {
    if (!isInRealMemory(word.offset) && word.initial != 0) words_.push_back(&word);
  }
}

// What makes a search start again has been noted by then, and bears only on what is yet to run.
const Action& Prologue::nextAction() {
  for (;;) {
    try {
      return executor_.next();
    } catch (Restart) {
      continue;
    }
  }
}

// Returns whether the thread goes on.
bool Prologue::perform(const Action& action) {
  if (action.kind != Action::Kind::Event) return false;
  int64_t value = 0;
  if (action.location != nullptr) {
    Location& location = *action.location;
    value = location.initial;
    if (action.event.isWrite()) {
      executor_.progress.effects += value != action.event.value;
      value = location.initial = action.event.value;
      if (isInRealMemory(location.offset))
        poke(location.object + location.offset, location.width, value);
    } else if (!action.accepts(value)) {
      return false;
    }
    if (location.holdsReferences()) keep(value);
  }
  executor_.answer({value});
  return true;
}

// The collector does not see the executor's registers.
void Prologue::keep(Reference object) {
  if (object != 0 && kept_.insert(object).second) world_.harness.keep(realObject(object));
}

void Prologue::handOver(World& world) const {
  if (failure_) throw Stop(failure_);
  for (const Location* word : words_)
    world.heap.locate(word->object, word->offset, word->width).initial = word->initial;
  world.assumptions.adopt(inquiry_.assumptions);
  world.assumptions.note(fmt::format(
      "Until its first thread, main ran once and for real: it {}. An outcome that needs other "
      "files, or other readings of the clock there, is missing.",
      why_));
  if (isLanguage(world.model))
    world.assumptions.note(
        "No final field that main had set by then was taken to show its default value.");
}

// Returns only if it is too late for one.
void Executor::tryPrologue(std::string_view deed) {
  Harness& harness = world_->harness;
  const bool isAlone = !isDry_ && harness.isProgram() && harness.participants().size() == 1;
  if (isAlone && harness.prologue() == nullptr) {
    harness.runPrologue(world_->inquiry.limits, fmt::format("{} at {}", deed, describe(site())));
  }
}

void Executor::cannotFollow(Action::Kind kind, std::string reason) {
  end(kind, std::move(reason));
  tryPrologue(action_.reason);
}

// Returns whether this is the prologue, which then stops before the current instruction.
bool Executor::endsPrologue() {
  if (isReal_ && !initializations_.empty()) {
    end(Action::Kind::Unsupported,
        "starts a thread or exits in an initialiser, after something that has to run for real");
  } else if (isReal_) {
    ask(Action::Kind::Start);
  }
  return isReal_;
}

void Executor::callInPrologue(vm::Method& method, std::span<const Value> arguments) {
  if (!isReal_)
    return cannotFollow(Action::Kind::Unsupported,
                        "calls the native method " + method.qualifiedName());
  for (size_t i = 0; i < arguments.size(); i++) {
    const bool refers = current().args[i + 1]->type == jit::Type::Ref;
    if (refers && isStream(realObject(arguments[i].bits)))
      return end(Action::Kind::Unsupported, "reads a standard stream, a device or a pipe");
  }
  callForReal(method, arguments);
}

Executor::Answer Executor::allocateForReal(vm::Class& klass, int32_t length) {
  if (played_ < answers_.size()) return answers_[played_++];
  vm::Thread& thread = world_->harness.thread();
  const vm::Result made = newRealObject(thread, klass, length);
  if (made.exception != nullptr) {
    end(Action::Kind::Unsupported, "gets " + describeException(thread, made.exception));
    return {};
  }
  return remember({world_->harness.keep(made.as<vm::Object*>())});
}

// The interpreted form marks all that a frame holds before each call, the arguments included.
std::vector<SavedFrame> Executor::saveFrames() const {
  std::vector<SavedFrame> frames;
  for (const Frame& frame : frames_) {
    const Routine& routine = *frame.routine;
    const uint32_t offset = frame.block->instrs[frame.index]->position.offset;
    SavedFrame& saved = frames.emplace_back(SavedFrame{routine.graph->method, offset});
    const std::span marked = routine.frames.at(offset)->args;
    const auto save = [&](const jit::Instr* slot) {
      saved.slots.push_back(slot->isConst()
                                ? slot->imm
                                : registers_[frame.registers + routine.registerOf[slot->id]].bits);
    };
    const size_t locals = saved.method->code->maxLocals;
    std::ranges::for_each(marked.first(locals), save);
    save(marked.back());
    for (const jit::Instr* slot : marked.subspan(locals, marked.size() - locals - 1)) {
      const bool isSecondHalf = !saved.stack.empty() && (saved.stack.back() == jit::Type::I64 ||
                                                         saved.stack.back() == jit::Type::F64);
      saved.stack.push_back(isSecondHalf ? jit::Type::Void : slot->type);
      save(slot);
    }
  }
  return frames;
}

// In the place of the main thread's beginning.
void Executor::continuePrologue() {
  const Prologue& prologue = *world_->harness.prologue();
  prologue.handOver(*world_);
  const Executor& real = prologue.executor();
  own_.clock = real.own_.clock;
  own_.clockRead = real.own_.clockRead;
  own_.phase = real.own_.phase;
  own_.savedFrames = prologue.frames().size();
  holds_ = real.holds_;
  progress.acquisitions = real.progress.acquisitions;
  thrown_ = real.thrown_;
  thrownAt_ = real.thrownAt_;
  if (own_.savedFrames > 0) enterSavedFrame(*prologue.frames().front().method);
}

// In the place of the call that made the next frame.
void Executor::enterSavedFrame(vm::Method& callee) {
  const std::vector<SavedFrame>& frames = world_->harness.prologue()->frames();
  const SavedFrame& saved = frames[frames.size() - own_.savedFrames];
  if (saved.method != &callee) {
    return end(Action::Kind::Unsupported,
               "cannot go on in " + saved.method->qualifiedName() + ", which ran for real");
  }
  const auto [form, speculation] = formOf(callee);
  if (!pushFrame(world_->code.of(saved, form, speculation))) return;
  size_t next = registers_.size() - saved.slots.size();
  for (int64_t bits : saved.slots) registers_.edit(next++) = {bits};
  own_.savedFrames--;
}

}  // namespace freezevm::lab::check
