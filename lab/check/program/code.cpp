// Compiles each method once, and numbers the values that running it has to keep.
#include "lab/check/program/code.h"

#include <fmt/core.h>

#include <algorithm>

#include "jit/builder/builder.h"
#include "jit/placements/lowering.h"
#include "lab/check/program/prologue.h"
#include "vm/runtime.h"

namespace freezevm::lab::check {
namespace {

void noteInstruction(Routine& routine, const jit::Instr& instr) {
  if (instr.type != jit::Type::Void) routine.registerOf[instr.id] = routine.registerCount++;
  if (instr.is(jit::Op::Call))
    routine.calls |= !instr.method->isNative() || !instr.args[0]->isConst();
  if (routine.form != Form::Interpreted) return;
  if (instr.is(jit::Op::Call)) routine.callsAt[instr.position.offset] = &instr;
  if (instr.is(jit::Op::Keep) && static_cast<jit::Landmark>(instr.imm) == jit::Landmark::Frame) {
    routine.frames[instr.position.offset] = &instr;
  }
}

void numberValues(Routine& routine) {
  const jit::Graph& graph = *routine.graph;
  routine.registerOf.resize(graph.instrCount());
  routine.startsLoop.resize(graph.blocks.size());
  for (const jit::Block* block : graph.blocks) {
    for (const jit::Instr* instr : block->instrs) noteInstruction(routine, *instr);
    for (const jit::Block* successor : block->succs) {
      if (successor->id <= block->id) routine.startsLoop[successor->id] = true;
    }
  }
}

}  // namespace

class Code::Past final : public jit::History {
 public:
  Past(Code& code, const std::optional<Guesses>& guesses, Routine& routine, bool continuesPrologue)
      : code_(code), guesses_(guesses), routine_(routine), continuesPrologue_(continuesPrologue) {}

  // Code that is not optimised gains nothing by it, so there an initialiser waits until it is due.
  bool hasInitialized(vm::Class& klass) override {
    if (code_.classes_ >= Classes::Tested && isUsers(klass)) return false;
    if (code_.initializesInSearch(klass)) return false;
    if (routine_.form == Form::Compiled) return code_.initializers().runEarly(klass);
    return klass.isInitialized() || vm::initializeIfTrivial(klass);
  }

  const vm::Profile* profileOf(const vm::Method& method) override {
    if (!guesses_) return nullptr;
    const auto [known, isNew] = profiles_.try_emplace(&method);
    if (isNew) known->second = guesses_->profileOf(method);
    return known->second.get();
  }

  bool mayInline(const vm::Method& method) override {
    // The call of a saved frame's method has to be there, to enter that frame.
    if (continuesPrologue_ &&
        std::ranges::count(code_.harness_.prologue()->frames(), &method, &SavedFrame::method) > 0) {
      return false;
    }
    return intrinsicFor(method) == nullptr;
  }

  void note(const jit::Choice& choice) override {
    if (routine_.form == Form::Compiled) routine_.choices.push_back(choice);
  }

 private:
  Code& code_;
  const std::optional<Guesses>& guesses_;
  Routine& routine_;
  bool continuesPrologue_;
  std::map<const vm::Method*, std::unique_ptr<vm::Profile>> profiles_;
};

const Routine& Code::of(vm::Method& method, Form form) {
  auto& routines = routines_[static_cast<size_t>(form)];
  if (const auto known = routines.find(&method); known != routines.end()) return known->second;
  return routines.emplace(&method, make({.root = &method}, form)).first->second;
}

const Routine& Code::of(const Speculation& speculation) {
  if (!speculation.loop && !speculation.guesses) return of(*speculation.root, Form::Compiled);
  if (!speculation.routine) speculation.routine.emplace(make(speculation, Form::Compiled));
  return *speculation.routine;
}

const Routine& Code::of(const SavedFrame& frame, Form form, const Speculation* speculation) {
  const std::tuple key(&frame, form, speculation);
  if (const auto known = continuations_.find(key); known != continuations_.end())
    return known->second;
  Speculation what{.root = frame.method, .loop = frame.offset};
  if (speculation != nullptr) what.guesses = speculation->guesses;
  return continuations_.emplace(key, make(what, form, &frame)).first->second;
}

Routine Code::make(const Speculation& what, Form form, const SavedFrame* frame) {
  Routine routine{.form = form};
  Past past(*this, what.guesses, routine, frame != nullptr);
  std::span<const jit::Type> stack;
  if (frame != nullptr) stack = frame->stack;
  const jit::Request request{.method = what.root,
                             .loopEntry = what.loop,
                             .entryStack = stack,
                             .speculate = what.guesses.has_value(),
                             .classInit = jit::ClassInit::Run,
                             .history = &past};
  if (form == Form::Literal || !options_) {
    routine.graph = jit::buildGraph(harness_.thread(), request, {}, jit::Reading::Literal);
  } else if (form == Form::Interpreted) {
    routine.graph =
        jit::buildGraph(harness_.thread(), request, *options_, jit::Reading::Interpreted);
    jit::placeAsInterpreter(*routine.graph, *options_);
  } else {
    routine.graph = jit::compileToIr(harness_.thread(), request, *options_);
  }
  harness_.realRuns().finish();  // The compiler may have linked a call site.
  numberValues(routine);
  if (what.loop) {
    routine.firstSlot = routine.registerCount;
    routine.registerCount += what.root->code->maxLocals + 1 + stack.size();
  }
  return routine;
}

const Intrinsic* Code::intrinsicOf(const vm::Method& method) {
  const auto [known, isNew] = intrinsics_.try_emplace(&method);
  if (isNew) known->second = intrinsicFor(method);
  return known->second;
}

bool Code::initializesInSearch(vm::Class& klass) {
  if (classes_ == Classes::Tested) return initializers().isInDryRun(klass);
  const Timing timing = initializers().timingOf(klass);
  const bool staysCold = classes_ == Classes::Cold && timing == Timing::Either;
  differsWhenWarm_ |= staysCold;
  return timing == Timing::InSearch || staysCold;
}

std::string describe(const Site& site) {
  if (site.method == nullptr) return "an unknown place";
  const int line = site.method->lineAt(site.offset);
  const std::string_view file = site.method->owner->file->sourceFile;
  if (line < 0 || file.empty())
    return fmt::format("{}@{}", site.method->qualifiedName(), site.offset);
  return fmt::format("{}:{}", displayText(file), line);
}

}  // namespace freezevm::lab::check
