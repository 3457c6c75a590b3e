// The moves of the search: runs a thread up to its next choice, and makes each consistent one.
//
// A read sees a write that exists, or waits for one that does not yet. A write takes each place in
// the coherence order. With the threads taken in a fixed order, that builds every execution once.
#pragma once

#include <functional>
#include <span>
#include <stdexcept>

#include "lab/check/search/sharing.h"

namespace freezevm::lab::check {

// Ends the whole search, and says which limit it met.
struct LimitReached : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A write that a waiting thread could make whatever its read turns out to see.
struct Offer {
  Promise write;
  std::vector<Promise> needs;  // Other offers that the thread had to read first.
};

// Set while one thread runs ahead alone, to find what it can offer. It then waits for nothing.
struct LookAhead {
  EventId guess;  // The read that it was waiting at.
  std::span<const Offer> offers;
};

class Stepper {
 public:
  // `poll` is called now and then, and may throw.
  Stepper(World& world, bool appliesFinalRule, std::function<void()> poll)
      : world_(world),
        sharing_(world),
        appliesFinalRule_(appliesFinalRule),
        poll_(std::move(poll)) {}

  // Appends the states that can follow. The one that is most like a sequential run comes last.
  void advance(State state, ThreadId thread, std::vector<State>& next,
               const LookAhead* ahead = nullptr);

  // Has a thread that stands at a read take an offer.
  void accept(State state, ThreadId thread, const Offer& offer, std::vector<State>& next);

  // Has it go on as if it had read the value, from no write in particular.
  void suppose(State& state, ThreadId thread, int64_t value);

  // Whether a write that a waiting thread has not turned down exists, or can still come.
  static bool hasNewWrite(const State& state, ThreadId thread);
  static bool expectsWrite(const State& state, ThreadId thread);
  // Whether its read does not accept the value that memory ends up with.
  static bool isBlocked(const State& state, ThreadId thread);

  // What a read can see once all actors have finished, if the location is tracked.
  std::vector<EventId> finalWrites(const Execution& x, const Location& location) const;

  // For an execution that is complete. May throw StartAgain.
  bool obeysFinalRule(const Execution& x);

  Sharing& sharing() { return sharing_; }
  bool looksForGarbage = true;

 private:
  bool isArbiter(ThreadId thread) const { return thread == world_.harness.actorCount(); }

  bool performAlone(State& state, Actor& actor, const Action& action);
  void accessCell(State& state, Actor& actor, const Action& action);
  bool repeatRead(State& state, Actor& actor, const Event& read);
  void addMarker(State& state, Actor& actor, const Event& event);
  EventId append(Execution& x, const Event& event) const;
  bool admits(Execution& x, EventId access) const;

  void read(State state, ThreadId thread, std::vector<State>& next, const LookAhead* ahead);
  std::vector<EventId> sourcesFor(State& state, ThreadId thread, const LookAhead* ahead);
  bool mayReadFrom(Execution& x, Event read, EventId source);
  bool obeysFinalRuleSoFar(const Execution& x, EventId read);
  void readFrom(State& state, ThreadId thread, EventId source, int64_t value);
  void readAsArbiter(const State& state, ThreadId thread, std::vector<State>& next);

  void write(State state, ThreadId thread, std::vector<State>& next, const LookAhead* ahead);
  void writeAt(State state, const Event& event, std::vector<State>& next, const LookAhead* ahead);
  void keepPromises(State state, EventId write, size_t from, std::vector<State>& next);

  World& world_;
  Sharing sharing_;
  bool appliesFinalRule_;
  std::function<void()> poll_;
  size_t mostExcused_ = 0;
  bool gaveUpOnExcuse_ = false;
};

}  // namespace freezevm::lab::check
