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
#include "lab/check/program/world.h"
#include "vm/execution/compiler.h"

namespace freezevm::lab::check {

struct Value {
  int64_t bits = 0;
  // On a machine, the reads that it was computed from. In a language model only a reference's
  // matter: the read that gave it.
  EventSet sources;
};

// A monitor's word has this bit while it is held, and above it a bit for each waiting thread.
inline constexpr int64_t kHeld = 1;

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
    Stuck,     // The arbiter blocks, and nobody is left to wake it.
    Garbage,   // A read missed what allocation stored.
    HitBound,  // `reason` says which.
    Unsupported
  };

  Kind kind = Kind::Event;
  Event event;
  Location* location = nullptr;
  // A read blocks until these bits of the value are as wanted.
  int64_t guardMask = 0;
  int64_t guardWanted = 0;
  uint32_t alternatives = 0;
  EventId since = 0;
  ThreadId started = 0;
  std::string reason;

  bool ends() const { return kind >= Kind::Return; }
  bool accepts(int64_t value) const { return (value & guardMask) == guardWanted; }
};

// What the search has seen a thread do. It tells an idle turn of a loop from a real one.
struct Progress {
  uint32_t effects = 0;     // Stores that changed something.
  uint32_t races = 0;       // Reads of what another thread writes, or may be meant to.
  uint32_t firstReads = 0;  // Those among them that were the thread's first of a location.
  EventId nextEvent = 0;    // Above the thread's last.
};

class Executor {
 public:
  // Without a regime, its first action is to choose one, if the world gives it several.
  Executor(World& world, ThreadId thread, const Regime* regime = nullptr);

  // Runs up to the next action, which stays the same until it is answered.
  const Action& next();
  const Action& pending() const { return action_; }
  void answer(const Value& value = {});
  void end(Action::Kind kind, std::string reason = {});

  // Later stores wait for these reads.
  void orderStoresAfter(const EventSet& reads) { control_ |= reads; }
  const EventSet& control() const { return control_; }

  // What the thread runs on. In a language model that is no engine, and the name is empty.
  const Regime& regime() const { return *regime_; }
  Engines engines() const { return regime_->engine(); }
  std::string_view engineName() const;

  // Appends all that decides what the thread will do.
  void fingerprint(std::vector<int64_t>& into) const;

  Progress progress;

 private:
  using Answer = std::optional<Value>;  // Empty while the thread has to stop.
  using Role = Event::Role;

  // The last three can have frames: of an initialiser, of the thread's method, and of a handler.
  enum class Phase : uint8_t { Choosing, Starting, Running, Ending };

  struct Frame {
    const Routine* routine;
    const jit::Block* block;
    uint32_t index;             // Of the current instruction.
    uint32_t registers;         // Where its own start.
    Site caller;                // The site() at which it was pushed.
    bool communicates = false;  // It has been observed to.
  };
  struct Hold {
    Reference object;
    uint32_t depth;
    int64_t waiters;  // As the monitor's word will have them when it is released.

    bool operator==(const Hold&) const = default;
  };
  // How things stood when a loop's header was last entered.
  struct Turn {
    size_t frame;
    const jit::Block* header;
    uint32_t count;
    Progress progress;
    std::vector<Hold> holds;
  };
  // How many objects of a class the thread has made at one place.
  struct Tally {
    const vm::Class* klass;
    Site site;
    uint32_t count = 0;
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
  Location& locateStatic(int64_t address);
  void accessRaw(Reference base, int64_t offset, const EventSet& address);
  Location& locate(Reference object, Member member);
  bool viewsWhole(Reference array, int64_t offset);
  void accessInPieces(Reference array, int64_t offset, const EventSet& address);
  Answer access(Location& location, const EventSet& address);
  Answer update(Location& location, const EventSet& address, vm::Order order);
  Answer ask(Action::Kind kind);
  Value remember(const Value& value);
  Action& prepare(Event::Kind kind, Role role = Role::Program);
  Action& prepareAccess(Event::Kind kind, Location& location, const EventSet& address,
                        vm::Order order, Role role = Role::Program);
  Answer read(const Value& object, Member member, vm::Order order = vm::Order::Plain);
  bool write(const Value& object, Member member, const Value& value,
             vm::Order order = vm::Order::Plain);
  bool fence(vm::Fence kind);
  Location& ownWord(int64_t number) const;
  Answer readWord(Location& word, vm::Order order, Role role, int64_t blockers = 0,
                  bool atomic = false);
  bool writeWord(Location& word, const Value& value, vm::Order order, Role role,
                 bool completes = false);
  const Participant& participant() const { return world_->harness.participants()[thread_]; }
  const Value& peer() const { return peer_; }
  bool runsOnMachine() const { return !isLanguage(world_->model); }

