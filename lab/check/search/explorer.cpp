// The search is a depth-first walk over states. A state is part of an execution, with the threads
// that will continue it. This file decides whose turn it is, which states lead nowhere, and what
// outcome a finished one has.
//
// It enumerates executions and not interleavings. The state decides whose turn it is, and the only
// choices are those that tell executions apart: the write that a read sees, and a write's place
// in its location's order (stepper.h). A read may also turn down every write so far and wait for a
// later one, which is how the other threads get ahead of it. When all threads wait, only load
// buffering can go on, and a promise breaks the cycle (promises.h).
//
// Three invariants carry the verdict.
//
// - Every state on the stack is consistent. The model is asked after each access, and adding
//   events never makes an inconsistent execution consistent, so dropping one early loses nothing.
// - An outcome is reported only when no promise is outstanding, so each is real even if the search
//   stops later. That is why `forbidden` stands after a limit is met.
// - What a pass assumes about sharing is checked as it goes, and a wrong assumption starts it again
//   (sharing.h). Only a pass that runs to its end says that there are no other outcomes.
//
// A loop whose last turn changed nothing ends its thread as spinning. If a later write would have
// ended the spin, another branch of the search has the read see that write, and this one is
// dropped. Otherwise the thread spins for ever, and that is reported.
#include "lab/check/search/explorer.h"

#include <algorithm>

#include "lab/check/models/language_model.h"
#include "lab/check/search/promises.h"
#include "vm/log.h"

