#include "lab/check/search/contention.h"

#include <algorithm>

#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

// The JDK's locks, latches, futures, blocking queues and executors, with their nested classes, by
// the start of their names within java.util.concurrent.
constexpr std::string_view kSynchronizers[] = {
    "locks/AbstractOwnable", "locks/AbstractQueued", "locks/Reentrant", "FutureTask",
    "CompletableFuture",     "CountedCompleter",     "ForkJoin",        "ThreadPoolExecutor",
    "ScheduledThreadPool",   "ArrayBlockingQueue",   "LinkedBlocking",  "PriorityBlockingQueue",
    "SynchronousQueue",      "LinkedTransferQueue",  "DelayQueue",      "DelayScheduler"};

bool isSynchronizer(const vm::Class& klass) {
  constexpr std::string_view kPackage = "java/util/concurrent/";
  if (!klass.fromLibrary || !klass.name.starts_with(kPackage)) return false;
  const std::string_view name = std::string_view(klass.name).substr(kPackage.size());
  return std::ranges::any_of(kSynchronizers, [&](auto start) { return name.starts_with(start); });
}

bool isOneNumber(const Heap& heap, const Location& location) {
  return !location.holdsReferences() && !heap.isAnonymous(location.object);
}

}  // namespace

bool isUsersAccess(const Executor& executor) {
  const Action& action = executor.pending();
  const jit::Scope* scope = action.event.instr->position.scope;
  if (scope != nullptr && isUsers(*scope->method->owner)) return true;
  // A synchronizer's fields are private, but anyone can have an array like a ForkJoinPool's.
  if (action.location->field != nullptr || !action.location->holdsReferences()) return false;
  const vm::Class* caller = executor.findCaller(
      [](const vm::Class& klass) { return isUsers(klass) || isSynchronizer(klass); });
  return caller == nullptr || isUsers(*caller);
}

bool Contention::synchronises(const Event& access) const {
  const Model model = world_.model;
  if (model == Model::Sc || access.isVolatile()) return true;
  // No thread can tell in which order the process's words change, but by their values.
  if (access.role == Event::Role::Output || access.role == Event::Role::Time) return true;
  const bool isOrdered = access.acquires() || access.releases();
  if (isOrdered && (model == Model::Armv8 || model == Model::Alpha)) return true;
  // Nobody can tell when a monitor was released, except by waiting for it.
  return access.role == Event::Role::Monitor && (isOrdered || access.completes);
}

bool Contention::noteUse(const Action& action, Location& location, bool hasCompany) {
  const Event& access = action.event;
  if (location.id >= uses_.size()) uses_.resize(location.id + 1);
  Use& use = uses_[location.id];
  location.users.add(access.thread);
  if (access.isWrite()) location.writers.add(access.thread);
  location.raced = !location.writers.empty() && location.users.hasSeveral();
  if (use.kind == nullptr) use.kind = &kindOf(location);
  Kind& kind = *use.kind;
  kind.isShared |= location.raced;
  isStale |= kind.isShared && std::exchange(kind.wasPassed, false);

  const bool blocksOnLife =
      action.guard.mask != 0 && location.offset < 0 && location.word() == Word::Life;
  const bool isStart = access.role == Event::Role::Start;
  if (hasCompany && !blocksOnLife && !isStart) {
    use.rivals.add(access.thread);
    use.isWritten |= access.isWrite();
    if (use.isWritten && use.rivals.hasSeveral() && contended_.size() < 2)
      contended_.insert(&location);
  }
  if (!kind.isRacy && !synchronises(access)) return false;
  kind.wasPassed = !kind.isShared;
  return kind.isShared;
}

Contention::Kind& Contention::kindOf(const Location& location) {
  if (location.field != nullptr) return kinds_[{referenceTo(location.field), 0}];
  if (location.creator == kSetUp) return kinds_[{0, location.id}];
  return kinds_[{referenceTo(&world_.heap.classOf(location.object)), location.offset}];
}

bool Contention::takesForPrivate(std::span<const Touch> touches) {
  const auto isShared = [&](const Touch& touch) { return uses_[touch.location].kind->isShared; };
  if (std::ranges::any_of(touches, isShared)) return false;
  for (const Touch& touch : touches) uses_[touch.location].kind->wasPassed = true;
  return true;
}

void Contention::noteRace(const Touch& mine, const Touch& theirs) {
  const Location& location = world_.heap.locations()[mine.location];
  if (location.field != nullptr && (mine.isPlain || theirs.isPlain) &&
      isUsers(*location.field->owner)) {
    races_[location.field].insert({mine.site, theirs.site});
  }
  Use& use = uses_[mine.location];
  isStale |= !std::exchange(use.kind->isRacy, true);
  if (!hasRace_ && !use.isExcused) use.isExcused = isUnderContract(location);
  hasRace_ |= !use.isExcused || mine.isUsers || theirs.isUsers;
}

void Contention::noteSpin(std::span<const Touch> touches) {
  for (const Touch& touch : touches) {
    if (!touch.writes && !touch.synchronises)
      isStale |= !std::exchange(uses_[touch.location].kind->isRacy, true);
  }
}

void Contention::noteUnfrozen(const vm::Field& field) { isWeak_ |= !isUnderContract(*field.owner); }

bool Contention::restsOnCoherence() const {
  return hasRace_ && !isLanguage(world_.model) && world_.reducesBy(Reduction::OneLocation) &&
         !isEntangled_ && contracts.empty() && contended_.size() == 1 &&
         isOneNumber(world_.heap, **contended_.begin());
}

bool Contention::isUnderContract(const vm::Class& klass) {
  if (!world_.assumptions.allowsContracts || klass.vm.library() != vm::Library::Jdk ||
      !isSynchronizer(klass)) {
    return false;
  }
  const std::string dotted = klass.javaName();
  contracts.insert(dotted.substr(0, dotted.find('$')));
  return true;
}

// A field of a synchronizer, or an element of a ForkJoinPool's queues.
bool Contention::isUnderContract(const Location& location) {
  // A lock's owner is the user's to set, in a subclass.
  if (location.field != nullptr && location.field->name == "exclusiveOwnerThread" &&
      isUsers(world_.heap.classOf(location.object)))
    return false;
  if (location.field != nullptr) return isUnderContract(*location.field->owner);
  if (location.object == 0 || location.offset < vm::kElementsOffset) return false;
  const vm::Class* element = world_.heap.classOf(location.object).element;
  return element != nullptr && element->name.find("/ForkJoin") != std::string::npos &&
         isUnderContract(*element);
}

}  // namespace freezevm::lab::check
