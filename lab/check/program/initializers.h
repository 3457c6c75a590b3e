// Decides when each class is initialised: for real before the actors, or by an actor in the search.
//
// It decides by what the initialiser does. That first has a *dry run*, alone on an executor, whose
// stores go nowhere. If it only fills its own class, it runs early, and the code that is judged is
// that of a program which has been running for a while. What it read is remembered, and if a thread
// writes any of that, it is left to the search after all.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "lab/check/graph/heap.h"

namespace freezevm::lab::check {

class Code;
class Harness;

enum class Timing : uint8_t {
  Early,
  Either,    // Nobody could tell, but it publishes objects, as a holder does. Both are searched.
  InSearch,  // Running it early could be noticed.
};

// How running an initialiser early could be noticed.
enum class Reach : uint8_t {
  Nowhere,
  Library,  // In the library's own state, in the thread that it runs on, or in a circle.
  Program,  // In the user's variables, or by an exception.
  Process,  // It prints, or acts on threads.
};

class Initializers {
 public:
  // Only classes in the package of `testClass` are searched both ways.
  Initializers(Harness& harness, std::string_view testClass);
  ~Initializers();

  Timing timingOf(vm::Class& klass);
  // Whether its dry run met the bound on instructions.
  bool mayRunLong(vm::Class& klass) { return entryOf(klass).runsLong; }

  // These three may throw Restart::Query, and count a revision if they do.
  // Runs it for real, and gives whether that worked. A user's class that fails is left to the
  // search.
  bool runEarly(vm::Class& klass);
  // A thread writes a location of the initial memory.
  void noteWrite(const Location& location);
  // The search cannot follow the initialiser. Returns if it has to all the same.
  void giveUp(vm::Class& klass, std::string_view why);
  size_t revisions() const { return revisions_; }
  [[noreturn]] void revise();

  // For a program's main class, before whose initialiser nothing runs.
  void takeForFirst(vm::Class& klass, bool isNeededNow);

  // For a dry run: whether it may go on to use the class, and how far it has been seen to reach.
  bool isUsableInDryRun(vm::Class& klass);
  bool isInDryRun(const vm::Class& klass) const;
  void noteReach(Reach reach);

  // For the prologue. A class that it may use stays initialised for good. It runs the initialiser
  // of any other itself, from statics that are as new. These may throw Restart::Query.
  bool isUsableInPrologue(vm::Class& klass);
  void leaveToPrologue(vm::Class& klass);
  // Takes back the early run of each initialiser that would now read something else.
  void reviewReads();

  std::string failureOf(const vm::Class& klass) const;
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  using Place = std::pair<Reference, int64_t>;

  struct Entry {
    Reach reach = Reach::Nowhere;
    bool publishes = false;
    bool runsLong = false;
    bool isSettled = false;  // It is Early, whatever it does.
    bool ranEarly = false;
    bool isUsedInPrologue = false;
    std::string unfollowed;  // What its dry run could not get past.
    std::string failure;
    std::vector<vm::Class*> dependents;  // Those whose initialisers use it.
  };

  // A dry run that has read a place.
  struct Reader {
    vm::Class* klass;
    Reach conflict;  // If the place is written.
    jit::Width width;
    int64_t value;
  };

  Entry& entryOf(vm::Class& klass);
  void dryRun(vm::Class& klass, Entry& entry);
  void watchAccess(vm::Class& klass, const Location& location, bool writes);
  bool raiseReach(vm::Class& klass, Reach reach);
  void runForReal(vm::Class& klass);
  void settle(vm::Class& klass, std::string_view why);
  void settleWithWhatItUses(vm::Class& klass);

  Harness& harness_;
  std::string package_;
  std::unique_ptr<Code> dryCode_;
  std::map<vm::Class*, Entry> entries_;
  std::vector<vm::Class*> dryRuns_;  // Those in progress, outermost first.
  std::multimap<Place, Reader> readers_;
  std::set<Place> written_;
  const vm::Class* first_ = nullptr;
  std::vector<std::string> notes_;
  size_t revisions_ = 0;
};

// Whether it is the user's, or a jar's, and not the class library's or made by the runtime.
inline bool isUsers(const vm::Class& klass) { return !klass.fromLibrary && !klass.isHidden(); }

// The classes that are initialised before this one, in order (JLS 12.4.2, step 7).
std::vector<vm::Class*> initializedBefore(const vm::Class& klass);

// Of a static field: its constant, or 0.
int64_t valueBeforeInitializer(const vm::Field& field);

// Null if it has none.
vm::Method* initializerOf(const vm::Class& klass);

// "java.lang.IllegalStateException: message", for a real exception. A wrapper gives its cause.
std::string describeException(vm::Thread& thread, vm::Object* exception);

}  // namespace freezevm::lab::check
