// What jcstress would do around the actors, done for real: it makes the state, the result and the
// threads, and turns a result into the id of an outcome.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "gc/roots.h"
#include "lab/check/graph/heap.h"
#include "lab/litmus/litmus_test.h"

namespace freezevm::lab::check {

// Says what a test does that the checker cannot follow.
struct Unsupported : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// An actor, the signal or the arbiter.
struct Participant {
  std::string name;
  vm::Method* method = nullptr;
  std::vector<Reference> arguments;
  Reference peer = 0;  // Its java.lang.Thread.
  bool daemon = false;
  bool isArbiter = false;
};

// What a location holds when all threads have finished.
using FinalValues = std::function<int64_t(const Location&)>;

class Harness {
 public:
  // Throws Unsupported if set-up throws.
  Harness(vm::Thread& thread, const LitmusTest& test);

  vm::Thread& thread() const { return thread_; }
  // The actors come first, and a signal counts as one. The arbiter is next, then started threads.
  const std::vector<Participant>& participants() const { return participants_; }
  size_t actorCount() const { return actorCount_; }
  bool hasArbiter() const { return hasArbiter_; }
  bool testsTermination() const { return result_ == 0; }

  Reference state() const { return state_; }
  Reference result() const { return result_; }
  const std::vector<Reference>& arguments() const { return arguments_; }  // Of any participant.

  // The result's toString(), run on a real copy of the final memory.
  std::string describeResult(const Heap& heap, const FinalValues& finalValue);

 private:
  Reference keep(vm::Result made, std::string_view doing);
  Reference construct(const std::string& className);
  void addParticipant(const LitmusTest& test, const TestMethod& method, Reference receiver);

  vm::Thread& thread_;
  std::deque<gc::Root> roots_;
  std::vector<Participant> participants_;
  size_t actorCount_ = 0;
  bool hasArbiter_ = false;
  Reference state_ = 0;
  Reference result_ = 0;
  std::vector<Reference> arguments_;
  std::map<std::vector<int64_t>, std::string> descriptions_;
};

// "java.lang.IllegalStateException: message", for a real exception.
std::string describeException(vm::Thread& thread, vm::Object* exception);

}  // namespace freezevm::lab::check
