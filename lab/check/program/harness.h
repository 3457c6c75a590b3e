// What jcstress would do around the actors, done for real: it makes the state, the result and the
// threads, and turns a result into the id of an outcome.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "gc/roots.h"
#include "lab/check/graph/heap.h"
#include "lab/check/program/initializers.h"
#include "lab/check/program/limits.h"
#include "lab/check/program/output.h"
#include "lab/check/program/real_runs.h"
#include "lab/check/program/stop.h"
#include "lab/litmus/litmus_test.h"

namespace freezevm::lab::check {

class Prologue;

// An actor, the signal, the arbiter, a program's main thread, or a thread that one of them starts.
struct Participant {
  std::string name;
  vm::Method* method = nullptr;
  std::vector<Reference> arguments;
  ObjectName peer;  // Its java.lang.Thread.
  bool daemon = false;
  bool isArbiter = false;
  bool isStarted = false;  // By another. Its one argument is its peer.
};

// A blank object on the real heap. Only an array has a length.
vm::Result newRealObject(vm::Thread& thread, vm::Class& klass, int32_t length);

// What a location holds when all threads have finished.
using FinalValues = std::function<int64_t(const Location&)>;

class Harness {
 public:
  // Throws a Stop if the set-up fails.
  Harness(vm::Thread& thread, const LitmusTest& test);
  // With no test, for a class whose code is only to be compiled.
  Harness(vm::Thread& thread, std::string_view className);
  ~Harness();

  vm::Thread& thread() const { return thread_; }
  // The actors come first, and a signal counts as one. The arbiter is next, then started threads.
  const std::vector<Participant>& participants() const { return participants_; }
  size_t actorCount() const { return actorCount_; }
  bool hasArbiter() const { return hasArbiter_; }
  bool testsTermination() const { return result_ == 0 && !isProgram_; }
  bool isProgram() const { return isProgram_; }

  Reference state() const { return state_; }
  Reference result() const { return result_; }
  const std::vector<Reference>& arguments() const { return arguments_; }  // Of any participant.

  Initializers& initializers() { return initializers_; }
  Output& output() { return output_; }
  RealRuns& realRuns() { return realRuns_; }
  vm::Class& threadClass() const { return *threadClass_; }
  // As they were before the set-up, which may put streams of its own in their place.
  Reference standardOut() const { return standardOut_; }
  Reference standardErr() const { return standardErr_; }

  // The id of a thread that is started, which is the same in every search. Nothing if there are
  // too many.
  std::optional<ThreadId> enrol(Participant started);

  // A real string with this text, the same one each time.
  Reference realString(const std::u16string& text);
  // Likewise an object, or an array, whose members have these values.
  Reference realObjectWith(vm::Class& klass, std::span<const Member> members,
                           const std::vector<int64_t>& values);
  // The one that stood for the text before the actors started, or 0. A literal always did.
  Reference internedBefore(const std::u16string& text);
  // Throws Restart::Query if that gave 0 for a literal of a class that has been loaded since.
  void reviewLiterals();

  // Keeps an object, or null, from the collector for good.
  Reference keep(vm::Object* object) { return referenceTo(roots_.emplace_back(object).get()); }
  // A function that is run for real is run once, so its result is one object in all searches.
  std::map<std::vector<int64_t>, vm::Result>& realResults() { return realResults_; }

  // Has the library's formatter fill its caches for real. It needs reflection and files for that.
  void warmFormatter();

  // What a program printed, or else the result's toString(), run on a real copy of the final
  // memory.
  std::string describeResult(Heap& heap, const FinalValues& finalValue);

  Prologue* prologue() const { return prologue_.get(); }  // Null unless it has run.
  // Throws Restart::Query.
  [[noreturn]] void runPrologue(const Limits& limits, std::string why);

 private:
  Reference keep(vm::Result made, std::string_view doing);
  Reference construct(const std::string& className);
  Reference makePeer(const std::string& name);
  Reference keepStream(std::string_view name);
  void guardStatics(const Heap& heap, vm::Class& shown);
  void addMain(const LitmusTest& test);
  void addParticipant(const LitmusTest& test, const TestMethod& method, Reference receiver);

  vm::Thread& thread_;
  bool isProgram_ = false;
  RealRuns realRuns_{thread_};
  Initializers initializers_;
  Output output_;
  vm::Class* threadClass_;
  std::deque<gc::Root> roots_;
  Reference standardOut_ = keepStream("out");
  Reference standardErr_ = keepStream("err");
  std::map<std::vector<int64_t>, vm::Result> realResults_;
  std::map<std::pair<ObjectName, bool>, ThreadId> started_;  // Also by whether it is a daemon.
  std::map<std::u16string, Reference> strings_;
  std::map<std::pair<const vm::Class*, std::vector<int64_t>>, Reference> copies_;
  std::map<std::string, bool> isLiteral_;  // For each text that a thread interns.
  size_t classesReviewed_ = 0;
  bool formatterIsWarm_ = false;
  std::vector<Participant> participants_;
  size_t actorCount_ = 0;
  bool hasArbiter_ = false;
  Reference state_ = 0;
  Reference result_ = 0;
  std::vector<Reference> arguments_;
  std::map<std::vector<int64_t>, std::string> descriptions_;
  std::map<const vm::Class*, std::set<const vm::Field*>> shownStatics_;  // By its toString().
  std::unique_ptr<Prologue> prologue_;
};

}  // namespace freezevm::lab::check
