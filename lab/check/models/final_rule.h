// The final-field rule of JLS 17.5.1, in its three readings. A read r2 cannot miss a write w if
//
//   w --hb--> freeze --hb--> a --mc--> r1 --dc--> r2
//
// and there is no way to choose dc and mc that avoids such a chain.
#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "lab/check/graph/execution.h"
#include "lab/check/models/model.h"

namespace freezevm::lab::check {

// One chain of the rule.
struct Chain {
  EventId write = kNoEvent;
  EventId freeze = kNoEvent;
  std::vector<EventId> memory;       // From a to r1.
  std::vector<EventId> dereference;  // From r1 to r2.
};

class FinalRule {
 public:
  // `arguments` are the objects that the actors are handed. To have one counts as having read it.
  FinalRule(Model model, const Heap& heap, const Execution& x,
            std::span<const Reference> arguments);

  // The same rule, if a chain could start only at a read that precedes the use.
  FinalRule withoutLaterReads() const;

  // The same rule, if these threads went on to make every read that could excuse a violation.
  FinalRule whateverFollowsIn(ThreadSet running) const;

  // The reads that see a write which the rule hides.
  EventSet violations();
  Chain chainAgainst(EventId violation);

  // The freezes of an object.
  EventSet freezesOf(Reference object) const;
  // The events e for which every choice gives freeze --hb--> a --mc--> e.
  const EventSet& chainedTo(EventId freeze);
  // The reads at which a chain to a thread's use of an object may start. Empty if the thread
  // created the object, or was handed it.
  EventSet startsOfAccess(EventId access) const;

 private:
  EventSet startsOf(EventId use, Reference object, const EventSet& flowed) const;
  EventSet startsOfStoredValue(EventId write) const;
  EventSet startsOfReadBack(EventId read) const;
  bool opensChain(EventId freeze, EventId event) const;
  bool escapedAt(EventId freeze, Reference object) const;
  EventSet freezesAgainst(EventId read) const;
  EventSet frozenReads(EventId freeze);
  EventSet guaranteedReads(ThreadId thread, const EventSet& roots) const;

  Model model_;
  const Heap& heap_;
  const Execution& x_;
  std::span<const Reference> arguments_;
  bool countsLaterReads_ = true;
  ThreadSet running_;
  EventSet freezes_;
  // For each thread and object, the reads of its address.
  std::map<std::pair<ThreadId, Reference>, EventSet> addressReads_;
  std::vector<std::pair<EventId, EventSet>> chained_;
};

}  // namespace freezevm::lab::check
