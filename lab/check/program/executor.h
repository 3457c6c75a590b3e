// Runs one thread's IR, and stops at everything that touches memory. It holds no memory itself and
// is a plain value, so the search copies it wherever there is a choice.
//
// An instruction that needs several answers is run again from its start after each, and the earlier
// ones are played back. So it changes nothing until it has them all.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lab/check/graph/execution.h"
#include "lab/check/program/paged_vector.h"
#include "lab/check/program/world.h"
#include "vm/execution/compiler.h"

namespace freezevm::lab::check {

struct Value {
  int64_t bits = 0;
  // On a machine, the reads that it was computed from. In a language model only a reference's
  // matter: the read that gave it.
  EventSet sources;
};

// A monitor's word has this bit while it is held.
inline constexpr int64_t kHeld = 1;
inline constexpr int64_t kNanosPerMilli = 1'000'000;

// The values that a read accepts. It blocks on any other.
struct Guard {
  int64_t mask = 0;
  bool wantsAny = false;

  static Guard none(int64_t ofBits) { return {ofBits, false}; }
  static Guard any(int64_t ofBits) { return {ofBits, true}; }
  bool operator==(const Guard&) const = default;
};

// What a thread asks of the search.
struct Action {
  enum class Kind : uint8_t {
    Event,     // The answer to a read is its value.
    Choose,    // Any number below `alternatives`.
    Start,     // The thread `started` joins the execution.
    Return,    // The rest end the thread.
    Throw,     // The exception is event.value.
    Exit,      // The program is over, so no other thread hangs.
    Spin,      // A loop's last turn, whose events start at `since`, changed nothing.
    Stuck,     // It blocks, and nobody is left to wake it.
    Garbage,   // A read missed what allocation stored.
    HitBound,  // `reason` says which.
    Unsupported
  };

  Kind kind = Kind::Event;
  Event event;
  Location* location = nullptr;
  Guard guard;
  uint32_t alternatives = 0;
  EventId since = 0;
  ThreadId started = 0;
  std::string reason;

  bool ends() const { return kind >= Kind::Return; }
  bool accepts(int64_t value) const { return ((value & guard.mask) != 0) == guard.wantsAny; }
};

// What the search has seen a thread do. It tells an idle turn of a loop from a real one.
struct Progress {
  uint32_t effects = 0;           // Stores that changed something.
  uint32_t races = 0;             // Reads of what another thread writes, or may be meant to.
  uint32_t firstReads = 0;        // Those among them that were the thread's first of a location.
  uint32_t synchronisations = 0;  // Where states are merged: points at which others may run.
  uint32_t acquisitions = 0;      // Of monitors.
  EventId nextEvent = 0;          // Above the thread's last.
};

// Whether it is the library's, in a Thread's constructor or in printing, as far as inlining shows.
bool isInRoutine(const jit::Instr& instr);

class Executor {
 public:
  // Without a regime, its first action is to choose one, if the world gives it several.
  Executor(World& world, ThreadId thread, const Regime* regime = nullptr);
  // For the dry run of a class's initialiser.
  Executor(World& world, vm::Method& initializer);

  // Runs up to the next action, which stays the same until it is answered.
  const Action& next();
  const Action& pending() const { return action_; }
  void answer(const Value& value = {});
  void end(Action::Kind kind, std::string reason = {});

  // Ends it where it last stopped, with no further effect.
  void freeze(Action::Kind kind) {
    action_.kind = kind;
    action_.since = 0;
    action_.event.thread = thread_;
    stopped_ = true;
  }

  // Later stores wait for these reads.
  void orderStoresAfter(const EventSet& reads) { control_ |= reads; }
  const EventSet& control() const { return control_; }

  // What the thread runs on. In a language model that is no engine, and the name is empty.
  const Regime& regime() const { return *regime_; }
  Engines engines() const { return regime_->engine(); }
  bool hasChildren() const { return !own_.unjoined.empty(); }  // That it has yet to join.
  bool hasRealObjects() const { return own_.realObjects > 0; }
  std::string_view engineName() const;

  size_t stackBytes() const { return registers_.bytes(); }

  // Appends all that decides what the thread will do.
  void fingerprint(std::vector<int64_t>& into) const;

