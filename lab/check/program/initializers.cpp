#include "lab/check/program/initializers.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "jit/builder/type_tests.h"
#include "jit/ir/evaluate.h"
#include "lab/check/program/bytecode_scan.h"
#include "lab/check/program/executor.h"
#include "vm/heap/strings.h"
#include "vm/loading/resolve.h"
#include "vm/runtime.h"

namespace freezevm::lab::check {
namespace {

// A longer initialiser builds tables, and is no holder.
constexpr size_t kMostActionsOfHolder = 2000;

std::string_view packageOf(std::string_view className) {
  return className.substr(0, className.rfind('/') + 1);
}

// No code can name it but that of the class around it, as with the body of an enum's constant.
bool isAnonymous(const vm::Class& klass) {
  return klass.name.back() != '$' && klass.name[klass.name.find_last_not_of("0123456789")] == '$';
}

// A string's hash and a class's reflective data are the same whoever fills them in.
bool isCache(const Location& location) {
  const vm::Field* field = location.field;
  return field != nullptr &&
         (field->owner->name == "java/lang/String" || field->owner->name == "java/lang/Class");
}

Reach reachOfConflict(const Location& location) {
  return location.field != nullptr && isUsers(*location.field->owner) ? Reach::Program
                                                                      : Reach::Library;
}

// Whether it holds the same for whoever reads it, however deep they look.
bool isConstant(const vm::Field& field) {
  const auto isValue = [](const vm::Field& each) {
    return each.isFinal() &&
           (each.descriptor.size() == 1 || each.descriptor == "Ljava/lang/String;" ||
            each.descriptor == "Ljava/lang/Class;");
  };
  if (!field.is(bytecode::kEnum)) return isValue(field) || field.is(bytecode::kSynthetic);
  return std::ranges::all_of(
      field.owner->fields, [&](const vm::Field& each) { return each.isStatic() || isValue(each); });
}

// An enum that has run early may yet be left to the search, which then makes other constants.
void forgetConstants(const vm::Class& klass) {
  for (const std::string_view name : {"enumConstants", "enumConstantDirectory"}) {
    if (const vm::Field* cache = klass.mirror->klass()->findField(name))
      poke(referenceTo(klass.mirror) + cache->offset, jit::Width::Ref, 0);
  }
}

// For an initialiser whose dry run has not got to its end: how far it could reach by static fields.
// Doubt puts it in the search.
Reach reachOfBytecode(vm::Method& initializer) {
  Reach reach = Reach::Nowhere;
  for (const vm::Field* field : staticsUsedBy(initializer)) {
    const vm::Class& owner = *field->owner;
    if (owner.name == "java/lang/System" && field->name == "out") return Reach::Process;
    if (&owner != initializer.owner && isUsers(owner) && !isConstant(*field))
      reach = Reach::Program;
  }
  return reach;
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

Initializers::Initializers(Harness& harness, std::string_view testClass)
    : harness_(harness), package_(packageOf(testClass)) {}

Initializers::~Initializers() = default;

Initializers::Entry& Initializers::entryOf(vm::Class& klass) {
  const auto [known, isNew] = entries_.try_emplace(&klass);
  Entry& entry = known->second;
  if (!isNew) return entry;
  entry.isSettled =
      !isUsers(klass) || klass.file == nullptr || klass.state != vm::ClassState::Linked;
  if (entry.isSettled) return entry;
  dryRuns_.push_back(&klass);
  const auto isUsable = [&](vm::Class* each) { return isUsableInDryRun(*each); };
  try {
    if (std::ranges::all_of(initializedBefore(klass), isUsable) &&
        initializerOf(klass) != nullptr) {
      dryRun(klass, entry);
    }
  } catch (...) {
    entry.reach = std::max(entry.reach, Reach::Library);
    dryRuns_.pop_back();
    throw;
  }
  dryRuns_.pop_back();
  return entry;
}

void Initializers::dryRun(vm::Class& klass, Entry& entry) {
  if (!dryCode_) dryCode_ = std::make_unique<Code>(harness_, std::nullopt, Classes::Tested);
  Regimes regimes(*dryCode_, vm::Engine::Interpreter);
  Inquiry inquiry{harness_};
  World world{Model::Jmm, inquiry, *dryCode_, regimes};
  Executor executor(world, *initializerOf(klass));
  std::unordered_map<const Location*, int64_t> memory;
  size_t actions = 0;
  for (; entry.reach == Reach::Nowhere && executor.next().kind == Action::Kind::Event; actions++) {
    const Action& action = executor.pending();
    int64_t value = 0;
    if (const Location* location = action.location) {
      int64_t& content = memory.try_emplace(location, location->initial).first->second;
      if (action.event.isWrite()) {
        executor.progress.effects +=
            std::exchange(content, action.event.value) != action.event.value;
      }
      value = content;
      watchAccess(klass, *location, action.event.isWrite() && action.event.isObservable());
    }
    executor.answer({value});
  }
  if (entry.reach != Reach::Nowhere) return;
  const Action& ending = executor.pending();
  entry.runsLong = ending.kind == Action::Kind::HitBound;
  if (ending.kind >= Action::Kind::HitBound) {
    entry.unfollowed = ending.reason;
    noteReach(reachOfBytecode(*initializerOf(klass)));
  } else if (ending.kind != Action::Kind::Return) {
    noteReach(Reach::Program);
  } else if (packageOf(klass.name) == package_ &&
             !klass.is(bytecode::kEnum | bytecode::kSynthetic)) {
    entry.publishes |= world.heap.hasFreshObjects() && !executor.hasRealObjects() &&
                       actions < kMostActionsOfHolder;
  }
}

void Initializers::watchAccess(vm::Class& klass, const Location& location, bool writes) {
  const vm::Field* field = location.field;
  if (location.creator != kSetUp || isCache(location)) return;
  if (field != nullptr && field->isStatic() && (field->owner == &klass || field->isFinal())) return;
  const Place place(location.object, location.offset);
  if (writes || written_.contains(place)) return noteReach(reachOfConflict(location));
  const auto [first, last] = readers_.equal_range(place);
  if (first != last && std::prev(last)->second.klass == &klass) return;
  readers_.emplace(place,
                   Reader{&klass, reachOfConflict(location), location.width, location.initial});
}

bool Initializers::isInDryRun(const vm::Class& klass) const {
  return std::ranges::count(dryRuns_, &klass) > 0;
}

void Initializers::noteReach(Reach reach) { raiseReach(*dryRuns_.back(), reach); }

bool Initializers::isUsableInDryRun(vm::Class& klass) {
  vm::Class& user = *dryRuns_.back();
  if (&klass == &user) return true;
  if (isAnonymous(klass) && initializerOf(klass) == nullptr && klass.super == &user) return true;
  // Two threads that enter a circle of initialisers at different places can deadlock.
  const bool closesCircle = isInDryRun(klass);
  Entry& used = entryOf(klass);
  if (std::ranges::count(used.dependents, &user) == 0) used.dependents.push_back(&user);
  if (closesCircle) noteReach(Reach::Library);
  if (!closesCircle && (used.isSettled || used.reach == Reach::Nowhere)) runForReal(klass);
  if (!used.isSettled) {
    noteReach(used.reach);
    entries_[&user].publishes |= used.publishes;
  }
  if (!used.failure.empty()) noteReach(Reach::Program);
  return entries_[&user].reach == Reach::Nowhere;
}

// Returns whether that moves some class into the search.
bool Initializers::raiseReach(vm::Class& klass, Reach reach) {
  Entry& entry = entries_[&klass];
  if (entry.isSettled || entry.reach >= reach) return false;
  bool moves = std::exchange(entry.reach, reach) == Reach::Nowhere;
  for (vm::Class* dependent : entry.dependents) moves |= raiseReach(*dependent, reach);
  return moves;
}

Timing Initializers::timingOf(vm::Class& klass) {
  if (klass.fromLibrary) return Timing::Early;
  const Entry& entry = entryOf(klass);
  if (entry.isSettled) return Timing::Early;
  // jcstress runs all its rounds but the first with the class initialised.
  if (entry.reach == Reach::Library && !harness_.isProgram()) return Timing::Either;
  if (entry.reach != Reach::Nowhere) return Timing::InSearch;
  return entry.publishes ? Timing::Either : Timing::Early;
}

void Initializers::noteWrite(const Location& location) {
  const Place place(location.object, location.offset);
  if (!written_.insert(place).second) return;
  bool moves = false;
  for (auto [reader, last] = readers_.equal_range(place); reader != last; ++reader) {
    moves |= raiseReach(*reader->second.klass, reader->second.conflict);
  }
  if (moves) revise();
}

void Initializers::runForReal(vm::Class& klass) {
  Entry& entry = entryOf(klass);
  if (klass.isInitialized() || !entry.failure.empty()) return;
  entry.ranEarly = true;
  if (vm::Object* thrown = vm::initializeClass(harness_.thread(), &klass).exception) {
    entry.failure = describeException(harness_.thread(), thrown);
    raiseReach(klass, Reach::Program);  // Only the first thread to use it gets the cause.
  } else if (!entry.unfollowed.empty() && &klass != first_) {
    notes_.push_back(
        fmt::format("{} was initialised before the actors, not at its first use: it {}.",
                    klass.javaName(), entry.unfollowed));
  }
  for (const auto& [other, each] : entries_) {
    if (!each.isSettled && other->is(bytecode::kEnum)) forgetConstants(*other);
  }
  harness_.realRuns().finish(isUsers(klass));
}

bool Initializers::runEarly(vm::Class& klass) {
  if (klass.isInitialized()) return true;
  runForReal(klass);
  bool moves = timingOf(klass) == Timing::InSearch;
  // The part that no dry run has seen may have used a class that was left to the search.
  for (auto& [other, entry] : entries_) {
    if (entry.isSettled || entry.ranEarly || !other->isInitialized() ||
        timingOf(*other) != Timing::InSearch) {
      continue;
    }
    if (entry.reach > Reach::Library && &klass != first_) {
      throw unsupported(fmt::format("the initialiser of {} cannot be followed, and needs {}",
                                    klass.javaName(), other->javaName()));
    }
    entry.isSettled = moves = true;
  }
  if (moves) revise();
  return klass.isInitialized();
}

void Initializers::giveUp(vm::Class& klass, std::string_view why) {
  Entry& entry = entryOf(klass);
  const Reach bearable = &klass == first_ ? Reach::Program : Reach::Library;
  if (entry.reach > bearable || !entry.failure.empty()) return;
  if (vm::Method* initializer = initializerOf(klass);
      initializer != nullptr && reachOfBytecode(*initializer) > bearable)
    return;
  settle(klass, entry.reach == Reach::Nowhere ? "" : why);
  revise();
}

void Initializers::settle(vm::Class& klass, std::string_view why) {
  Entry& entry = entryOf(klass);
  entry.isSettled = true;
  entry.unfollowed = why;
  if (why.empty() || (!klass.isInitialized() && &klass != first_)) return;
  notes_.push_back(fmt::format("{} was initialised before the actors, not at its first use: it {}.",
                               klass.javaName(), why));
}

// By the values, since the prologue's natives write too.
void Initializers::reviewReads() {
  for (const auto& [place, reader] : readers_) {
    const auto [object, offset] = place;
    if (isInRealMemory(offset) && peek(object + offset, reader.width) != reader.value)
      raiseReach(*reader.klass, reader.conflict);
  }
}

bool Initializers::isUsableInPrologue(vm::Class& klass) {
  if (klass.fromLibrary) return runEarly(klass);
  if (const auto known = entries_.find(&klass);
      known == entries_.end() || !known->second.isUsedInPrologue)
    reviewReads();
  if (timingOf(klass) == Timing::InSearch || !runEarly(klass)) return false;
  settleWithWhatItUses(klass);
  return true;
}

void Initializers::settleWithWhatItUses(vm::Class& klass) {
  Entry& entry = entryOf(klass);
  if (std::exchange(entry.isUsedInPrologue, true)) return;
  entry.isSettled = true;
  for (auto& [other, used] : entries_) {
    if (std::ranges::count(used.dependents, &klass) > 0) settleWithWhatItUses(*other);
  }
}

void Initializers::leaveToPrologue(vm::Class& klass) {
  for (const vm::Field& field : klass.fields) {
    if (field.isStatic())
      poke(field.offset, jit::widthOf(field.kind), valueBeforeInitializer(field));
  }
  klass.state = vm::ClassState::Initialized;
  Entry& entry = entryOf(klass);
  entry.isSettled = entry.isUsedInPrologue = true;
}

void Initializers::takeForFirst(vm::Class& klass, bool isNeededNow) {
  first_ = &klass;
  if (timingOf(klass) != Timing::InSearch) {
    settle(klass, {});
  } else if (isNeededNow) {
    settle(klass, "has to be instantiated first");
  }
}

void Initializers::revise() {
  revisions_++;
  throw Restart::Query;
}

std::string Initializers::failureOf(const vm::Class& klass) const {
  const auto known = entries_.find(const_cast<vm::Class*>(&klass));
  const bool isKnown = known != entries_.end() && !known->second.failure.empty();
  return isKnown ? known->second.failure : "an exception during the set-up";
}

std::vector<vm::Class*> initializedBefore(const vm::Class& klass) {
  if (klass.isInterface() || klass.super == nullptr) return {};
  std::vector<vm::Class*> found = {klass.super};
  addDefaultInterfaces(klass, found);
  return found;
}

int64_t valueBeforeInitializer(const vm::Field& field) {
  const uint16_t constant = field.info->constantValue;
  const vm::Slot value = constant == 0 ? 0 : vm::resolveConstant(*field.owner, constant).value;
  return jit::narrowed(jit::widthOf(field.kind), static_cast<int64_t>(value));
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
