// JLS 12.4.2, for the classes that are initialised in the search. Each has a word in the place of
// its lock and state, as in vm/execution/initialization.cpp. The instruction that needs the class
// is run again after each stage, and after the initialiser returns or throws.
#include <fmt/core.h>

#include <algorithm>

#include "lab/check/program/executor.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

// The word starts as 0.
constexpr int64_t kInitializing = 1;
constexpr int64_t kInitialized = 2;
constexpr int64_t kErroneous = 4;

Location& stateOf(Heap& heap, const vm::Class& klass) {
  return heap.word(referenceTo(klass.mirror), Word::ClassState);
}

}  // namespace

// The quick test. Until the thread has read the class's word, it says no.
bool Executor::hasInitialized(vm::Class& klass) {
  if (isDry_) return world_->code.initializers().isUsableInDryRun(klass);
  if (isReal_) return world_->code.initializers().isUsableInPrologue(klass);
  if (!world_->code.initializesInSearch(klass)) return world_->code.initializers().runEarly(klass);
  return std::ranges::count(initialized_, &klass) > 0;
}

// Returns whether this is a dry run that has found the initialiser to be noticeable.
bool Executor::endsDryRun(Reach reach) {
  if (!isDry_ || reach == Reach::Nowhere) return false;
  world_->code.initializers().noteReach(reach);
  end(Action::Kind::Exit);
  return true;
}

// Whether the current instruction has claimed a class.
bool Executor::awaitsInitializer() const {
  return !initializations_.empty() && initializations_.back().depth == frames_.size();
}

// Takes one step. Returns true, having asked nothing, once the thread may use the class.
bool Executor::initialize(vm::Class& klass) {
  if (!awaitsInitializer()) return claim(klass);
  continueInitialization();
  return false;
}

bool Executor::claim(vm::Class& klass) {
  if (hasInitialized(klass)) return true;
  if (endsDryRun(Reach::Library)) return false;
  if (std::ranges::count(initializations_, &klass, &Initialization::klass) > 0) return true;
  if (!world_->code.initializesInSearch(klass)) {
    end(Action::Kind::Unsupported,
        fmt::format("needs {}, whose initialiser throws {}", klass.javaName(),
                    world_->code.initializers().failureOf(klass)));
    return false;
  }
  if (isReal_) {
    world_->code.initializers().leaveToPrologue(klass);
    initializations_.push_back({&klass, frames_.size()});
    commit();
    return false;
  }
  // An access by address would otherwise see what an early run has left in them.
  for (const vm::Field& field : klass.fields) {
    if (field.isStatic()) locateStatic(field, jit::widthOf(field.kind));
  }
  Location& word = stateOf(world_->heap, klass);
  Answer state = readWord(word, vm::Order::Volatile, Role::Initialise, Guard::none(kInitializing));
  if (state && state->bits == 0) {
    state = readWord(word, vm::Order::Volatile, Role::Initialise, Guard::none(kInitializing), true);
  }
  if (!state) return false;
  if (state->bits == kErroneous) {
    raiseNew(bytecode::kNoClassDefFoundError, "Could not initialize class " + klass.javaName());
    return false;
  }
  if (state->bits == kInitialized) {
    initialized_.push_back(&klass);
  } else if (writeWord(word, {kInitializing}, vm::Order::Volatile, Role::Initialise, true)) {
    initializations_.push_back({&klass, frames_.size()});
  } else {
    return false;
  }
  commit();
  return false;
}

void Executor::continueInitialization() {
  const size_t own = initializations_.size() - 1;
  const vm::Class& klass = *initializations_[own].klass;
  const std::vector<vm::Class*> earlier = initializedBefore(klass);
  const uint32_t stage = initializations_[own].stage;
  if (initializations_[own].thrown.bits != 0 || stage > earlier.size()) {
    return concludeInitialization();
  }
  if (stage < earlier.size() && !claim(*earlier[stage])) return;
  initializations_[own].stage++;
  if (stage == earlier.size() && initializerOf(klass) != nullptr) enter(*initializerOf(klass), {});
}

void Executor::concludeInitialization() {
  vm::Class& klass = *initializations_.back().klass;
  Value thrown = initializations_.back().thrown;
  vm::Thread& thread = world_->harness.thread();
  if (isReal_ && thrown.bits != 0) {
    return end(Action::Kind::Unsupported,
               fmt::format("needs {}, whose initialiser throws {}", klass.javaName(),
                           describeException(thread, realObject(thrown.bits))));
  }
  if (thrown.bits != 0 &&
      !world_->heap.classOf(thrown.bits).isSubtypeOf(*klass.vm.load("java/lang/Error"))) {
    vm::Class& type = *klass.vm.load("java/lang/ExceptionInInitializerError");
    const auto make = [&] { return vm::construct(thread, type, "(Ljava/lang/Throwable;)V", {0}); };
    const Value wrapper{static_cast<int64_t>(runOnce({referenceTo(&type)}, true, make).value)};
    if (!write(wrapper, {type.findField("cause")->offset, jit::Width::Ref}, thrown)) return;
    thrown = wrapper;
  }
  const Value state{thrown.bits != 0 ? kErroneous : kInitialized};
  if (!writeWord(stateOf(world_->heap, klass), state, vm::Order::Volatile, Role::Initialise))
    return;
  initializations_.pop_back();
  if (thrown.bits != 0) return raise(thrown);
  initialized_.push_back(&klass);
  commit();
}

}  // namespace freezevm::lab::check
