// Partial τ-confluence (Groote and van de Pol, 2000): a move that only reads is *inert* if,
// whatever the others do next, the thread ends up doing what it would have done without it. The
// read before a compare-and-set is so, and a turn of a spin loop. A thread makes its inert moves
// together with the next move that is not inert, so no state has to remember what each thread has
// read.
//
// Every move that only reads is taken for inert until a *probe* shows otherwise. A probe is a state
// in which one thread has made some inert moves, and stands at their end while the others go on. In
// each such state it must be about to do just what it would do from where it began. If not, threads
// take turns at that place from then on, and the search starts again.
//
// One probe at a time is enough, since inert moves change nothing that another thread can see. By
// induction on an execution's length, its memory is that of a searched state, and each thread
// stands where it does in that state or in one of its probes. For races that leaves out only two
// probes at once, and no probe writes anything that the thread would not write from where it began.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "lab/check/search/symmetry.h"

namespace freezevm::lab::check {

// A thread's inert transactions, and the one that follows them.
struct Stretch {
  std::vector<Step> steps;
  bool spins = false;  // The last is inert too, and the same as an earlier one.

  const Step& last() const { return steps.back(); }
  bool hasInert() const { return steps.size() > 1; }
  std::span<const Move> moves() const {
    return spins ? std::span<const Move>() : last().transaction->moves;
  }
};

class Confluence {
 public:
  // By the stack of a thread, whether threads take turns there after all.
  using Turns = std::map<std::vector<Site>, bool>;

  // With no `turns`, no move is inert.
  Confluence(Transactions& transactions, Symmetry& symmetry, Turns* turns)
      : transactions_(transactions), symmetry_(symmetry), turns_(turns) {}

  void follow(Position position, Memory& memory, Stretch& stretch);

  // Returns whether the two do the same, and otherwise has turns taken at the probe.
  bool confirm(Point probe, const Stretch& fromProbe, const Stretch& fromStart,
               const Memory& memory);

 private:
  bool& isTurn(Point point);
  bool isInert(const Transaction& transaction);

  Transactions& transactions_;
  Symmetry& symmetry_;
  Turns* turns_;
  std::vector<bool*> turnsByPoint_;
};

}  // namespace freezevm::lab::check
