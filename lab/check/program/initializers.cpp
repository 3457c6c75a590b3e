// Reads initialisers' bytecode. Running one in the search is always right, so doubt means that.
#include "lab/check/program/initializers.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/opcodes.h"
#include "lab/check/program/unsupported.h"
#include "vm/heap/strings.h"
#include "vm/loading/resolve.h"
#include "vm/runtime.h"

namespace freezevm::lab::check {
namespace {

using bytecode::Opcode;

std::string_view packageOf(std::string_view className) {
  return className.substr(0, className.rfind('/') + 1);
}

bool isEveryday(const vm::Method& method) {
  const std::string_view package = packageOf(method.owner->name);
  if (method.owner->name == "java/lang/Class") return method.name == "desiredAssertionStatus";
  return package == "java/lang/" || package == "java/util/" ||
         package == "java/util/concurrent/atomic/";
}

// Library methods that act on threads or on the process.
bool actsOnTheWorld(const vm::Method& method) {
  const std::string& owner = method.owner->name;
  if (owner == "java/lang/Thread" || owner == "java/lang/ThreadLocal") {
    return !method.isConstructor() && method.name != "withInitial";
  }
  if (owner == "java/lang/System") return method.name == "exit" || method.name.starts_with("set");
  return packageOf(owner) == "java/util/concurrent/" &&
         (method.name == "execute" || method.name == "submit" || method.name.ends_with("Async") ||
          method.name.starts_with("invoke") || method.name.starts_with("schedule"));
}

void addDefaultInterfaces(const vm::Class& type, std::vector<vm::Class*>& found) {
  const auto isDefault = [](const vm::Method& each) {
    return !each.isAbstract() && !each.isStatic();
  };
  for (vm::Class* direct : type.interfaces) {
    addDefaultInterfaces(*direct, found);
    if (std::ranges::any_of(direct->methods, isDefault) && std::ranges::count(found, direct) == 0) {
      found.push_back(direct);
    }
  }
}

}  // namespace

class Initializers::Surveyor {
 public:
  Surveyor(vm::Class& klass, bool near) : klass_(klass), near_(near) {}

  Survey run() {
    survey_.needs = initializedBefore(klass_);
    follow(initializerOf(klass_));
    for (size_t i = 0; i < methods_.size(); i++) {
      vm::Method& method = *methods_[i];
      if (vm::verify(method) != nullptr) continue;
      survey_.noticeable |= near_ && method.isSynchronized() && method.isStatic();
      bytecode::forEachInstruction(method.code->bytes, [&](const auto& at) { look(method, at); });
      if (i + 1 == methods_.size() && near_ && callsBack_) followWhatWasMade();
    }
    return std::move(survey_);
  }

 private:
  static bool isOpaque(const vm::Class& klass) { return klass.fromLibrary && !klass.isHidden(); }

  void follow(vm::Method* method) {
    if (method != nullptr && method->code != nullptr && followed_.insert(method).second) {
      methods_.push_back(method);
    }
  }

  void followWhatWasMade() {
    for (const vm::Class* made : std::exchange(made_, {})) {
      for (; !isOpaque(*made); made = made->super) {
        for (vm::Method& method : made->methods) {
          if (method.isInheritable() && !method.isConstructor()) follow(&method);
        }
      }
    }
  }

  void need(vm::Class& other) {
    if (&other != &klass_ && std::ranges::count(survey_.needs, &other) == 0) {
      survey_.needs.push_back(&other);
    }
  }

  void look(vm::Method& method, const bytecode::Instruction& at) {
    bytecode::forEachTarget(at, [&](uint32_t target) { survey_.loops |= target <= at.offset; });
    if (at.op == Opcode::Getstatic || at.op == Opcode::Putstatic) {
      const vm::Resolved<vm::Field> field = vm::resolveField(method, at.op, at.operand);
      if (field) lookAtStatic(*field, at.op == Opcode::Putstatic);
    } else if (isBetween(at.op, Opcode::Invokevirtual, Opcode::Invokedynamic)) {
      const vm::CallTarget target = vm::resolveCall(method, at);
      if (target.error == nullptr) lookAtCall(target);
    } else if (at.op == Opcode::New) {
      const vm::Resolved<vm::Class> made = vm::resolveInstantiable(*method.owner, at.operand);
      if (!made) return;
      need(*made);
      made_.push_back(made.value);
      survey_.makesObjects = true;
    }
    survey_.makesObjects |= at.op == Opcode::Newarray || at.op == Opcode::Anewarray;
    survey_.noticeable |= near_ && at.op == Opcode::Monitorenter;
  }

  void lookAtStatic(const vm::Field& field, bool writes) {
    vm::Class& owner = *field.owner;
    if (&owner == &klass_ || owner.isHidden()) return;
    if (owner.fromLibrary) {
      survey_.noticeable |= near_ && owner.name == "java/lang/System";
      return;
    }
    need(owner);
    // The tables that compilers make for switches look at nothing but the constants' ordinals.
    const bool isTable = klass_.is(bytecode::kSynthetic);
    const bool leadsToState =
        field.kind == vm::Kind::Reference && field.descriptor != "Ljava/lang/String;";
    survey_.noticeable |= writes || !field.isFinal() || (near_ && leadsToState && !isTable);
  }

  void lookAtCall(const vm::CallTarget& target) {
    vm::Method& callee = *target.method;
    if (!isOpaque(*callee.owner)) {
      if (callee.isStatic()) need(*callee.owner);
      callsBack_ |= target.dispatch != vm::Dispatch::Direct;
      return follow(&callee);
    }
    callsBack_ |= !callee.isConstructor();
    survey_.reachesFar |= !isEveryday(callee);
    survey_.noticeable |= near_ && actsOnTheWorld(callee);
  }

