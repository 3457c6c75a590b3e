// Everything that blocks: monitors, waiting and parking. Each is an update of one word by a read
// that accepts only some values. No wait ends for no reason, and a timed one may end at any moment.
#include <algorithm>

#include "jit/builder/type_tests.h"
#include "lab/check/program/executor.h"
#include "vm/threads/parking.h"

namespace freezevm::lab::check {
namespace {

constexpr std::string_view kNotOwner = "java/lang/IllegalMonitorStateException";
constexpr std::string_view kNotOwnerText = "current thread is not owner";
constexpr std::string_view kInterrupted = "java/lang/InterruptedException";

// Above kHeld, a monitor's word has a bit for each thread in its wait set, and then one for each
// that has left it unnotified. A waiter has both if it may time out and then be interrupted: that
// wait throws, so it matters whether it left before a notification.
constexpr int64_t kWaiters = ((int64_t{1} << kMaxThreads) - 1) << 1;
constexpr int kLeftShift = 32;

// The bits of a Thread's parkWord.
constexpr int64_t kPermit = 1;
constexpr int64_t kWaking = 2;  // By an interrupt.

int64_t waiterBit(size_t thread) { return kHeld << (thread + 1); }

int64_t withLeftBits(int64_t waiters) { return waiters | waiters << kLeftShift; }

Location& wordOf(Heap& heap, const Value& object) {
  return heap.locate(object.bits, vm::kLockOffset, jit::Width::I32);
}

}  // namespace

Executor::Hold* Executor::holdOn(Reference object) {
  const auto hold = std::ranges::find(holds_, object, &Hold::object);
  return hold == holds_.end() ? nullptr : &*hold;
}

// Takes the monitor, and gives its old word.
Executor::Answer Executor::acquire(const Value& object, Guard guard) {
  Location& word = wordOf(world_->heap, object);
  Action& test =
      prepareAccess(Event::Kind::Read, word, object.sources, vm::Order::Acquire, Role::Monitor);
  test.event.atomic = true;
  test.guard = guard;
  Answer old = ask(Action::Kind::Event);
  if (!old) return old;
  Event& set =
      prepareAccess(Event::Kind::Write, word, object.sources, vm::Order::Acquire, Role::Monitor)
          .event;
  set.atomic = set.completes = true;
  set.value = old->bits | kHeld;
  return ask(Action::Kind::Event) ? old : Answer();
}

bool Executor::release(const Value& object, int64_t word) {
  Event& event = prepareAccess(Event::Kind::Write, wordOf(world_->heap, object), object.sources,
                               vm::Order::Release, Role::Monitor)
                     .event;
  event.atomic = true;
  event.value = word;
  return ask(Action::Kind::Event).has_value();
}

// Compiled code tries its compare-and-exchange even on a monitor that it holds already.
bool Executor::reenter(const Value& object, vm::Order order) {
  if (!runsOnMachine()) return true;
  prepareAccess(Event::Kind::Read, wordOf(world_->heap, object), object.sources, order,
                Role::Runtime)
      .event.atomic = true;
  return ask(Action::Kind::Event).has_value();
}

// A thread that spins for ever does not keep the monitors that it lets go of in each turn.
bool Executor::yieldForGood(std::span<const Hold> before) {
  for (size_t i = 0; i < holds_.size(); i++) {
    const Hold& hold = holds_[i];
    const int64_t word = hold.waiters | hold.waitEntry;
    if (hold.acquisition != before[i].acquisition && !release({hold.object}, word)) return false;
  }
  return true;
}

void Executor::enterMonitor() {
  const Value object = operand(0);
  if (Hold* hold = holdOn(object.bits)) {
    if (!reenter(object, vm::Order::Acquire)) return;
    hold->depth++;
  } else {
    if (world_->heap.classOf(object.bits).isSubtypeOf(world_->harness.threadClass())) {
      learn(Fact::IsLocked, object.bits);
    }
    const Answer word = acquire(object, Guard::none(kHeld));
    if (!word) return;
    holds_.push_back({object.bits, 1, word->bits, ++progress.acquisitions});
  }
  finish();
}

void Executor::exitMonitor() {
  const Value object = operand(0);
  Hold* hold = holdOn(object.bits);
  if (hold == nullptr) return raiseNew(kNotOwner, kNotOwnerText);
  if (!(hold->depth > 1 ? reenter(object, vm::Order::Opaque) : release(object, hold->waiters))) {
    return;
  }
  hold->depth--;
  std::erase_if(holds_, [](const Hold& each) { return each.depth == 0; });
  finish();
}

// The waiters that an interrupt may have woken. Empty while the thread has to stop.
std::optional<int64_t> Executor::interruptedAmong(int64_t waiters) {
  int64_t found = 0;
  for (size_t thread = 0; thread < kMaxThreads; thread++) {
    if ((waiters & waiterBit(thread)) == 0) continue;
    const Value waiter{world_->peerOf(thread)};
    if (!holds(Fact::IsInterrupted, waiter.bits)) continue;
    const Answer flag = read(waiter, threadField("interrupted"), flagOrder());
    if (!flag) return {};
    if (flag->bits != 0) found |= waiterBit(thread);
  }
  return found;
}

// Gives the monitor's word after a notification. Empty while the thread has to stop.
std::optional<int64_t> Executor::wake(int64_t word, bool all) {
  const std::optional<int64_t> interrupted = interruptedAmong(word);
  if (!interrupted) return {};
  const int64_t timed = word & word >> kLeftShift & kWaiters;
  for (int64_t left = *interrupted | timed; left != 0; left &= left - 1) {
    const Answer hasLeft = choose(2);
    if (!hasLeft) return {};
    if (hasLeft->bits != 0) word = (word | withLeftBits(left & -left)) ^ (left & -left);
  }
  int64_t woken = word & kWaiters;
  if (const int count = std::popcount(static_cast<uint64_t>(woken)); !all && count > 1) {
    const Answer choice = choose(count);
    if (!choice) return {};
    for (int64_t skipped = 0; skipped < choice->bits; skipped++) woken &= woken - 1;
    woken &= -woken;
  }
  return word & ~withLeftBits(woken);
}

void Executor::notify(const Value& object, bool all) {
  Hold* hold = holdOn(object.bits);
  if (hold == nullptr) return raiseNew(kNotOwner, kNotOwnerText);
  const std::optional<int64_t> word = wake(hold->waiters, all);
  if (!word) return;
  if (std::exchange(hold->waiters, *word) != *word) progress.effects++;
  finish();
}

// A thread's last act, with its own monitor held.
bool Executor::notifyAtEnd(int64_t word) {
  const std::optional<int64_t> woken = wake(word, true);
  return woken && release(peer_, *woken);
}

void Executor::wait(const Value& object, int64_t nanos) {
  const bool expires = nanos != vm::kForever && mayExpire(nanos);
  Hold* hold = holdOn(object.bits);
  if (hold == nullptr) return raiseNew(kNotOwner, kNotOwnerText);
  const std::optional<bool> interruptedBefore = takeInterrupt();
  if (!interruptedBefore) return;
  if (*interruptedBefore) return raiseNew(kInterrupted);
  const int64_t waiting = waiterBit(thread_);
  const int64_t entry = expires && mayBeInterrupted() ? withLeftBits(waiting) : waiting;
  if (!release(object, hold->waiters | entry)) return;

  // A thread that can be interrupted has two words to watch, so it polls.
  const size_t poll = played_;
  const Value since = remember({progress.nextEvent});
  const bool polls = expires || mayBeInterrupted();
  const Answer word = acquire(object, Guard::none(polls ? kHeld : kHeld | waiting));
  if (!word) return;
  const bool notified = (word->bits & withLeftBits(waiting)) == 0;
  const std::optional<bool> interrupted = notified ? false : takeInterrupt();
  if (!interrupted) return;
  const bool timesOut = !notified && !*interrupted;
  if (timesOut && !expires) {
    if (release(object, word->bits)) pollAgain(poll, since);
    return;
  }
  if (timesOut && !passTime(nanos)) return;
  // This changes nothing that the instruction has asked, so it may be played back.
  hold->waiters = word->bits & ~withLeftBits(waiting);
  hold->acquisition = ++progress.acquisitions;
  hold->waitEntry = entry;
  if (notified) progress.effects++;
  if (*interrupted) return raiseNew(kInterrupted);
  finish();
}

// After a look that found nothing. Where states are merged that is a cycle, and elsewhere a spin.
void Executor::pollAgain(size_t answersBefore, const Value& since) {
  if (world_->mergesStates) return answers_.resize(answersBefore);
  action_.since = static_cast<EventId>(since.bits);
  end(Action::Kind::Spin);
}

// jcstress waits half a minute for the actor of a Termination test.
bool Executor::isEndless(int64_t nanos) const {
  const bool isAwaited = world_->harness.testsTermination() && thread_ == 0 && !isDry_;
  return nanos >= (isAwaited ? 30'000 * kNanosPerMilli : kCentury);
}

bool Executor::mayExpire(int64_t nanos) {
  return !isEndless(nanos) && world_->assumptions.mayExpire(nanos);
}

void Executor::sleep(int64_t nanos) {
  if (isEndless(nanos)) {
    if (!mayBeInterrupted()) return end(Action::Kind::Stuck);
    Location& flag = locate(peer_.bits, threadField("interrupted"));
    if (!readWord(flag, flagOrder(), Role::Program, Guard::any(1))) return;
  }
  const std::optional<bool> interrupted = takeInterrupt();
  if (interrupted == true) raiseNew(kInterrupted, "sleep interrupted");
  if (interrupted == false && passTime(nanos)) finish();
}

Member Executor::threadField(std::string_view name) const {
  const vm::Field& field = *world_->harness.threadClass().findField(name);
  return {field.offset, jit::widthOf(field.kind)};
}

bool Executor::mayBeInterrupted() {
  const bool wasInSetUp = locate(peer_.bits, threadField("interrupted")).initial != 0;
  if (wasInSetUp) learn(Fact::IsInterrupted, peer_.bits);
  return holds(Fact::IsInterrupted, peer_.bits);
}

// The engines read the flag as a volatile. The language orders nothing by finding it clear, which
// is why the loop of JLS 17.3 may sleep for ever.
vm::Order Executor::flagOrder() const {
  return runsOnMachine() ? vm::Order::Volatile : vm::Order::Opaque;
}

// These two are empty while the thread has to stop.
std::optional<bool> Executor::isInterrupted() {
  if (!mayBeInterrupted()) return false;
  const Answer set = read(peer_, threadField("interrupted"), flagOrder());
  if (!set) return {};
  control_ |= set->sources;
  if (set->bits != 0 && !runsOnMachine() && !fence(vm::Fence::Acquire)) return {};
  return set->bits != 0;
}

std::optional<bool> Executor::takeInterrupt() {
  const std::optional<bool> set = isInterrupted();
  if (set == true && !write(peer_, threadField("interrupted"), {}, vm::Order::Volatile)) return {};
  return set;
}

// Gives the old value of a thread's parkWord, of which it keeps and sets these bits.
Executor::Answer Executor::updateParkWord(const Value& thread, Guard guard, int64_t kept,
                                          int64_t set) {
  Location& word = locate(thread.bits, threadField("parkWord"));
  Answer old = readWord(word, vm::Order::Volatile, Role::Program, guard, true);
  if (!old) return old;
  const Value changed{(old->bits & kept) | set};
  return writeWord(word, changed, vm::Order::Volatile, Role::Program, true) ? old : Answer();
}

void Executor::interrupt(const Value& thread) {
  learn(Fact::IsInterrupted, thread.bits);
  // The JDK's own code has set the flag already.
  const bool sets = world_->harness.threadClass().vm.library() == vm::Library::Small;
  if (sets && !write(thread, threadField("interrupted"), {1}, vm::Order::Volatile)) return;
  if (updateParkWord(thread, {}, kPermit, kWaking)) finish();
}

// As a thread is started: HotSpot has nowhere to keep a permit before that, and freezevm has.
// Returns false while this thread has to stop.
bool Executor::mayLosePermit(const Value& thread) {
  const Member member = threadField("parkWord");
  const Answer word = read(thread, member, flagOrder());
  if (!word || (word->bits & kPermit) == 0) return word.has_value();
  const Answer life = readWord(lifeOf(thread.bits), vm::Order::Volatile, Role::Join);
  const Answer loses = life ? choose(life->bits == 0 ? 2 : 1) : life;
  return loses && (loses->bits == 0 || write(thread, member, {word->bits & kWaking}, flagOrder()));
}

void Executor::unpark(const Value& thread) {
  if (thread.bits == 0 || write(thread, threadField("parkWord"), {kPermit}, vm::Order::Volatile)) {
    finish();
  }
}

void Executor::park(int64_t nanos) {
  const bool expires = nanos != 0 && mayExpire(nanos);
  const std::optional<bool> interrupted = isInterrupted();
  if (!interrupted) return;
  const bool blocks = !expires && !*interrupted;
  const Answer word = updateParkWord(peer_, blocks ? Guard::any(kPermit | kWaking) : Guard(), 0, 0);
  if (!word) return;
  if (blocks && word->bits == kWaking) {
    // If the flag has been cleared since, HotSpot returns all the same, and freezevm parks on.
    const Answer parksOn = choose(2);
    if (!parksOn) return;
    if (parksOn->bits != 0) return commit();
  }
  if (word->bits != 0 || *interrupted || passTime(nanos)) finish();
}

}  // namespace freezevm::lab::check
