// The search is a depth-first walk over states. A state is part of an execution, with the threads
// that will continue it. This file decides whose turn it is, which states lead nowhere, and what
// outcome a finished one has.
//
// It enumerates executions and not interleavings. The turn always goes to the first thread that can
// move, and the only choices are those that tell executions apart: the write that a read sees, and
// a write's place in its location's order (stepper.h). A read may also turn down every write so
// far and wait for a later one, which is how the other threads get ahead of it. When all threads
// wait, only load buffering can go on, and a promise breaks the cycle (promises.h).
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
#include "lab/check/search/search.h"

#include <fmt/core.h>

#include <chrono>

#include "lab/check/models/language_model.h"
#include "lab/check/search/promises.h"
#include "lab/report/table.h"

namespace freezevm::lab::check {
namespace {

using Clock = std::chrono::steady_clock;
using Ending = Action::Kind;

constexpr size_t kMostLocations = 200'000;
constexpr uint32_t kPollsPerClockReading = 1024;

class Search {
 public:
  Search(World& world, double seconds, const Watcher& watcher, const Visitor& visit,
         bool appliesFinalRule)
      : world_(world),
        seconds_(seconds),
        watcher_(watcher),
        visit_(visit),
        stepper_(world, appliesFinalRule, [this] { poll(); }) {}

  SearchResult run() {
    try {
      while (!runPass()) pending_.clear();
    } catch (const LimitReached& limit) {
      // A loop with no end is the better reason for running out of time.
      if (result_.stoppedBy.empty()) result_.stoppedBy = limit.what();
    } catch (const Unsupported& use) {
      result_.stoppedBy = use.what();
      result_.supported = false;
    }
    return result_;
  }

 private:
  // Returns false if it has to start again.
  bool runPass() {
    try {
      State& first = pending_.emplace_back();
      while (first.threadCount() < world_.harness.actorCount()) first.start(world_);
      while (!pending_.empty() && wanted_) {
        State state = std::move(pending_.back());
        pending_.pop_back();
        if (!leadsNowhere(state)) expand(std::move(state));
      }
      return true;
    } catch (const StartAgain&) {
      return false;
    }
  }

  void poll() {
    if (++polls_ % kPollsPerClockReading != 0) return;
    if (watcher_.interrupted()) throw LimitReached("interrupted");
    if (world_.heap.size() > kMostLocations) {
      throw LimitReached(
          fmt::format("the actors use more than {} objects and fields, which no option raises",
                      kMostLocations));
    }
    const double elapsed = std::chrono::duration<double>(Clock::now() - start_).count();
    if (elapsed > seconds_) {
      throw LimitReached(
          fmt::format("{} had {} executions after {} s, and has more; raise --time-limit",
                      nameOf(world_.model), withThousands(executions_), seconds_));
    }
    if (elapsed < nextReport_) return;
    nextReport_ = elapsed + 0.2;
    watcher_.progress(
        fmt::format("{}: {} executions", nameOf(world_.model), withThousands(executions_)));
  }

  bool leadsNowhere(const State& state) const {
    if (promisesTooMuch(state, state.promises)) return true;
    for (ThreadId thread = 0; thread < state.threadCount(); thread++) {
      const Actor& actor = state.actor(thread);
      if (actor.waitsFrom && !Stepper::hasNewWrite(state, thread) &&
          !Stepper::expectsWrite(state, thread) && !Stepper::isBlocked(state, thread)) {
        return true;
      }
      if (actor.executor.pending().kind == Ending::Spin && !spinsForever(state, thread))
        return true;
    }
    return false;
  }

  // Whether memory, as it stands, lets the thread repeat its last turn for good. Every write shows
  // in the end, but Java lets a loop of plain reads keep what it first saw.
  bool spinsForever(const State& state, ThreadId thread) const {
    const Execution& x = state.execution;
    const EventSet turn =
        x.ofThread(thread) - EventSet::below(state.actor(thread).executor.pending().since);
    const auto acquires = [&](EventId id) { return x[id].acquires() || x[id].isFence(kLoadLoad); };
    const bool mayKeep = isLanguage(world_.model) && turn.where(acquires).empty();
    const EventSet reads = turn & x.reads();
    for (EventId id : reads) {
      const Event& read = x[id];
      if (read.source == kOpen || (mayKeep && read.isPlain())) continue;
      const int64_t ignored = read.role == Event::Role::Monitor ? kHeld : 0;
      for (EventId later : laterWrites(x, read)) {
        if (((x[later].value ^ read.value) & ~ignored) != 0) return false;
      }
    }
    return true;
  }

  EventSet laterWrites(const Execution& x, const Event& read) const {
    if (!read.location->coherent) return language::superseding(x, read.source, *read.location);
    return x.writesTo(*read.location).where([&](EventId write) {
      return x.rankOf(write) > x.rankOf(read.source);
    });
  }

