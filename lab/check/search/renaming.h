// A guess at which actors are alike, and at what plays the same part for each: its objects, its
// field of the result, the number that it pushes. It comes from running each actor alone. Nothing
// rests on it until symmetry.h has checked it.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "lab/check/search/transactions.h"

namespace freezevm::lab::check {

// Where each thread goes. It keeps each among those that are like it.
using Permutation = std::array<ThreadId, kMaxThreads>;

Permutation identity();

class Renaming {
 public:
  // With `resultsCarry`, a location of an actor's own may hold another actor's number, even if it
  // does not when that runs alone.
  Renaming(World& world, Transactions& transactions, bool resultsCarry);

  size_t actorCount() const { return world_.harness.actorCount(); }
  // Each has at least two actors, in order.
  const std::vector<std::vector<ThreadId>>& groups() const { return groups_; }

  // These give kSetUp for what belongs to no actor of a group.
  ThreadId ownerOfLocation(uint32_t location) { return familyOfLocation(location).owner; }
  ThreadId ownerOfContent(const Change& change) { return familyOfContent(change).owner; }
  ThreadId ownerOfObject(Reference object) { return familyOfObject(object).owner; }

  uint32_t location(uint32_t location, const Permutation& to);
  Change change(const Change& change, const Permutation& to);
  // Whether the two locations start out alike. Only then is change() one to one.
  bool keepsInitial(uint32_t location, const Permutation& to);

 private:
  // Things that play one part, by actor.
  using Members = std::array<int64_t, kMaxThreads>;
  struct Family {
    ThreadId owner = kSetUp;
    const Members* members = nullptr;
  };
  // What a location is, whoever owns it.
  using Kind = std::pair<int64_t, int64_t>;
  struct Solo;

  Solo runAlone(Transactions& transactions, ThreadId actor);
  void findGroups(std::vector<Solo>& solos);
  void pairContents(const std::vector<ThreadId>& group, std::vector<Solo>& solos);
  template <typename Member>
  void addFamily(std::map<int64_t, Family>& families, const std::vector<ThreadId>& group,
                 Member member);
  const std::vector<ThreadId>* groupOf(ThreadId thread) const;
  Kind kindOf(const Location& location) const;

  Family familyOfObject(Reference object);
  Family familyOfLocation(uint32_t id);
  Family familyOfContent(const Change& change);

  World& world_;
  std::vector<std::vector<ThreadId>> groups_;
  std::map<uint32_t, int64_t> ranks_;  // Of a location of the set-up, among its one user's.
  std::deque<Members> members_;
  std::map<int64_t, Family> objects_;
  std::map<int64_t, Family> locations_;
  std::map<Kind, std::map<int64_t, Family>> numbers_;
  std::map<int64_t, Family> carried_;  // For `resultsCarry`.

  // What those say, by Location::id.
  struct Known {
    Family family;
    const std::map<int64_t, Family>* contents = nullptr;
  };
  std::vector<std::optional<Known>> known_;
};

}  // namespace freezevm::lab::check
