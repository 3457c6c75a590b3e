// Calls: finding or guessing the method that one reaches, and inlining or calling it.
#include <algorithm>

#include "jit/builder/translator.h"
#include "jit/ir/fold.h"
#include "vm/execution/layout.h"
#include "vm/loading/hierarchy.h"
#include "vm/vm.h"

namespace freezevm::jit {
namespace {

// A receiver that is rarer than this is left to the ordinary call.
constexpr float kWorthAGuard = 0.25F;

// Null if the call would fail.
vm::Method* selected(vm::Class& receiver, const vm::CallTarget& target) {
  if (!receiver.isSubtypeOf(*target.named)) return nullptr;
  vm::Method* method = vm::selectMethod(receiver, *target.method).value;
  return method == nullptr || method->isAbstract() ? nullptr : method;
}

}  // namespace

void Translator::invoke(const Instruction& at) {
  const vm::CallTarget target = vm::resolveCall(method_, at);
  if (target.error != nullptr) return fail(target.error);
  vm::Method& callee = *target.method;
  markFrame();
  const Slots arguments = popSlots(callee.argumentSlots);
  if (callee.isStatic()) {
    initialize(*callee.owner);
  } else {
    nullChecked(arguments[0]);
  }
  if (target.checksReceiver) {
    requireInstance(arguments[0], *target.named, vm::Fault::IncompatibleReceiver);
  }
  markSeen(target.dispatch == vm::Dispatch::Direct ? graph_.null() : arguments[0]);
  Instr* result = target.dispatch == vm::Dispatch::Direct ? invokeDirect(callee, arguments)
                                                          : invokeDispatched(target, arguments);
  if (emit_.path && callee.returnKind != vm::Kind::Void) push(result);
}

Instr* Translator::invokeDispatched(const vm::CallTarget& target, const Slots& arguments) {
  Instr* receiver = arguments[0];
  if (const Knowledge known = emit_.path.about(receiver); known.exact) {
    if (vm::Method* callee = selected(*known.klass, target))
      return invokeDirect(*callee, arguments);
  }
  if (emit_.path && !emit_.path.cold) noteChoice({}, target.named);
  const Guesses guesses = guessTargets(target, receiver);
  const bool resumes = guesses.complete && compilation_.mayGuess;
  std::vector<Arm> arms;
  for (const Guess& guess : guesses.list) {
    // A test that leads to a call only pays if it also tells the class to the code that follows.
    const bool tellsClass = resumes && !guess.classes.empty();
    if (!tellsClass && !shouldInline(*guess.method, siteOf(*guess.method, arguments))) continue;
    Fork fork = testGuess(guess, target, receiver);
    emit_.path = std::move(fork.yes);
    Instr* result = invokeDirect(*guess.method, arguments);
    arms.push_back({emit_.leave(), result});
    emit_.path = std::move(fork.no);
  }
  if (resumes && !arms.empty()) {
    resume(arguments);
  } else {
    Instr* result = call(*target.method, selectMethod(target, receiver), arguments);
    arms.push_back({emit_.leave(), result});
  }
  return emit_.join(std::move(arms));
}

Translator::Guesses Translator::guessTargets(const vm::CallTarget& target, Instr* receiver) const {
  if (compilation_.literal || emit_.path.cold) return {};
  Guesses seen = guessFromProfile(target, receiver);
  if (seen.complete) return seen;

  vm::Class* root = emit_.path.about(receiver).klass;
  if (root == nullptr || !root->isSubtypeOf(*target.named)) root = target.named;
  if (root->isArray()) return {};
  if (vm::Class* only = vm::uniqueConcreteSubtype(*root)) {
    if (vm::Method* callee = selected(*only, target)) return {{{callee, {only}, 1}}, true};
  }
  if (vm::Method* only = vm::uniqueImplementation(*root, *target.method)) {
    return {{{only, {}, 1}}, true};
  }
  return seen;
}

Translator::Guesses Translator::guessFromProfile(const vm::CallTarget& target,
                                                 Instr* receiver) const {
  const vm::CallProfile* counts = profile_ ? profile_->callAt(offset_) : nullptr;
  if (counts == nullptr) return {};
  // The profile serves every caller of this method, and this one may know better.
  const vm::Class* bound = emit_.path.about(receiver).klass;
  std::vector<std::pair<uint64_t, vm::Class*>> rows;
  uint64_t left = counts->others;
  Guesses guesses{.complete = left == 0};
  for (const auto& row : counts->receivers) {
    vm::Class* klass = row.klass;
    if (klass == nullptr || (bound != nullptr && !klass->isSubtypeOf(*bound))) continue;
    left += rows.emplace_back(std::max<uint64_t>(row.count, 1), klass).first;
  }
  std::sort(rows.rbegin(), rows.rend());
  for (const auto& [count, klass] : rows) {
    vm::Method* callee = selected(*klass, target);
    if (callee == nullptr) return {};
    const float share = count == left ? 1 : std::min(static_cast<float>(count) / left, 0.999F);
    if (!guesses.complete && share < kWorthAGuard) break;
    left -= count;
    if (!guesses.list.empty() && guesses.list[0].method == callee) {
      guesses.list[0].classes.push_back(klass);
      guesses.list[0].probability = share;
    } else {
      guesses.list.push_back({callee, {klass}, share});
    }
  }
  guesses.complete &= !guesses.list.empty();
  return guesses;
}

Fork Translator::testGuess(const Guess& guess, const vm::CallTarget& target, Instr* receiver) {
  if (guess.classes.empty()) {
    Fork fork = emit_.branch(Cond::Equal, selectMethod(target, receiver),
                             constantOf(graph_, guess.method), guess.probability);
    fork.yes.learn(receiver, declaredAs(guess.method->owner));
    return fork;
  }
  std::vector<Path> matches;
  for (vm::Class* klass : guess.classes) {
    const float probability = klass == guess.classes.back() ? guess.probability : 0.6F;
    Fork fork = hasClass(emit_, receiver, *klass, probability);
    matches.push_back(std::move(fork.yes));
    emit_.path = std::move(fork.no);
  }
  Path others = emit_.leave();
  emit_.join(std::move(matches));
  return {emit_.leave(), std::move(others)};
}

Instr* Translator::selectMethod(const vm::CallTarget& target, Instr* receiver) {
  vm::Method& named = *target.method;
  if (target.dispatch == vm::Dispatch::Virtual) {
    return emit_.metadata(emit_.classOf(receiver),
                          vm::kClassVtable + named.vtableIndex * sizeof(void*));
  }
  Instr* klass = emit_.classOf(receiver);
  Instr* slot = emit_.access(Op::Load, Area::Metadata, Width::I64, klass,
                             vm::kClassItable + named.itableSlot * sizeof(void*));
  slot->order = vm::Order::Opaque;
  Instr* entry = emit_.add(slot);
  Instr* declared = constantOf(graph_, &named);
  Fork hit = emit_.branch(Cond::Equal, emit_.metadata(entry, vm::kItableDeclared), declared, 1);
  emit_.path = std::move(hit.no);
  Instr* found =
      mayThrow(emit_.runtime(Helper::SelectInterfaceMethod, Type::I64, {klass, declared}));
  Path miss = std::exchange(emit_.path, std::move(hit.yes));
  Instr* cached = emit_.metadata(entry, vm::kItableTarget);
  return emit_.join(std::vector<Arm>{{emit_.leave(), cached}, {std::move(miss), found}});
}

CallSite Translator::siteOf(const vm::Method& callee, const Slots& arguments) const {
  const auto isNew = [](const Instr* value) { return value != nullptr && value->is(Op::New); };
  CallSite site{scope_,
                emit_.path.cold,
                std::nullopt,
                std::any_of(arguments.begin(), arguments.end(), isNew),
                compilation_.inlinedInstructions,
                compilation_.profileOf(callee)};
  const vm::CallProfile* counts = profile_ ? profile_->callAt(offset_) : nullptr;
  if (counts != nullptr && profile_->invocations > 0) {
    site.frequency = frequency_ * counts->total() / profile_->invocations;
  }
  return site;
}

Instr* Translator::invokeDirect(vm::Method& callee, const Slots& arguments) {
  if (!emit_.path) return nullptr;
  if (const std::optional<Instr*> result = intrinsic(callee, arguments)) return *result;
  return inlineOrCall(callee, arguments);
}

Instr* Translator::inlineOrCall(vm::Method& callee, const Slots& arguments) {
  if (!emit_.path) return nullptr;
  const CallSite site = siteOf(callee, arguments);
  History* history = compilation_.request.history;
  const bool mayInline =
      !compilation_.literal && (history == nullptr || history->mayInline(callee));
  if (!mayInline || !shouldInline(callee, site)) {
    return call(callee, constantOf(graph_, &callee), arguments);
  }
  const BytecodeFlow& flow =
      compilation_.inlinedFlows.try_emplace(&callee, *callee.code, std::nullopt).first->second;
  Translator inlined(compilation_, callee, flow, this, site.frequency.value_or(frequency_));
  Instr* result = inlined.enter(arguments);
  emit_.position = {scope_, offset_};
  return result;
}

// Gives null for a void method, as inlining does.
Instr* Translator::call(vm::Method& named, Instr* callee, const Slots& arguments,
                        const vm::VectorRoutine* routine) {
  Instr* instr = emit_.make(Op::Call, typeOf(named.returnKind), {callee});
  instr->method = &named;
  instr->imm = reinterpret_cast<intptr_t>(routine);
  for (Instr* argument : arguments) {
    if (argument != nullptr) instr->args.push_back(argument);
  }
  describe(instr, declaredAs(*method_.owner, bytecode::returnType(named.descriptor)));
  mayThrow(emit_.add(instr));
  return instr->type == Type::Void ? nullptr : instr;
}

}  // namespace freezevm::jit