namespace freezevm::lab::check {
namespace {

using Ending = Action::Kind;

// A pass that is lost after fewer steps than this is no reason to look ahead by probing.
constexpr uint64_t kCheapPass = 10'000;
// How often a random path may back out of a dead end.
constexpr int kMostDeadEnds = 20;
constexpr unsigned kPathsPerThoroughOne = 8;

// The first thread that ended in this way, or null.
const Action* endingOf(const State& state, Ending kind) {
  for (ThreadId thread : state.threads()) {
    const Action& action = state.actor(thread).pending();
    if (action.kind == kind) return &action;
  }
  return nullptr;
}

EventSet laterWrites(const Execution& x, const Event& read) {
  if (!read.location->coherent) return language::superseding(x, read.source, *read.location);
  return x.writesTo(*read.location).where([&](EventId write) {
    return x.rankOf(write) > x.rankOf(read.source);
  });
}

State takeLast(std::vector<State>& states) {
  State last = std::move(states.back());
  states.pop_back();
  return last;
}

}  // namespace

State Explorer::firstState() {
  State first;
  for (size_t actor = 0; actor < world_.harness.actorCount(); actor++) first.start(world_, actor);
  return first;
}

bool Explorer::explore(const Pause& pause) {
  while (!pause()) {
    if (pending_.empty()) {
      pending_.push_back(firstState());
      shares_ = {1};
    }
    const double share = shares_.back();
    shares_.pop_back();
    const uint64_t before = budget_.steps();
    try {
      State state = takeLast(pending_);
      if (!isRepeated(world_, state, seen_)) expand(std::move(state), pending_);
    } catch (Restart scope) {
      if (scope != Restart::Pass) throw;
      const uint64_t lost = passSteps_;
      startAgain();
      if (lost < kCheapPass || !world_.reducesBy(Reduction::Scouting)) continue;
      const uint64_t until = budget_.steps() + lost / 2;
      probe([&] { return budget_.steps() >= until; });
      continue;
    }
    passSteps_ += budget_.steps() - before;
    if (pending_.empty()) return true;
    const size_t children = pending_.size() - shares_.size();
    if (children == 0) {
      fractionDone_ += share;
    } else {
      shares_.resize(pending_.size(), share / static_cast<double>(children));
    }
  }
  return false;
}

void Explorer::startAgain() {
  world_.inquiry.counts.restarts++;
  vm::log(vm::LogLevel::Debug, "the search of executions starts again, with what it has learnt");
  pending_.clear();
  seen_ = {};
  stepper_.histories().forget();
  fractionDone_ = 0;
  passSteps_ = 0;
}

void Explorer::probe(const Pause& pause) {
  while (!pause()) {
    setThorough(dice_() % kPathsPerThoroughOne == 0);
    try {
      followRandomPath();
    } catch (Restart scope) {
      if (scope != Restart::Pass) throw;
      startAgain();
    }
  }
  setThorough(true);
}

void Explorer::setThorough(bool isThorough) {
  isThorough_ = isThorough;
  stepper_.waitsForExcuses = isThorough;
}

void Explorer::followRandomPath() {
  const uint64_t known = executions_;
  std::vector<State> path = {firstState()};
  for (int deadEnds = 0; !path.empty() && executions_ == known && deadEnds < kMostDeadEnds;) {
    const size_t older = path.size() - 1;
    expand(takeLast(path), path);
    if (path.size() == older) {
      deadEnds++;
    } else {
      std::swap(path.back(), path[older + dice_() % (path.size() - older)]);
    }
  }
}

void Explorer::finish(State state) {
  std::vector<State> pending;
  pending.push_back(std::move(state));
  while (!pending.empty()) expand(takeLast(pending), pending);
}

bool Explorer::leadsNowhere(const State& state) {
  if (promisesTooMuch(state, state.promises)) return true;
  for (ThreadId thread : state.threads()) {
    const bool spins = state.actor(thread).pending().kind == Ending::Spin;
    if (spins && !spinsForever(state, thread)) return true;
  }
  return waitsInVain(state);
}

// Whether some thread waits for a write that cannot come, although it could go on without.
//
// The next write to be seen is that of a thread which can move, or which waits and can promise it.
// Any other thread writes nothing until one of those has woken it, and so on. So threads that are
// left waiting for one another stay so, and the execution never counts, whatever the rest do.
bool Explorer::waitsInVain(const State& state) const {
  ThreadSet waiting;
  for (ThreadId thread : state.threads()) {
    if (state.waitsFrom(thread) && !Stepper::hasNewWrite(state, thread)) waiting.add(thread);
  }
  const auto mayBeWoken = [&](ThreadId thread) {
    const Action& read = state.actor(thread).pending();
    ThreadSet silent = ThreadSet::of(thread);
    for (ThreadId other : world_.reducesBy(Reduction::CircularWaits) ? waiting : silent) {
      if (!mayOffer(world_.model, state, other, read)) silent.add(other);
    }
    return Sharing::mayBeWritten(state, *read.location, silent);
  };
  for (ThreadSet before; before != waiting;) {
    before = waiting;
    for (ThreadId thread : before) {
      if (mayBeWoken(thread)) waiting.remove(thread);
    }
  }
  for (ThreadId thread : waiting) {
    if (Stepper::isBlocked(state, thread)) continue;
    if (Stepper::expectsWrite(state, thread)) world_.count(Reduction::CircularWaits);
    return true;
  }
  return false;
}

// Whether memory, as it stands, lets the thread repeat its last turn for good. Every write shows in
// the end, but Java lets a loop of plain reads keep what it first saw.
bool Explorer::spinsForever(const State& state, ThreadId thread) {
  const Execution& x = state.execution;
  const EventSet earlier = EventSet::below(state.actor(thread).pending().since);
  const EventSet turn = x.ofThread(thread) - x.eventsAt(thread, earlier);
  const auto acquires = [&](EventId id) { return x[id].acquires() || x[id].isFence(kLoadLoad); };
  const bool mayKeep = isLanguage(world_.model) && turn.where(acquires).empty();
  const EventSet reads = turn & x.reads();
  for (EventId id : reads) {
    const Event& read = x[id];
    if (read.source == kOpen || (mayKeep && read.isPlain())) continue;
    stepper_.sharing().noteOrders({&read.location, 1});
    const int64_t ignored = read.role == Event::Role::Monitor ? kHeld : 0;
    for (EventId later : laterWrites(x, read)) {
      if (((x[later].value ^ read.value) & ~ignored) != 0) return false;
    }
  }
  return true;
}

// Any order builds each execution once, but a wait is a gamble, and most are lost. So a thread runs
// on for as long as it can, and those that may write go before those that will only read.
std::optional<ThreadId> Explorer::whoseTurn(const State& state) {
  enum Rank { NewWriter, WokenWriter, WokenReader, NewReader, Never };
  Rank best = Never;
  std::optional<ThreadId> chosen;
  for (ThreadId thread : contenders(state)) {
    const bool waits = state.waitsFrom(thread).has_value();
    if (waits && !Stepper::hasNewWrite(state, thread)) continue;
    if (!waits && state.hasBegun(thread)) return thread;
    if (best == NewWriter) continue;
    Rank rank = waits ? WokenReader : NewReader;
    if (stepper_.sharing().mayStillRace(state, thread)) rank = waits ? WokenWriter : NewWriter;
    if (rank >= best) continue;
    best = rank;
    chosen = thread;
  }
  return chosen;
}

// Those that have not ended. Whoever still waits once the arbiter has started waits for good.
ThreadSet Explorer::contenders(const State& state) const {
  const auto arbiter = static_cast<ThreadId>(world_.harness.actorCount());
  const bool arbitrates = world_.harness.hasArbiter() && state.has(arbiter);
  ThreadSet threads;
  for (ThreadId thread : state.threads()) {
    if (!state.actor(thread).hasEnded() && (!arbitrates || thread == arbiter)) threads.add(thread);
  }
  return threads;
}

void Explorer::expand(State state, std::vector<State>& next) {
  budget_.step();
  if (leadsNowhere(state)) return;
  if (const auto thread = whoseTurn(state))
    return stepper_.advance(std::move(state), *thread, next);
  for (ThreadId thread : contenders(state)) {
    if (Stepper::isBlocked(state, thread)) continue;
    if (isThorough_) breakWaitingCycle(world_.model, stepper_, state, next);
    return;
  }
  if (state.promises.empty()) conclude(std::move(state), next);
}

// No thread can move.
void Explorer::conclude(State state, std::vector<State>& next) {
  const Harness& harness = world_.harness;
  const auto arbiter = static_cast<ThreadId>(harness.actorCount());
  const bool arbiterRan = harness.hasArbiter() && state.has(arbiter);
  if (!arbiterRan && !stepper_.obeysFinalRule(state)) return;
  if (const Action* use = endingOf(state, Ending::Unsupported)) {
    throw unsupported(world_.sentence(use->event, use->reason));
  }
  if (endingOf(state, Ending::Garbage) != nullptr) {
    stepper_.looksForGarbage = false;
    return report(std::string(kGarbage), state);
  }
  if (const Action* bound = endingOf(state, Ending::HitBound)) {
    result_.stop = {Cutoff::Bound,
                    world_.sentence(bound->event, bound->reason) + "; raise --loop-bound"};
    return;
  }
  const Ending first = state.actor(0).pending().kind;
  if (harness.testsTermination() && first != Ending::Return && first != Ending::Throw)
    return report("STALE", state);
  if (reportExceptions(state) || reportHang(state)) return;
  if (harness.testsTermination()) return report("TERMINATED", state);
  if (arbiterRan || !harness.hasArbiter()) return reportResults(state);
  state.start(world_, arbiter);
  next.push_back(std::move(state));
}

// Each exception that ends a thread is an outcome. Returns whether there is one.
bool Explorer::reportExceptions(const State& state) {
  for (ThreadId thread : state.threads()) {
    const Action& ending = state.actor(thread).pending();
    if (ending.kind != Ending::Throw) continue;
    const std::string name = world_.heap.classOf(ending.event.value).javaName();
    report(world_.harness.testsTermination() ? "ERROR" : std::string(kUncaught) + name, state);
  }
  return endingOf(state, Ending::Throw) != nullptr;
}

// Returns whether some thread keeps the program from ending.
bool Explorer::reportHang(const State& state) {
  if (endingOf(state, Ending::Exit) != nullptr) return false;
  std::string how;
  for (ThreadId thread : state.threads()) {
    const Action& action = state.actor(thread).pending();
    if (action.kind == Ending::Return || world_.isLeftRunning(thread)) continue;
    if (!how.empty()) how += " and ";
    how += world_.sentence(action.event, action.kind == Ending::Spin ? "spins" : "blocks");
  }
  if (how.empty()) return false;
  if (result_.hang.empty()) result_.hang = how;
  report(std::string(kEndless), state);
  return true;
}

// In a language model racing plain writes leave a choice of final values, and each is tried.
void Explorer::reportResults(const State& state) {
  const Execution& x = state.execution;
  std::vector<size_t> choices;
  std::vector<size_t> counts;
  do {
    budget_.step();
    counts.clear();
    const auto finalValue = [&](const Location& location) {
      world_.checkFinalRead(location);
      if (const Value* cell = state.cell(location)) return cell->bits;
      if (!location.isTracked()) return location.initial;
      const std::vector<EventId> writes = stepper_.finalWrites(x, location);
      if (counts.size() == choices.size()) choices.push_back(0);
      counts.push_back(writes.size());
      return x.valueOf(writes[choices[counts.size() - 1]], location);
    };
    const std::string text = world_.harness.describeResult(world_.heap, finalValue);
    const bool needsQuotes =
        world_.harness.isProgram() && (text == kGarbage || text.starts_with(kUncaught));
    report(needsQuotes ? '"' + text + '"' : text, state);
    while (!choices.empty() && ++choices.back() == counts[choices.size() - 1]) choices.pop_back();
  } while (!choices.empty());
}

void Explorer::report(const std::string& outcome, const State& state) {
  executions_++;
  world_.inquiry.counts.executions++;
  if (!visit_(outcome, state)) throw Stop();
}

}  // namespace freezevm::lab::check