  // Appends what decides only the dependencies of its events, and when a loop ends it.
  void fingerprintOrder(std::vector<int64_t>& into) const;

  // The bytecodes at which its methods stand, inlined or not, from the innermost.
  std::vector<Site> stack() const;
  // The class of the innermost method on its stack that matches, inlined or not, or null.
  const vm::Class* findCaller(bool (*matches)(const vm::Class&)) const;

  // Lets the names of its newest objects be used again, if they are garbage. Returns whether any
  // is.
  bool reuseNames(const std::function<bool(Reference)>& isGarbage);

  Progress progress;

 private:
  friend struct Intrinsics;
  friend class Prologue;

  using Answer = std::optional<Value>;  // Empty while the thread has to stop.
  using Role = Event::Role;

  // The last three can have frames: of an initialiser, of the thread's method, and of a handler.
  enum class Phase : uint32_t { Choosing, Starting, Running, Ending };

  struct Frame {
    const Routine* routine;
    const jit::Block* block;
    uint32_t index;             // Of the current instruction.
    uint32_t registers;         // Where its own start.
    Site caller;                // The site() at which it was pushed.
    bool communicates = false;  // It has been observed to.
    bool isRoutine = false;     // See Event::isRoutine.
  };
  struct Hold {
    Reference object;
    uint32_t depth;
    int64_t waiters;  // As the monitor's word will have them when it is released.
    uint32_t acquisition;
    int64_t waitEntry = 0;  // What its last wait added to that word.
  };
  // How things stood when a loop's header was last entered.
  struct Turn {
    size_t frame;
    const jit::Block* header;
    uint32_t count;
    Progress progress;
    std::vector<Hold> holds;
    int64_t timePassed;
    bool wasIdle;     // The turn before.
    size_t steering;  // The size of control_.
  };
  // How many objects of a class the thread has made at one place.
  struct Tally {
    const vm::Class* klass;
    Site site;
    uint32_t count = 0;
    Reference newest = 0;  // Unless its name has been given back.
  };
  // A class that this thread has claimed.
  struct Initialization {
    vm::Class* klass;
    size_t depth;        // The number of frames where it was needed.
    uint32_t stage = 0;  // Counts its supertypes, and then its own initialiser.
    Value thrown;
  };
  // This thread's view of another's pages.
  struct Mapping {
    uint32_t pages = 0;
    uint32_t shootdowns = 0;
  };
  // The numbers that decide what the thread will do. fingerprint() takes all their bytes.
  struct Own {
    int64_t clock = 0;          // For the library's timeouts. It moves when one of them expires.
    int64_t clockRead = -1;     // What it last showed.
    int64_t earlyReadings = 0;  // Of the shared clock: those for which it may have stood still.
    uint64_t savedFrames = 0;   // Of the prologue: those that it has yet to enter.
    Phase phase = Phase::Choosing;
    uint32_t hasFailedGuess = 0;
    uint32_t loopTurns = 0;      // In the interpreter, of the loop that the regime enters.
    uint32_t realObjects = 0;    // Made for this thread by running code for real.
    uint32_t hasDispatched = 0;  // An uncaught exception, to its handler.
    ThreadSet unjoined;          // Of those that it has started.
    uint32_t closedPages = 0;
    uint32_t shootdowns = 0;
    uint32_t usesPage = 0;
    uint32_t foreignFreezes = 0;  // That it has been interrupted for.
  };

  // executor.cpp: control flow and arithmetic.
  const jit::Instr& current() const;
  Value operand(size_t index) const { return valueOf(*current().args[index]); }
  Value valueOf(const jit::Instr& instr) const;
  Value& registerOf(const jit::Instr& instr);
  Site site() const;
  void step();
  void finish(const Value& result = {});
  void finishWith(const Answer& result);
  void commit();
  void compute();
  void select();
  void finishPicked(Value result, const EventSet& tested);
  void goTo(size_t successor);
  bool takeTurn(const jit::Block& header, bool again, bool sameValues);
  bool pushFrame(const Routine& routine);
  void popFrame();
  void call();
  void leave(const Value& result);
  void raise(const Value& exception);