  vm::Class& klass_;
  bool near_;
  Survey survey_;
  std::vector<vm::Method*> methods_;
  std::set<const vm::Method*> followed_;
  std::vector<const vm::Class*> made_;
  bool callsBack_ = false;  // Some call may reach any method of an object that was made.
};

Initializers::Initializers(vm::Thread& thread, std::string_view testClass)
    : thread_(thread), package_(packageOf(testClass)) {}

bool Initializers::isNear(const vm::Class& klass) const {
  return packageOf(klass.name) == package_;
}

Initializers::Survey& Initializers::surveyOf(vm::Class& klass) {
  const auto [known, isNew] = surveys_.try_emplace(&klass);
  if (!isNew) return known->second;
  const bool settled = klass.fromLibrary || klass.isHidden() || klass.file == nullptr ||
                       klass.state != vm::ClassState::Linked;
  return known->second = settled ? Survey{.settled = true} : Surveyor(klass, isNear(klass)).run();
}

// It has the class itself only if initialisers go round in a circle.
std::set<vm::Class*> Initializers::ledToBy(vm::Class& klass) {
  std::set<vm::Class*> found;
  for (std::vector work = surveyOf(klass).needs; !work.empty();) {
    vm::Class* next = work.back();
    work.pop_back();
    const Survey& survey = surveyOf(*next);
    if (survey.settled || !found.insert(next).second) continue;
    work.insert(work.end(), survey.needs.begin(), survey.needs.end());
  }
  return found;
}

Timing Initializers::timingOf(vm::Class& klass) {
  if (klass.fromLibrary || surveyOf(klass).settled) return Timing::Early;
  if (const auto known = timings_.find(&klass); known != timings_.end()) return known->second;
  std::set<vm::Class*> involved = ledToBy(klass);
  involved.insert(&klass);
  Timing timing = Timing::Early;
  for (vm::Class* each : involved) {
    const Survey& survey = surveyOf(*each);
    const bool isWritten = isNear(*each) && !each->is(bytecode::kEnum | bytecode::kSynthetic);
    // Two threads that enter a circle of initialisers at different places can deadlock.
    if (survey.noticeable || (isWritten && ledToBy(*each).contains(each))) {
      timing = Timing::InSearch;
    } else if (isWritten && survey.makesObjects && !survey.reachesFar) {
      timing = std::max(timing, Timing::Either);
    }
  }
  return timings_[&klass] = timing;
}

bool Initializers::mayRunLong(vm::Class& klass) {
  return surveyOf(klass).loops || std::ranges::any_of(ledToBy(klass), [&](vm::Class* each) {
           return surveyOf(*each).loops;
         });
}

bool Initializers::runEarly(vm::Class& klass) {
  if (klass.isInitialized()) return true;
  if (failures_.contains(&klass)) return false;
  std::set<vm::Class*> involved = ledToBy(klass);
  involved.insert(&klass);
  noteRealRun();
  vm::Object* thrown = vm::initializeClass(thread_, &klass).exception;
  if (thrown == nullptr) return true;
  const std::string failure = describeException(thread_, thrown);
  for (vm::Class* each : involved) {
    if (each->state != vm::ClassState::Failed) continue;
    failures_.emplace(each, failure);
    surveyOf(*each).noticeable = true;  // Only the first thread to use it gets the cause.
  }
  if (surveyOf(klass).settled) return false;
  timings_.clear();
  throw Revised();
}

std::string Initializers::failureOf(const vm::Class& klass) const {
  const auto known = failures_.find(&klass);
  return known != failures_.end() ? known->second : "an exception during the set-up";
}

void Initializers::settleEarly(vm::Class& klass, std::string_view why) {
  if (timingOf(klass) == Timing::InSearch) {
    notes_.push_back(
        fmt::format("{} was initialised before the actors, not at its first use: it {}.",
                    klass.javaName(), why));
  }
  for (vm::Class* each : ledToBy(klass)) surveyOf(*each).settled = true;
  surveyOf(klass).settled = true;
  timings_.clear();
}

std::vector<vm::Class*> initializedBefore(const vm::Class& klass) {
  if (klass.isInterface() || klass.super == nullptr) return {};
  std::vector<vm::Class*> found = {klass.super};
  addDefaultInterfaces(klass, found);
  return found;
}

vm::Method* initializerOf(const vm::Class& klass) {
  vm::Method* initializer = klass.declaredMethod("<clinit>", "()V");
  return initializer != nullptr && initializer->isStatic() ? initializer : nullptr;
}

std::string describeException(vm::Thread& thread, vm::Object* exception) {
  if (exception->klass()->name == "java/lang/ExceptionInInitializerError") {
    const vm::Result cause = vm::call(thread, "java/lang/Throwable", "getCause",
                                      "()Ljava/lang/Throwable;", {vm::toSlot(exception)});
    if (cause.exception == nullptr && cause.value != 0) exception = cause.as<vm::Object*>();
  }
  const vm::Result text = vm::call(thread, "java/lang/Object", "toString", "()Ljava/lang/String;",
                                   {vm::toSlot(exception)});
  const bool described = text.exception == nullptr && text.value != 0;
  return described ? vm::toUtf8(text.as<vm::Object*>()) : exception->klass()->javaName();
}

}  // namespace freezevm::lab::check