  // tiers.cpp: which form a method runs in, and the ways from one to another.
  void chooseRegime();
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

  // threads.cpp
  void begin();
  bool dispatchUncaught();
  void conclude();
  bool callModelled(const vm::Method& method, std::span<const Value> arguments);
  Location& lifeOf(Reference thread);
  void start(const Value& thread);
  void join(const Value& thread, int64_t nanos);
  bool awaitGate(const Value& gate, const vm::Field& open, int64_t nanos);
  void giveState(const Value& thread);
  bool countThreads(int change);
  void exit();
  void print(const Value& stream, int descriptor, const vm::Method& method,
             std::span<const Value> arguments);
  void readClock();
  void passTime(int64_t nanos);
  bool isCalledByLibrary() const;

  // allocation.cpp
  Answer allocate(vm::Class& klass, int32_t length);
  Answer allocateNested(vm::Class& klass, std::span<const int32_t> lengths);
  void newMultiArray();
  void clone(const Value& original);
  bool seal(const Value& object);
  void arrayCopy();
  bool checkArrayCopy();
  bool copyMember(const Value& from, Member source, const Value& to, Member target);

  // monitors.cpp
  Hold* holdOn(Reference object);
  Answer acquire(const Value& object, int64_t blockers);
  bool release(const Value& object, int64_t word);
  bool reenter(const Value& object, vm::Order order);
  void enterMonitor();
  void exitMonitor();
  void wait(const Value& object, int64_t nanos);
  void notify(const Value& object, bool all);
  std::optional<bool> takeInterrupt();
  Member threadField(std::string_view name) const;
  void park(int64_t nanos);
  bool mayBeInterrupted() const;

  // paging.cpp
  void closePage();
  void touchPage();

  // natives.cpp
  void callHelper();
  void callNative(vm::Method& method, std::span<const Value> arguments);
  bool callThreadNative(std::string_view name, std::span<const Value> arguments);
  bool callObjectNative(std::string_view name, std::span<const Value> arguments);
  void makeException();
  void giveCaller();
  void initializeByName(vm::Method& method, std::span<const Value> arguments);
  void newArray(vm::Class& klass, const Value& length);
  void newInstance(vm::Class& klass);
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
  Phase phase_ = Phase::Choosing;
  Value peer_;
  const Regime* regime_;
  bool guessFailed_ = false;
  uint32_t loopTurns_ = 0;  // In the interpreter, of the loop that the regime enters.
  Trail* trail_ = nullptr;
  std::vector<Frame> frames_;
  std::vector<Value> registers_;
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
  uint32_t realObjects_ = 0;                   // Made for this thread by running code for real.
  bool dispatched_ = false;                    // An uncaught exception, to its handler.
  int32_t unjoined_ = 0;
  int64_t clock_ = 0;  // It moves only when a wait times out.
  std::optional<int64_t> clockRead_;

  std::vector<Hold> holds_;
  std::vector<Tally> allocated_;

  uint32_t closedPages_ = 0;
  uint32_t shootdowns_ = 0;
  bool pageInUse_ = false;
  std::array<Mapping, kMaxThreads> mappings_{};
};

// What one of the words of --freeze=paged counts.
struct PagingWord {
  ThreadId owner;
  bool countsShootdowns;  // Or else closed pages.
  bool isRequest = false;
};
PagingWord pagingWordAt(const Location& location);

}  // namespace freezevm::lab::check