  // accesses.cpp
  void accessMemory();
  void accessMetadata(int64_t address, const EventSet& sources);
  Location& locateStatic(const vm::Field& field, jit::Width width);
  void accessRaw(Reference base, int64_t offset, const EventSet& address);
  Location& locate(Reference object, Member member);
  bool viewsWhole(Reference array, int64_t offset);
  std::optional<Member> pieceAt(Reference base, int64_t offset, int64_t mostBytes);
  bool accessBytes(Event::Kind kind, const Value& base, int64_t offset, std::span<uint8_t> bytes,
                   EventSet& sources);
  void accessInPieces(Reference array, int64_t offset, const EventSet& address);
  Answer access(Location& location, const EventSet& address);
  Answer update(Location& location, const EventSet& address, vm::Order order);
  Answer ask(Action::Kind kind);
  Answer choose(uint32_t alternatives);
  Value remember(const Value& value);
  Action& prepare(Event::Kind kind, Role role = Role::Program);
  Action& prepareAccess(Event::Kind kind, Location& location, const EventSet& address,
                        vm::Order order, Role role = Role::Program);
  Answer read(const Value& object, Member member, vm::Order order = vm::Order::Plain);
  bool write(const Value& object, Member member, const Value& value,
             vm::Order order = vm::Order::Plain);
  bool fence(vm::Fence kind);
  Answer readWord(Location& word, vm::Order order, Role role, Guard guard = {},
                  bool atomic = false);
  bool writeWord(Location& word, const Value& value, vm::Order order, Role role,
                 bool completes = false);
  const Participant& participant() const { return world_->harness.participants()[thread_]; }
  bool holds(Fact fact, Reference subject = 0) {
    // The prologue cannot start again, so it assumes nothing.
    return isReal_ || world_->assumptions.holds(fact, world_->heap.nameOf(subject));
  }
  void learn(Fact fact, Reference subject = 0) {
    if (!isDry_) world_->assumptions.learn(fact, world_->heap.nameOf(subject));
  }
  void needName(Reference object) {
    if (Heap::isFresh(object)) learn(Fact::NeedsNames, referenceTo(&world_->heap.classOf(object)));
  }
  bool runsOnMachine() const { return !isLanguage(world_->model); }

  // tiers.cpp: which form a method runs in, and the ways from one to another.
  void chooseRegime();
  std::pair<Form, const Speculation*> formOf(vm::Method& method);
  void enter(vm::Method& method, std::span<const Value> arguments);
  bool isDropped() const;
  void passMark();
  void observe();
  void observeAccess();
  void passLoopHeader();
  void resume();
  bool restoreFrame(const vm::ResumeFrame& saved, std::span<const Value> slots, bool innermost);

  // initialization.cpp
  bool hasInitialized(vm::Class& klass);
  bool initialize(vm::Class& klass);
  bool claim(vm::Class& klass);
  void continueInitialization();
  void concludeInitialization();
  bool awaitsInitializer() const;
  bool endsDryRun(Reach reach);

  // prologue.cpp
  void tryPrologue(std::string_view deed);
  void cannotFollow(Action::Kind kind, std::string reason);
  bool endsPrologue();
  void callInPrologue(vm::Method& method, std::span<const Value> arguments);
  Answer allocateForReal(vm::Class& klass, int32_t length);
  std::vector<SavedFrame> saveFrames() const;
  void continuePrologue();
  void enterSavedFrame(vm::Method& callee);

  // threads.cpp
  void begin();
  bool dispatchUncaught();
  void conclude();
  Location& lifeOf(Reference thread);
  std::optional<ThreadId> enrol(const Value& thread);
  void start(const Value& thread);
  Answer readLife(const Value& thread, Guard guard = {});
  bool join(const Value& thread, int64_t nanos);
  bool awaitGate(const Value& gate, const vm::Field& open, int64_t nanos);
  void giveState(const Value& thread);
  bool giveNoGroup(const Value& thread);
  std::optional<Process> updateProcess(vm::Order order,
                                       const std::function<void(Process&)>& change);
  std::optional<Process> countThread(bool isDaemon, int change);
  void giveActiveCount();
  void exit();
  bool print(const vm::Method& method, std::span<const Value> arguments);
  Answer advanceClock(int64_t nanos);
  Answer readClock(Clock clock);
  bool passTime(int64_t nanos);

