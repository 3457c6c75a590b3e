// What the search of interleavings learns about how threads share memory, and whether that leaves
// it exact. See interleavings.h.
#pragma once

#include <set>
#include <span>
#include <string>
#include <tuple>
#include <vector>

#include "lab/check/search/search.h"

namespace freezevm::lab::check {

// An access of a transaction.
struct Touch {
  uint32_t location;
  bool writes;
  bool synchronises;
  bool isPlain;
  bool isUsers;  // The user's code makes it, by itself or through anything but a synchronizer.
  Site site;

  auto key() const { return std::tie(location, writes, synchronises); }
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
  bool noteUse(const Action& action, bool hasCompany);
  // Of two threads' next transactions, each sorted by location.
  void noteRaces(std::span<const Touch> first, std::span<const Touch> second);
  // Under a language model: an object of this class is stored before the field is frozen.
  void noteUnfrozen(const vm::Field& field);
  // A thread that has company of its own starts another, so start() and join() do not nest.
  void noteEntanglement() { isEntangled_ = true; }

  bool isExact() const { return !isWeak_ && (!hasRace_ || restsOnCoherence()); }
  bool restsOnCoherence() const;

  bool isStale = false;  // Some transaction has run on past a place where turns are taken now.
  std::set<std::string> contracts;

 private:
  struct Use {
    bool isRacy = false;
    bool isExcused = false;        // By a contract.
    bool wasPassed = false;        // A synchronising access of it has ended no transaction.
    bool wasPassedWeakly = false;  // Likewise another kind.
    ThreadSet rivals;              // Those that have used it in company.
    bool isWritten = false;        // In company.
  };

  bool isUnderContract(const vm::Class& klass);
  bool isUnderContract(const Location& location);

  World& world_;
  Races& races_;
  std::vector<Use> uses_;  // By Location::id.
  // What is learnt of one object's field is taken to hold for all, which saves a new start for
  // each.
  std::set<const vm::Field*> racyFields_;
  std::set<const vm::Field*> sharedFields_;
  std::set<const Location*> contended_;
  bool hasRace_ = false;
  bool isWeak_ = false;
  bool isEntangled_ = false;
};

}  // namespace freezevm::lab::check
