// What the search of interleavings learns about how threads share memory, and whether that leaves
// it exact. See interleavings.h.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "lab/check/search/search.h"

namespace freezevm::lab::check {

// An access of a transaction.
struct Touch {
  uint32_t location;  // One stands for the same field of all anonymous objects of a class.
  Reference slot;     // Then this tells which. Otherwise it is 0.
  bool writes;
  bool synchronises;
  bool isPlain;
  bool isRacy;   // As far as was known then.
  bool isUsers;  // The user's code makes it, by itself or through anything but a synchronizer.
  Site site;

  auto key() const { return std::tie(location, slot, writes, synchronises); }
};

// For Touch::isUsers, of the executor's pending access.
bool isUsersAccess(const Executor& executor);

class Contention {
 public:
  Contention(World& world, Races& races) : world_(world), races_(races) {}

  // Whether the model keeps all such accesses in one order, and the plain ones between them.
  bool synchronises(const Event& access) const;

  // Of an access outside the thread-local heap. Returns whether other threads must get a turn after
  // it. `hasCompany` says that some may be running.
  bool noteUse(const Action& action, Location& location, bool hasCompany);
  // These two take locations whose use has been noted.
  bool isRacy(uint32_t location) const { return uses_[location].kind->isRacy; }
  // Whether no thread writes what another uses there. If so, the search relies on it.
  bool takesForPrivate(std::span<const Touch> touches);
  // Of two threads' next transactions, which touch one location and do not both synchronise.
  void noteRace(const Touch& mine, const Touch& theirs);
  // Of a transaction that ends in a spin, which a write that races with it may yet end.
  void noteSpin(std::span<const Touch> touches);
  // Under a language model: an object of this class is stored before the field is frozen.
  void noteUnfrozen(const vm::Field& field);
  // A thread that has company of its own starts another, so start() and join() do not nest.
  void noteEntanglement() { isEntangled_ = true; }

  bool isExact() const { return !isWeak_ && (!hasRace_ || restsOnCoherence()); }
  bool restsOnCoherence() const;

  bool isStale = false;  // Some transaction has run on past a place where turns are taken now.
  std::set<std::string> contracts;

 private:
  // What is learnt of one object's field is taken to hold for all. That saves a new start for each,
  // and leaves alike actors alike.
  struct Kind {
    bool isShared = false;
    bool isRacy = false;
    bool wasPassed = false;  // No turns were taken at an access of it, since it was not shared.
  };
  struct Use {
    Kind* kind = nullptr;
    bool isExcused = false;  // By a contract.
    ThreadSet rivals;        // Those that have used it in company.
    bool isWritten = false;  // In company.
  };

  Kind& kindOf(const Location& location);
  bool isUnderContract(const vm::Class& klass);
  bool isUnderContract(const Location& location);

  World& world_;
  Races& races_;
  std::vector<Use> uses_;  // By Location::id.
  std::map<std::pair<Reference, int64_t>, Kind> kinds_;
  std::set<const Location*> contended_;
  bool hasRace_ = false;
  bool isWeak_ = false;
  bool isEntangled_ = false;
};

}  // namespace freezevm::lab::check
