// Names a state by the digest of a representative of its orbit: the state with its alike actors
// sorted, and its anonymous objects numbered as a walk from the roots meets them. Any order and any
// walk are sound. A poor one only gives one orbit several representatives.
#pragma once

#include <array>
#include <vector>

#include "lab/check/search/symmetry.h"

namespace freezevm::lab::check {

class Representatives {
 public:
  Representatives(Transactions& transactions, Symmetry& symmetry)
      : transactions_(transactions), symmetry_(symmetry), anonymity_(transactions.anonymity()) {}

  // `named` is the state's own digest, without all that concerns anonymous objects.
  Digest digestOf(const Configuration& state, const Memory& memory, const Digest& named);

 private:
  // That a named location has some content.
  struct Fact {
    int64_t bits;
    Digest shape;      // The same for all that renaming makes of it.
    ThreadId holder;   // Whose location it is, or kSetUp.
    ThreadId subject;  // Likewise for the content.
  };
  // Something in a state that concerns two actors.
  struct Edge {
    ThreadId from;
    ThreadId to;
    uint64_t label;
  };

  template <typename Content>
  Digest walk(Reference object, const Memory& memory, Content content);
  void forgetFrom(size_t count);
  Digest digestOfAnonymous(const Configuration& image, const Memory& memory, const Permutation* to);

  void listFacts(const Memory& memory);
  void colour(const Configuration& state, const Memory& memory);
  void colourAnonymous(const Configuration& state, const Memory& memory);
  void relate(ThreadId from, ThreadId to, uint64_t label);
  void refine();
  Permutation sort(Configuration& state);

  Transactions& transactions_;
  Symmetry& symmetry_;
  Anonymity& anonymity_;
  std::vector<std::vector<Fact>> known_;  // For each of Symmetry::changed().

  // Of the current state.
  std::vector<Reference> met_;
  std::vector<uint32_t> numbers_;  // By Heap::indexOf: its place in `met_` and one, or 0.
  std::vector<const Fact*> facts_;
  std::array<uint64_t, kMaxThreads> colours_{};
  std::vector<Edge> edges_;
  ThreadSet linked_;
};

}  // namespace freezevm::lab::check
