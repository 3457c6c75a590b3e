// The moves of the search: runs a thread up to its next choice, and makes each consistent one.
//
// A read sees a write that exists, or waits for one that does not yet. A write takes each place in
// the coherence order. With one thread taken in each state, that builds every execution once.
//
// On a machine a write takes only the last place, until the order of its location's writes is seen
// to matter: to a final value, or to a choice that the model refuses. Until then every other order
// allows no choice that this one does not.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lab/check/search/budget.h"
#include "lab/check/search/histories.h"
#include "lab/check/search/sharing.h"

namespace freezevm::lab::check {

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
  Stepper(World& world, bool appliesFinalRule, Budget& budget)
      : world_(world),
        sharing_(world),
        histories_(world, sharing_, budget),
        appliesFinalRule_(appliesFinalRule),
        budget_(budget) {}

  // Appends the states that can follow. The one that is most like a sequential run comes last.
  void advance(State state, ThreadId thread, std::vector<State>& next,
               const LookAhead* ahead = nullptr);

  // Has a thread that stands at a read take an offer.
  void accept(State state, ThreadId thread, const Offer& offer, std::vector<State>& next);

  // Has it go on as if it had read the value, from no write in particular. But an address that one
  // write has published is read from that, so that the final-field rule holds for the object.
  void suppose(State& state, ThreadId thread, int64_t value);

  // Whether a write that a waiting thread has not turned down exists, or can still come.
  static bool hasNewWrite(const State& state, ThreadId thread);
  static bool expectsWrite(const State& state, ThreadId thread);
  // Whether its read does not accept the value that memory ends up with.
  static bool isBlocked(const State& state, ThreadId thread);

  // What a read can see once all actors have finished, if the location is tracked.
  std::vector<EventId> finalWrites(const Execution& x, const Location& location);

  // For an execution that is complete. May throw Restart::Pass.
  bool obeysFinalRule(const State& state);

  Sharing& sharing() { return sharing_; }
  Histories& histories() { return histories_; }
  bool looksForGarbage = true;
  bool omitsReads = true;       // See foregoneRead and uniformRead.
  bool waitsForExcuses = true;  // See judgeByFinalRule.

 private:
  enum class Legality : uint8_t { Refused, Allowed, NeedsExcuse };
  struct Source {
    EventId write;  // Or kOpen, for any with this value.
    int64_t value;
    Legality legality;
  };

  bool readWithoutEvent(State& state, ThreadId thread);
  std::optional<Reply> repeatedRead(const Execution& x, const Action& action) const;
  std::optional<Reply> foregoneRead(const State& state, const Variant& variant) const;
  std::optional<Reply> uniformRead(const State& state, const Variant& variant) const;
  bool addMarker(State& state, ThreadId thread);
  bool admits(Execution& x, EventId access);

  void read(State state, ThreadId thread, std::vector<State>& next, const LookAhead* ahead);
  void mergeSources(const Event& read, std::vector<Source>& sources) const;
  std::vector<Source> sourcesFor(State& state, const Event& read, const LookAhead* ahead);
  EventSet ancestryOf(Execution& x, Event read) const;
  Legality judgeRead(Execution& x, Event read, EventId source);
  Legality judgeByFinalRule(const Execution& x, EventId read);
  bool isPastExcuse(const State& state) const;
  void readFrom(State& state, Event read, EventId source, int64_t value);
  void readAsArbiter(const State& state, ThreadId thread, std::vector<State>& next);

  void write(State state, ThreadId thread, std::vector<State>& next, const LookAhead* ahead);
  void writeAt(State state, const Event& event, std::vector<State>& next, const LookAhead* ahead);
  void keepPromises(State state, EventId write, size_t from, std::vector<State>& next);

  World& world_;
  Sharing sharing_;
  Histories histories_;
  bool appliesFinalRule_;
  Budget& budget_;
  size_t mostExcused_ = 0;
  bool gaveUpOnExcuse_ = false;
};

}  // namespace freezevm::lab::check
