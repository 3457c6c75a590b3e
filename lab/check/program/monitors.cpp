// Everything that blocks: monitors, waiting and parking. Each is an update of one word by a read
// that accepts only some values. No wait ends for no reason, and a timed one may end at any moment.
#include <algorithm>

#include "jit/builder/type_tests.h"
#include "lab/check/program/executor.h"
#include "vm/threads/parking.h"

namespace freezevm::lab::check {
namespace {

constexpr std::string_view kNotOwner = "java/lang/IllegalMonitorStateException";

int64_t waiterBit(size_t thread) { return kHeld << (thread + 1); }

Location& wordOf(Heap& heap, const Value& object) {
  return heap.locate(object.bits, vm::kLockOffset, jit::Width::I32);
}

}  // namespace

Executor::Hold* Executor::holdOn(Reference object) {
  const auto hold = std::ranges::find(holds_, object, &Hold::object);
  return hold == holds_.end() ? nullptr : &*hold;
}

// Blocks until the word has none of `blockers`, takes the monitor, and gives the old word.
Executor::Answer Executor::acquire(const Value& object, int64_t blockers) {
  Location& word = wordOf(world_->heap, object);
  Action& test =
      prepareAccess(Event::Kind::Read, word, object.sources, vm::Order::Acquire, Role::Monitor);
  test.event.atomic = true;
  test.guardMask = blockers;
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

void Executor::enterMonitor() {
  const Value object = operand(0);
  if (Hold* hold = holdOn(object.bits)) {
    if (!reenter(object, vm::Order::Acquire)) return;
    hold->depth++;
  } else {
    const Answer word = acquire(object, kHeld);
    if (!word) return;
    holds_.push_back({object.bits, 1, word->bits});
  }
  finish();
}

void Executor::exitMonitor() {
  const Value object = operand(0);
  Hold* hold = holdOn(object.bits);
  if (hold == nullptr) return raiseNew(kNotOwner);
  if (!(hold->depth > 1 ? reenter(object, vm::Order::Opaque) : release(object, hold->waiters))) {
    return;
  }
  hold->depth--;
  std::erase_if(holds_, [](const Hold& each) { return each.depth == 0; });
  finish();
}

void Executor::wait(const Value& object, int64_t nanos) {
  const bool timed = nanos != vm::kForever && world_->harness.timeouts().mayExpire(nanos);
  Hold* hold = holdOn(object.bits);
  if (hold == nullptr) return raiseNew(kNotOwner);
  const std::optional<bool> interruptedBefore = takeInterrupt();
  if (!interruptedBefore) return;
  if (*interruptedBefore) return raiseNew("java/lang/InterruptedException");
  const int64_t waiting = waiterBit(thread_);
  if (!release(object, hold->waiters | waiting)) return;

  // A thread that can be interrupted has two words to watch, so it looks at both once, and spins.
  const bool polls = mayBeInterrupted();
  const Value since = remember({progress.nextEvent});
  const Answer word = acquire(object, timed || polls ? kHeld : kHeld | waiting);
  if (!word) return;
  const bool notified = (word->bits & waiting) == 0;
  const std::optional<bool> interrupted = notified ? false : takeInterrupt();
  if (!interrupted) return;
  if (!notified && !timed && !*interrupted) {
    if (!release(object, word->bits)) return;
    action_.since = static_cast<EventId>(since.bits);
    return end(Action::Kind::Spin);
  }
  hold->waiters = word->bits & ~waiting;
  if (notified) progress.effects++;
  if (!notified && !*interrupted) passTime(nanos);
  if (*interrupted) {
    raiseNew("java/lang/InterruptedException");
  } else {
    finish();
  }
}

void Executor::notify(const Value& object, bool all) {
  Hold* hold = holdOn(object.bits);
  if (hold == nullptr) return raiseNew(kNotOwner);
  int64_t woken = hold->waiters;
  if (const int count = std::popcount(static_cast<uint64_t>(woken)); !all && count > 1) {
    action_.alternatives = count;
    const Answer choice = ask(Action::Kind::Choose);
    if (!choice) return;
    for (int64_t skipped = 0; skipped < choice->bits; skipped++) woken &= woken - 1;
    woken &= -woken;
  }
  hold->waiters &= ~woken;
  if (woken != 0) progress.effects++;
  finish();
}

Member Executor::threadField(std::string_view name) const {
  const vm::Field& field = *world_->harness.threadClass().findField(name);
  return {field.offset, jit::widthOf(field.kind)};
}

// By another thread. The zero that allocation stores does not count.
bool Executor::mayBeInterrupted() const {
  const Member member = threadField("interrupted");
  const Location& flag = world_->heap.locate(peer().bits, member.offset, member.width);
  if (!flag.zeroed) return flag.raced;
  ThreadSet others = flag.writers;
  others.remove(thread_);
  return others.hasSeveral() || flag.mostWrites[flag.creator] > 1;
}

// Whether the thread was interrupted, which it then no longer is. Empty while it has to stop.
std::optional<bool> Executor::takeInterrupt() {
  const Member flag = threadField("interrupted");
  const Answer set = read(peer(), flag, vm::Order::Volatile);
  if (!set) return {};
  control_ |= set->sources;
  if (set->bits != 0 && !write(peer(), flag, {}, vm::Order::Volatile)) return {};
  return set->bits != 0;
}

void Executor::park(int64_t nanos) {
  const bool timed = nanos != 0 && world_->harness.timeouts().mayExpire(nanos);
  const Member member = threadField("parkWord");
  Location& permit = world_->heap.locate(peer().bits, member.offset, member.width);
  Action& take = prepareAccess(Event::Kind::Read, permit, {}, vm::Order::Volatile);
  take.event.atomic = true;
  take.guardMask = take.guardWanted = timed ? 0 : 1;
  const Answer permitted = ask(Action::Kind::Event);
  if (!permitted) return;
  Event& clear = prepareAccess(Event::Kind::Write, permit, {}, vm::Order::Volatile).event;
  clear.atomic = clear.completes = true;
  if (!ask(Action::Kind::Event)) return;
  if (permitted->bits == 0) passTime(nanos);
  finish();
}

}  // namespace freezevm::lab::check
