// The builder's state for one copy of a method. Its parts are in the files beside this one.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "jit/builder/builder.h"
#include "jit/builder/bytecode_flow.h"
#include "jit/builder/history.h"
#include "jit/builder/inlining.h"
#include "jit/builder/type_tests.h"
#include "vm/execution/compiler.h"
#include "vm/execution/profile.h"
#include "vm/heap/vector_routines.h"
#include "vm/loading/resolve.h"
#include "vm/method_barriers.h"
#include "vm/runtime.h"

namespace freezevm::jit {

// What all the translators of one graph share.
struct Compilation {
  vm::Thread& thread;
  const Request& request;
  const vm::Options& options;
  Reading reading;
  bool literal;  // Nothing is inlined, and no access is folded.
  Emitter emit;
  std::map<const vm::Method*, BytecodeFlow> inlinedFlows;
  size_t inlinedInstructions = 0;
  bool mayGuess = request.speculate;

  const vm::Profile* profileOf(const vm::Method& method) const;
  bool hasInitialized(vm::Class& klass) const;
};

// Values as the JVM numbers them: a long or a double is followed by a null. So is a dead local.
using Slots = std::vector<Instr*>;

class Translator {
 public:
  // `frequency` is how often this copy runs for each run of the root, by the profile.
  Translator(Compilation& compilation, vm::Method& method, const BytecodeFlow& flow,
             Translator* caller, double frequency);

  // These translate the whole method. An inlined one leaves the emitter after its return.
  Instr* enter(const Slots& arguments);
  void enterLoop(Instr* interpreterLocals);

 private:
  friend class Intrinsics;

  using Instruction = bytecode::Instruction;

  struct Frame {
    Slots locals;
    Slots stack;
  };
  struct Edge {
    Path path;
    Frame frame;
  };
  struct Waiting {
    const BytecodeBlock* block;
    std::vector<Edge> edges;
  };
  struct Header {
    Block* block;
    Frame phis;  // Null for a slot that does not change.
  };
  // A guess at what a call reaches: for receivers of these classes, or else for any receiver.
  struct Guess {
    vm::Method* method;
    std::vector<vm::Class*> classes;
    float probability;
  };
  struct Guesses {
    std::vector<Guess> list;
    bool complete = false;  // Nothing else has been seen, or can be until a class is loaded.
  };

  // translator.cpp: blocks, and the method's entry and exits.
  Instr* translateBody();
  void mergeEdges(std::vector<Edge> edges);
  void openLoop();
  void goTo(const BytecodeBlock& target, const Frame& frame);
  void goTo(uint32_t offset) { goTo(flow_.target(*block_, offset), frame_); }
  void returnValue(const Instruction& at);
  bool hasExitWork() const {
    return barriers_.freezesOnReturn() || barriers_.freezesOnThrow() || lock_ != nullptr;
  }
  void doExitWork(vm::Duty exit);
  void freeze(Instr* object, vm::Class* klass, std::string_view why,
              vm::Reason reason = {vm::Cause::Freeze, vm::Duty::Freeze});

  void push(Instr* value);
  Instr* pop();
  Slots popSlots(size_t count);

  // barriers.cpp
  void translateWithBarriers(const Instruction& at);

  // instructions.cpp: the choice by opcode, and arithmetic.
  void translate(const Instruction& at);
  void translateOther(const Instruction& at);
  void pushConstant(const Instruction& at);
  void shuffleStack(const Instruction& at);
  void arithmetic(const Instruction& at);
  Instr* floatRemainder(Instr* a, Instr* b);
  Instr* narrowTo(vm::Kind kind, Instr* value);

  // branches.cpp
  void branch(const Instruction& at);
  void switchOn(const Instruction& at);
  float likelihood(const Instruction& at) const;
  void resume(const Slots& popped);
  void describeFrame(vm::ResumePoint& point, Instr& resume, const Slots& popped) const;
  Slots slotsOfFrame(const Slots& popped) const;
  void markFrame(Landmark kind = Landmark::Frame);
  void markSeen(Instr* value);
  void noteChoice(std::vector<uint32_t> targets, vm::Class* receiver = nullptr) const;

  // exceptions.cpp
  bool catchesOrCleansUp() const;
  Instr* mayThrow(Instr* instr);
  void raise(Instr* exception);
  void unwind(Instr* exception);
  Instr* newException(vm::Fault fault, Instr* a, Instr* b);
  void fail(vm::Fault fault, Instr* a = nullptr, Instr* b = nullptr);
  void fail(const vm::LinkError* error);
  void require(Fork fork, vm::Fault fault, Instr* a = nullptr, Instr* b = nullptr);
  Instr* nullChecked(Instr* object);

  // objects.cpp
  bool initialize(vm::Class& klass);
  Instr* allocate(Instr* allocation, vm::Class* klass);
  Instr* allocateArray(vm::Class& klass, Instr* length);
  void newObject(const Instruction& at);
  void newArray(const Instruction& at);
  void accessField(const Instruction& at);
  Instr* narrowForStore(vm::Kind kind, Instr* value);
  Instr* elementAccess(Op op, Width width, Instr* array, Instr* index);
  void loadElement(const Instruction& at);
  void storeElement(const Instruction& at);
  void checkArrayStore(Instr* array, Instr* value);
  void requireInstance(Instr* object, vm::Class& klass, vm::Fault fault);
  void testType(const Instruction& at);
  Instr* booleanOf(Path alsoFalse, Fork fork);

  // calls.cpp
  void invoke(const Instruction& at);
  Instr* invokeDispatched(const vm::CallTarget& target, const Slots& arguments);
  Instr* invokeDirect(vm::Method& callee, const Slots& arguments);
  Instr* inlineOrCall(vm::Method& callee, const Slots& arguments);
  Instr* call(vm::Method& named, Instr* callee, const Slots& arguments,
              const vm::VectorRoutine* routine = nullptr);
  Instr* selectMethod(const vm::CallTarget& target, Instr* receiver);
  Guesses guessTargets(const vm::CallTarget& target, Instr* receiver) const;
  Guesses guessFromProfile(const vm::CallTarget& target, Instr* receiver) const;
  Fork testGuess(const Guess& guess, const vm::CallTarget& target, Instr* receiver);
  CallSite siteOf(const vm::Method& callee, const Slots& arguments) const;

  // intrinsics.cpp. Gives nothing if the method is not one.
  std::optional<Instr*> intrinsic(vm::Method& callee, const Slots& arguments);

  Compilation& compilation_;
  Emitter& emit_;
  Graph& graph_;
  vm::Vm& vm_;
  vm::Method& method_;
  const BytecodeFlow& flow_;
  Translator* const caller_;
  const Scope* const scope_;
  const vm::Profile* const profile_;
  const double frequency_;
  const vm::MethodBarriers barriers_;

  Instr* self_ = nullptr;  // What a constructor freezes.
  Instr* lock_ = nullptr;  // What a synchronized method locks.

  const BytecodeBlock* block_ = nullptr;
  uint32_t offset_ = 0;
  Frame frame_;
  std::map<uint32_t, Waiting> waiting_;  // By the order of the block.
  std::map<uint32_t, Header> headers_;
  std::vector<Arm> returns_;
  std::vector<Arm> throws_;    // Those that have exit work to do.
  uint32_t returnOffset_ = 0;  // Of the last of each, where a listing shows the exit work.
  uint32_t throwOffset_ = 0;
};

}  // namespace freezevm::jit
