// Once a thread has ended, most of what it did can no longer matter. Two states of a machine model
// have the same outcomes if they agree in all that is left:
//
// - the running threads, event for event;
// - how the others ended, and what they left in private locations that an outcome may show. Once
//   one has thrown no result is read, and each exception is an outcome by itself, so it does not
//   matter which thread ended in which way;
// - the writes to each shared location, and their order where the search tries each. Of a monitor's
//   only the last counts: whoever takes it sees that one, and the others are ordered before it;
// - which writes are ordered before which other writes, running threads' events and readers of a
//   write that may yet be replaced. A new edge can enter the old events only at a write, and leave
//   them only at one of those, so this decides every cycle to come.
//
// That merges a reader that was interpreted with one that was compiled, and one that saw this write
// of a value with one that saw that. It also merges the orders in which threads took a lock.
#pragma once

#include <vector>

#include "lab/check/search/digest.h"
#include "lab/check/search/state.h"

namespace freezevm::lab::check {

class Summaries {
 public:
  // Whether a state like this one has been seen since clear(). It looks only at some, and notes in
  // the state that it has.
  bool isRepeated(const World& world, State& state);
  void clear() { *this = {}; }

 private:
  bool isRepeatedInLanguage(const World& world, State& state);  // See live_events.h.
  bool isRepeatedOnMachine(const World& world, State& state);

  DigestTable seen_;
  std::vector<Engines> engines_;  // For each, those on which all its ended threads have been run.
};

}  // namespace freezevm::lab::check
