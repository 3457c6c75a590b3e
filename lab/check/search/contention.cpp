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

bool Contention::noteUse(const Action& action, bool hasCompany) {
  const Event& access = action.event;
  Location& location = *action.location;
  if (location.id >= uses_.size()) uses_.resize(location.id + 1);
  Use& use = uses_[location.id];
  location.users.add(access.thread);
  if (access.isWrite()) location.writers.add(access.thread);
  const bool isShared = !location.writers.empty() && location.users.hasSeveral();
  if (isShared && location.field != nullptr) sharedFields_.insert(location.field);
  isStale |= isShared && std::exchange(use.wasPassed, false);
  location.raced = isShared;

  const bool blocksOnLife =
      action.guard.mask != 0 && location.offset < 0 && location.word() == Word::Life;
  const bool isStart = access.role == Event::Role::Start;
  if (hasCompany && !blocksOnLife && !isStart) {
    use.rivals.add(access.thread);
    use.isWritten |= access.isWrite();
    if (use.isWritten && use.rivals.hasSeveral() && contended_.size() < 2)
      contended_.insert(&location);
  }
  if (racyFields_.contains(location.field) && !use.wasPassedWeakly) use.isRacy = true;
  if (!use.isRacy && !synchronises(access)) {
    use.wasPassedWeakly = true;
    return false;
  }
  const bool endsTransaction =
      isShared || (!use.wasPassed && sharedFields_.contains(location.field));
  use.wasPassed |= !endsTransaction;
  return endsTransaction;
}

void Contention::noteRaces(std::span<const Touch> first, std::span<const Touch> second) {
  for (const Touch& mine : first) {
    for (const Touch& theirs :
         std::ranges::equal_range(second, mine.location, {}, &Touch::location)) {
      if (!(mine.writes || theirs.writes) || (mine.synchronises && theirs.synchronises)) continue;
      const Location& location = world_.heap.locations()[mine.location];
      if (location.field != nullptr && isUsers(*location.field->owner) &&
          (mine.isPlain || theirs.isPlain)) {
        races_[location.field].insert({mine.site, theirs.site});
      }
      Use& use = uses_[mine.location];
      isStale |= !std::exchange(use.isRacy, true);
      if (location.field != nullptr) racyFields_.insert(location.field);
      if (!hasRace_ && !use.isExcused) use.isExcused = isUnderContract(location);
      hasRace_ |= !use.isExcused || mine.isUsers || theirs.isUsers;
    }
  }
}

void Contention::noteUnfrozen(const vm::Field& field) { isWeak_ |= !isUnderContract(*field.owner); }

bool Contention::restsOnCoherence() const {
  return hasRace_ && !isLanguage(world_.model) && world_.reducesBy(Reduction::OneLocation) &&
         !isEntangled_ && contracts.empty() && contended_.size() == 1 &&
         !(*contended_.begin())->holdsReferences();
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