  // allocation.cpp
  Answer allocate(vm::Class& klass, int32_t length);
  Answer allocateNested(vm::Class& klass, std::span<const int32_t> lengths);
  void newMultiArray();
  void clone(const Value& original);
  bool seal(const Value& object);
  void arrayCopy();
  bool checkArrayCopy();
  bool copyMemory(std::span<const Value> arguments);
  bool setMemory(std::span<const Value> arguments);
  bool copyMember(const Value& from, Member source, const Value& to, Member target);

  // monitors.cpp
  Hold* holdOn(Reference object);
  Answer acquire(const Value& object, Guard guard);
  bool release(const Value& object, int64_t word);
  bool reenter(const Value& object, vm::Order order);
  bool yieldForGood(std::span<const Hold> before);
  void enterMonitor();
  void exitMonitor();
  std::optional<int64_t> interruptedAmong(int64_t waiters);
  std::optional<int64_t> wake(int64_t word, bool all);
  void notify(const Value& object, bool all);
  bool notifyAtEnd(int64_t word);
  void wait(const Value& object, int64_t nanos);
  void pollAgain(size_t answersBefore, const Value& since);
  bool isEndless(int64_t nanos) const;
  bool mayExpire(int64_t nanos);
  void sleep(int64_t nanos);
  Member threadField(std::string_view name) const;
  bool mayBeInterrupted();
  vm::Order flagOrder() const;
  std::optional<bool> isInterrupted();
  std::optional<bool> takeInterrupt();
  Answer updateParkWord(const Value& thread, Guard guard, int64_t kept, int64_t set);
  void interrupt(const Value& thread);
  bool mayLosePermit(const Value& thread);
  void unpark(const Value& thread);
  void park(int64_t nanos);

  // paging.cpp
  void closePage();
  void touchPage();

  // intrinsics.cpp and natives.cpp
  bool callIntrinsic(vm::Method& method, std::span<const Value> arguments);
  const vm::Class& callerClass() const { return *current().position.scope->method->owner; }
  bool isCalledByUser() const;
  void callHelper();
  bool giveLookup(const vm::Method& method);
  void makeException();
  void giveCaller();
  void initializeByName(vm::Method& method, std::span<const Value> arguments);
  void newArray(vm::Class& klass, const Value& length);
  void newInstance(vm::Class& klass);
  std::optional<Reference> realCopyOf(const Value& object);
  bool callForReal(vm::Method& method, std::span<const Value> arguments);
  void intern(const Value& string);
  std::optional<std::u16string> readText(const Value& string);
  std::optional<std::u16string> readUnits(const Value& array, size_t from, size_t count);
  void raiseNew(std::string_view className, std::string_view message = {});
  vm::Result runOnce(std::vector<int64_t> key, bool givesReference,
                     const std::function<vm::Result()>& function);
  void finishReal(vm::Result result, jit::Type type);

  World* world_;
  ThreadId thread_;
  bool isDry_ = false;
  bool isReal_ = false;  // It runs the prologue.
  Own own_;
  Value peer_;
  const Regime* regime_;
  Trail* trail_ = nullptr;
  std::vector<Frame> frames_;
  PagedVector<Value> registers_;
  Value thrown_;  // From a throw until its Caught.
  EventSet control_;
  uint64_t steps_ = 0;
  std::vector<Turn> turns_;

  Action action_;
  bool stopped_ = false;
  std::vector<Value> answers_;  // Those that the current instruction has had.
  size_t played_ = 0;
  size_t copied_ = 0;  // Members that the current instruction is done with.

  std::vector<Initialization> initializations_;
  std::vector<const vm::Class*> initialized_;  // In the search, as far as this thread has seen.
  Site thrownAt_;                              // Of an exception that ends the thread.
  int64_t timePassed_ = 0;  // In sleeps and timeouts, but for idle turns of loops.

  std::vector<Hold> holds_;
  std::vector<Tally> allocated_;

  std::vector<Mapping> mappings_;  // By thread.
};

}  // namespace freezevm::lab::check