  void expand(State state) {
    bool waits = false;
    bool deadlocked = true;
    for (ThreadId thread = 0; thread < state.threadCount(); thread++) {
      const Actor& actor = state.actor(thread);
      if (actor.hasEnded()) continue;
      if (!actor.waitsFrom || Stepper::hasNewWrite(state, thread)) {
        return stepper_.advance(std::move(state), thread, pending_);
      }
      waits = true;
      deadlocked &= Stepper::isBlocked(state, thread);
    }
    if (waits && !deadlocked) return breakWaitingCycle(world_.model, stepper_, state, pending_);
    if (state.promises.empty()) conclude(std::move(state));
  }

  // The first thread that ended in this way, or null.
  static const Action* endingOf(const State& state, Ending kind) {
    for (ThreadId thread = 0; thread < state.threadCount(); thread++) {
      const Action& action = state.actor(thread).executor.pending();
      if (action.kind == kind) return &action;
    }
    return nullptr;
  }

  // "reader spins at Test.java:7"
  std::string sentence(const Action& action, std::string_view deed) const {
    return fmt::format("{} {} at {}", world_.harness.participants()[action.event.thread].name, deed,
                       describe(action.event.site));
  }

  // No thread can move.
  void conclude(State state) {
    const Harness& harness = world_.harness;
    const bool arbiterRan = state.threadCount() > harness.actorCount();
    if (!arbiterRan && !stepper_.obeysFinalRule(state.execution)) return;
    if (const Action* use = endingOf(state, Ending::Unsupported)) {
      throw Unsupported(sentence(*use, use->reason));
    }
    if (endingOf(state, Ending::Garbage) != nullptr) {
      stepper_.looksForGarbage = false;
      return report(std::string(kGarbage), state);
    }
    if (const Action* bound = endingOf(state, Ending::HitBound)) {
      result_.stoppedBy = sentence(*bound, bound->reason) + "; raise --loop-bound";
      return;
    }
    if (const Action* thrown = endingOf(state, Ending::Throw)) {
      const std::string name = world_.heap.classOf(thrown->event.value).javaName();
      return report(harness.testsTermination() ? "ERROR" : std::string(kUncaught) + name, state);
    }
    if (reportHang(state)) return;
    if (harness.testsTermination()) return report("TERMINATED", state);
    if (arbiterRan || !harness.hasArbiter()) return reportResults(state);
    state.start(world_);
    pending_.push_back(std::move(state));
  }

  // Returns whether some thread never ends.
  bool reportHang(const State& state) {
    std::string how;
    for (ThreadId thread = 0; thread < state.threadCount(); thread++) {
      const Action& action = state.actor(thread).executor.pending();
      if (action.kind == Ending::Return) continue;
      if (!how.empty()) how += " and ";
      how += sentence(action, action.kind == Ending::Spin ? "spins" : "blocks");
    }
    if (how.empty()) return false;
    const bool expected = world_.harness.testsTermination();
    if (!expected && result_.hang.empty()) result_.hang = how;
    report(std::string(expected ? "STALE" : kHang), state);
    return true;
  }

  // In a language model racing plain writes leave a choice of final values, and each is tried.
  void reportResults(const State& state) {
    const Execution& x = state.execution;
    std::vector<size_t> choices;
    std::vector<size_t> counts;
    do {
      poll();
      counts.clear();
      const auto finalValue = [&](const Location& location) {
        if (const Value* cell = state.cell(location)) return cell->bits;
        if (!location.isTracked()) return location.initial;
        const std::vector<EventId> writes = stepper_.finalWrites(x, location);
        if (counts.size() == choices.size()) choices.push_back(0);
        counts.push_back(writes.size());
        return x.valueOf(writes[choices[counts.size() - 1]], location);
      };
      report(world_.harness.describeResult(world_.heap, finalValue), state);
      while (!choices.empty() && ++choices.back() == counts[choices.size() - 1]) choices.pop_back();
    } while (!choices.empty() && wanted_);
  }

  void report(const std::string& outcome, const State& state) {
    executions_++;
    wanted_ = visit_(outcome, state);
    if (!wanted_) result_.stoppedBy.clear();
  }

  World& world_;
  double seconds_;
  const Watcher& watcher_;
  const Visitor& visit_;
  Stepper stepper_;

  std::vector<State> pending_;
  SearchResult result_;
  bool wanted_ = true;
  uint64_t executions_ = 0;
  uint32_t polls_ = 0;
  Clock::time_point start_ = Clock::now();
  double nextReport_ = 0.2;
};

}  // namespace

SearchResult search(World& world, double seconds, const Watcher& watcher, const Visitor& visit,
                    bool appliesFinalRule) {
  return Search(world, seconds, watcher, visit, appliesFinalRule).run();
}

}  // namespace freezevm::lab::check
