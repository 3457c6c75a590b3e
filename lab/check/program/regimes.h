// The ways in which the engines can run one thread.
//
// The interpreter and the plain compiler have one each. The tiered engine has many: it may compile
// any method, or enter any loop, with whatever profile earlier runs have left. So the checker
// watches what the thread does in the interpreter, and makes up the profiles near to that one.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "lab/check/program/code.h"

namespace freezevm::lab::check {

// A set of these.
using Engines = uint8_t;
inline constexpr Engines kInterp = 1;
inline constexpr Engines kJit = 2;
inline constexpr Engines kSpeculative = 4;

std::vector<std::string> namesOf(Engines engines);

// Which form each method of a thread runs in.
struct Regime {
  Form form;  // Of all but the speculation's root. That is interpreted once a guess has failed.
  const Speculation* speculation = nullptr;
  uint32_t turnsBefore = 0;  // How often the interpreter passes the speculation's loop header.

  Engines engine() const;
  std::string describe() const;  // Of a speculative one: "with Test.spin compiled, guessing ...".
};

// What a thread has been seen to do, in any execution.
struct Observations {
  Record record;
  std::vector<vm::Method*> interpreted;  // The user's methods, in the order of their first calls.
  std::vector<vm::Method*> compiled;     // Those that plain compiled code did not inline.
  std::set<const vm::Method*> communicating;  // Those during which it accesses shared memory.
  std::set<Bytecode> loops;
  size_t count = 0;  // Grows with any of them.
};

class Regimes {
 public:
  Regimes(Code& code, vm::Engine engine) : code_(code), engine_(engine) {}

  // The one that a search starts with.
  const Regime& first() const;
  const Regime& interpreted() const { return interpreted_; }
  bool hasSeveral() const { return code_.options() && engine_ == vm::Engine::Tiered; }

  Observations& observationsOf(ThreadId thread) { return threads_[thread].observations; }
  // The speculative ones that follow from the observations so far.
  const std::vector<const Regime*>& speculative(ThreadId thread);
  // Whether that would give others than it last did.
  bool hasNews(ThreadId thread);
  // Whether one of them can leave compiled code in mid-method, or enter it.
  bool changesEngine(ThreadId thread) { return threads_[thread].changesEngine; }

  // A search has left out executions in which several threads speculate.
  void noteOneAtATime() { oneAtATime_ = true; }
  // Says what speculation was left out. Empty if none was.
  std::string describeBound() const;

 private:
  struct PerThread {
    Observations observations;
    size_t basis = 0;  // Observations::count, when `regimes` were made.
    std::vector<const Regime*> regimes;
    bool changesEngine = false;
  };

  void addRoot(PerThread& thread, vm::Method& root, const std::shared_ptr<const Record>& seen);
  std::vector<const Speculation*> speculationsOn(const Observations& observed, vm::Method& root,
                                                 std::optional<uint32_t> loop,
                                                 const std::shared_ptr<const Record>& seen);

  Code& code_;
  vm::Engine engine_;
  const Regime literal_{Form::Literal};
  const Regime interpreted_{Form::Interpreted};
  const Regime compiled_{Form::Compiled};
  std::map<ThreadId, PerThread> threads_;
  std::deque<Speculation> speculations_;
  std::deque<Regime> regimes_;
  size_t libraryProfiles_ = 0;     // Of the thread whose regimes are being made.
  size_t mostAltered_ = SIZE_MAX;  // Places altered at once, in the method that got the fewest.
  bool skippedLibrary_ = false;
  bool oneAtATime_ = false;
};

}  // namespace freezevm::lab::check
