// Decides when each class is initialised: for real before the actors, or by an actor in the search.
//
// An initialiser that only fills its own class gives the same result whenever it runs, so it runs
// early, and the code that is judged is that of a program which has been running for a while. One
// that touches anything else runs where JLS 12.4.1 says.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "vm/class.h"

namespace freezevm::lab::check {

enum class Timing : uint8_t {
  Early,
  Either,    // Nobody could tell, but it publishes objects, as a holder does. Both are searched.
  InSearch,  // Running it early could be noticed.
};

class Initializers {
 public:
  // Classes in the package of `testClass` are looked at more closely than those of its libraries.
  Initializers(vm::Thread& thread, std::string_view testClass);

  Timing timingOf(vm::Class& klass);
  // Whether its initialiser, or one that it leads to, has a loop.
  bool mayRunLong(vm::Class& klass);

  // Runs it for real, and gives whether that worked. If a user's class fails for the first time, it
  // is left to the search instead, and this throws Revised.
  bool runEarly(vm::Class& klass);
  std::string failureOf(const vm::Class& klass) const;

  // Counts the times that Java code has run for real, and so may have changed the initial memory.
  size_t realRuns() const { return realRuns_; }
  void noteRealRun() { realRuns_++; }

  // Makes the class Early, with all that it leads to. `why` goes into a note if that can be
  // noticed.
  void settleEarly(vm::Class& klass, std::string_view why);
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  // What an initialiser and the methods that it calls may do, other initialisers aside.
  struct Survey {
    bool settled = false;  // The class is Early, and nothing else here counts.
    bool noticeable = false;
    bool makesObjects = false;
    bool reachesFar = false;  // Into more of the library than boxes, strings and collections.
    bool loops = false;
    std::vector<vm::Class*> needs;  // The classes that it may initialise.
  };
  class Surveyor;

  bool isNear(const vm::Class& klass) const;
  Survey& surveyOf(vm::Class& klass);
  std::set<vm::Class*> ledToBy(vm::Class& klass);

  vm::Thread& thread_;
  std::string package_;
  std::map<const vm::Class*, Survey> surveys_;
  std::map<const vm::Class*, Timing> timings_;
  std::map<const vm::Class*, std::string> failures_;
  std::vector<std::string> notes_;
  size_t realRuns_ = 0;
};

// The classes that are initialised before this one, in order (JLS 12.4.2, step 7).
std::vector<vm::Class*> initializedBefore(const vm::Class& klass);

// Null if it has none.
vm::Method* initializerOf(const vm::Class& klass);

// "java.lang.IllegalStateException: message", for a real exception. A wrapper gives its cause.
std::string describeException(vm::Thread& thread, vm::Object* exception);

}  // namespace freezevm::lab::check
