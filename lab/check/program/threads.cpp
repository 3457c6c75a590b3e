// The life of a thread, and what a plain program does to the process: printing, exiting and
// reading the clock.
//
// The library's own code for these keeps counts and buffers under locks. Running it would order
// threads in ways that Java does not promise, and multiply the executions.
#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "bytecode/unicode.h"
#include "lab/check/program/executor.h"
#include "vm/loading/hierarchy.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

// Word::Life is 0 until the thread is started.
constexpr int64_t kRunning = 1;
constexpr int64_t kEnded = 2;

// So that a loop which only watches the clock ends.
constexpr int64_t kNanosPerReading = kNanosPerMilli;
// For a thread's first readings it may also stand still, so that two can be equal.
constexpr int64_t kEarlyReadings = 2;

int64_t saturatedSum(int64_t a, int64_t b) { return a + std::min(b, INT64_MAX / 2 - a); }

// Whether the class compares only readings of one thread, to learn what is left of a timeout.
bool keepsTimeToItself(const vm::Class& klass) {
  const std::string_view name = klass.name;
  return name == "java/lang/Thread" || name == "jdk/internal/misc/Unsafe" ||
         (name.starts_with("java/util/concurrent/") && name.find("Schedule") == name.npos &&
          name.find("Delay") == name.npos);
}

}  // namespace

Location& Executor::lifeOf(Reference thread) {
  Location& word = world_->heap.word(thread, Word::Life);
  if (Heap::isFresh(thread)) return word;
  if (wasStarted(*realObject(thread))) word.initial = kEnded;
  for (const Participant& each : world_->harness.participants()) {
    if (!each.isStarted && each.peer.first == thread) word.initial = kRunning;
  }
  return word;
}

void Executor::begin() {
  const Participant self = participant();
  if (!isReal_ && !self.isStarted && world_->harness.prologue() != nullptr)
    return continuePrologue();
  if (self.method->isStatic() && !initialize(*self.method->owner)) return;
  std::vector<Value> arguments;
  for (Reference argument : self.arguments) arguments.push_back({argument});
  if (self.isStarted) {
    if (!readWord(lifeOf(peer_.bits), vm::Order::Volatile, Role::Start, Guard::any(kRunning)))
      return;
    if (!runsOnMachine()) {
      const Answer found =
          readWord(world_->heap.word(peer_.bits, Word::Self), vm::Order::Plain, Role::Start);
      if (!found) return;
      peer_ = *found;
    }
    arguments = {peer_};
  }
  own_.phase = Phase::Running;
  enter(*self.method, arguments);
}

// Returns whether it has to stop, or has entered a handler of the program's own.
bool Executor::dispatchUncaught() {
  vm::Class& thread = world_->harness.threadClass();
  vm::Method& getter = *thread.findMethod("getUncaughtExceptionHandler",
                                          "()Ljava/lang/Thread$UncaughtExceptionHandler;");
  if (isUsers(*vm::selectMethod(world_->heap.classOf(peer_.bits), getter)->owner) ||
      std::ranges::any_of(thread.vm.load("java/lang/ThreadGroup")->subtypes,
                          [](const vm::Class* group) { return isUsers(*group); })) {
    end(Action::Kind::Unsupported, "leaves an exception to a Thread or a ThreadGroup of its own");
    action_.event.site = thrownAt_;
    return true;
  }
  const bool isSmall = thread.vm.library() == vm::Library::Small;
  Answer handler = read(peer_, threadField(isSmall ? "handler" : "uncaughtExceptionHandler"),
                        vm::Order::Volatile);
  if (handler && handler->bits == 0) {
    const vm::Field& fallback =
        *thread.findField(isSmall ? "defaultHandler" : "defaultUncaughtExceptionHandler");
    Location& location = world_->heap.locate(0, fallback.offset, jit::Width::Ref);
    location.field = &fallback;
    handler = readWord(location, vm::Order::Volatile, Role::Program);
  }
  if (!handler || handler->bits == 0) return !handler;
  vm::Method& declared = thread.vm.load("java/lang/Thread$UncaughtExceptionHandler")->methods[0];
  vm::Method& method = *vm::selectMethod(world_->heap.classOf(handler->bits), declared);
  own_.hasDispatched = 1;
  enter(method, std::vector{*handler, peer_, std::exchange(thrown_, {})});
  return true;
}

void Executor::conclude() {
  if (endsPrologue()) return;
  const Harness& harness = world_->harness;
  const bool hasLife = !isDry_ && (harness.isProgram() || participant().isStarted);
  if (hasLife && thrown_.bits != 0 && own_.hasDispatched == 0 && dispatchUncaught()) return;
  for (ThreadId child : own_.unjoined) {
    if (!harness.isProgram()) learn(Fact::IsLeftRunning, world_->peerOf(child));
  }
  bool throws = thrown_.bits != 0;
  if (hasLife && harness.isProgram()) {
    if (throws && participant().daemon) learn(Fact::CountsThreads);
    if (throws || holds(Fact::CountsThreads)) {
      const std::optional<Process> before = countThread(participant().daemon, -1);
      if (!before) return;
      throws &= before->isOver == 0;
    }
  }
  if (hasLife || (!isDry_ && harness.testsTermination() && thread_ == 0)) {
    const bool notifies = holds(Fact::IsLocked, peer_.bits);
    const Answer monitor = notifies ? acquire(peer_, Guard::none(kHeld)) : Value();
    if (!monitor || !writeWord(lifeOf(peer_.bits), {kEnded}, vm::Order::Volatile, Role::Join))
      return;
    if (notifies && !notifyAtEnd(monitor->bits)) return;
  }
  // The exit is a step of its own: a daemon that has joined the last thread may still print.
  if (hasLife && harness.isProgram() && !participant().daemon && holds(Fact::CountsThreads)) {
    const auto closeIfLast = [](Process& process) {
      if (process.others < 0) process.close();
    };
    if (!updateProcess(vm::Order::Release, closeIfLast)) return;
  }
  end(throws ? Action::Kind::Throw : Action::Kind::Return);
  action_.event.value = thrown_.bits;
  action_.event.site = thrownAt_;
}

// Empty while the thread has to stop.
std::optional<ThreadId> Executor::enrol(const Value& thread) {
  Harness& harness = world_->harness;
  // Some JDKs keep the flag in an object of its own.
  const bool hasHolder = harness.threadClass().findField("holder") != nullptr;
  const Answer holder = hasHolder ? read(thread, threadField("holder")) : Answer(thread);
  if (!holder) return {};
  Answer daemon = Value{1};  // A virtual thread has no holder.
  if (holder->bits != 0) {
    const vm::Class& keeper =
        hasHolder ? world_->heap.classOf(holder->bits) : harness.threadClass();
    const vm::Field& flag = *keeper.findField("daemon");
    daemon = read(*holder, {flag.offset, jit::widthOf(flag.kind)});
  }
  const Answer name = daemon ? read(thread, threadField("name")) : daemon;
  const std::optional<std::u16string> text = name ? readText(*name) : std::nullopt;
  if (!text) return {};
  vm::Method& run = *vm::selectMethod(world_->heap.classOf(thread.bits),
                                      *harness.threadClass().findMethod("run", "()V"));
  const std::optional<ThreadId> id = harness.enrol({.name = bytecode::toUtf8(*text),
                                                    .method = &run,
                                                    .peer = world_->heap.nameOf(thread.bits),
                                                    .daemon = daemon->bits != 0,
                                                    .isStarted = true});
  if (!id) end(Action::Kind::Unsupported, fmt::format("has more than {} threads", kMaxThreads));
  return id;
}

void Executor::start(const Value& thread) {
  if (endsPrologue()) return;
  if (participant().isArbiter) return end(Action::Kind::Unsupported, "starts a thread");
  const std::optional<ThreadId> id = enrol(thread);
  if (!id || !mayLosePermit(thread)) return;
  const bool isDaemon = world_->harness.participants()[*id].daemon;
  if (participant().daemon && !isDaemon) learn(Fact::CountsThreads);
  if (holds(Fact::IsLeftRunning, peer_.bits)) learn(Fact::IsLeftRunning, thread.bits);

  const bool locks = holds(Fact::IsLocked, thread.bits) && holdOn(thread.bits) == nullptr;
  const Answer monitor = locks ? acquire(thread, Guard::none(kHeld)) : Value();
  Location& word = lifeOf(thread.bits);
  const Answer life =
      monitor ? readWord(word, vm::Order::Volatile, Role::Start, {}, true) : monitor;
  if (!life) return;
  const bool isNew = life->bits == 0;
  if (isNew && !writeWord(word, {kRunning}, vm::Order::Volatile, Role::Start, true)) return;
  bool runs = isNew;
  if (isNew && world_->harness.isProgram() && holds(Fact::CountsThreads)) {
    const std::optional<Process> before = countThread(isDaemon, 1);
    if (!before) return;
    runs = before->isOver == 0;
  }
  action_.started = *id;
  if ((runs && !ask(Action::Kind::Start)) || (locks && !release(thread, monitor->bits))) return;
  if (!isNew) return raiseNew("java/lang/IllegalThreadStateException");
  if (!runs) return end(Action::Kind::Exit);
  own_.unjoined.add(*id);
  finish();
}

// Gives whether the thread is alive. Empty while this one has to stop.
Executor::Answer Executor::readLife(const Value& thread, Guard guard) {
  Answer life = readWord(lifeOf(thread.bits), vm::Order::Volatile, Role::Join, guard);
  for (ThreadId child : own_.unjoined) {
    const bool isIt = world_->peerOf(child) == thread.bits;
    if (isIt && life && life->bits == kEnded) own_.unjoined.remove(child);
  }
  if (life) life->bits = life->bits == kRunning ? 1 : 0;
  return life;
}

// One read that blocks, where the library has a loop around wait(). 0 is for ever. Returns false
// if the program could tell the difference, and leaves it to the library then.
bool Executor::join(const Value& thread, int64_t nanos) {
  if (mayBeInterrupted()) learn(Fact::IsLocked, thread.bits);
  if (holds(Fact::IsLocked, thread.bits)) return false;
  const bool expires = nanos != 0 && mayExpire(nanos);
  const Answer alive = readLife(thread, expires ? Guard() : Guard::none(kRunning));
  if (!alive) return true;
  control_ |= alive->sources;
  if (alive->bits == 0 || passTime(nanos)) finish();
  return true;
}

// Likewise for the small library's latches and futures.
bool Executor::awaitGate(const Value& gate, const vm::Field& open, int64_t nanos) {
  if (mayBeInterrupted() || mayExpire(nanos)) return false;
  Location& word = locate(gate.bits, {open.offset, jit::widthOf(open.kind)});
  prepareAccess(Event::Kind::Read, word, gate.sources, vm::Order::Volatile).guard = Guard::any(1);
  finishWith(ask(Action::Kind::Event));
  return true;
}

// The library asks only whether a thread is new.
void Executor::giveState(const Value& thread) {
  vm::Class& states = *world_->harness.threadClass().vm.load("java/lang/Thread$State");
  if (!initialize(states)) return;
  const Answer life = readWord(lifeOf(thread.bits), vm::Order::Volatile, Role::Join);
  if (!life) return;
  if (life->bits == kRunning && thread.bits != peer_.bits && isCalledByUser()) {
    return end(Action::Kind::Unsupported, "asks for the state of a thread that is alive");
  }
  const char* name = life->bits == 0 ? "NEW" : life->bits == kEnded ? "TERMINATED" : "RUNNABLE";
  finishPicked({peek(states.findField(name)->offset, jit::Width::Ref)}, life->sources);
}

// A thread that has ended has no group. Returns false if this one has not.
bool Executor::giveNoGroup(const Value& thread) {
  if (!isCalledByUser() && current().position.scope->method->name != "toString") return false;
  const Answer life = readWord(lifeOf(thread.bits), vm::Order::Opaque, Role::Join);
  if (life && life->bits == kEnded) finishPicked({}, life->sources);
  return !life || life->bits == kEnded;
}

// Gives what the word held before. Once the program is over, nothing changes it.
std::optional<Process> Executor::updateProcess(vm::Order order,
                                               const std::function<void(Process&)>& change) {
  Location& word = world_->heap.word(0, Word::Process);
  const Answer old = readWord(word, order, Role::Output, {}, true);
  if (!old) return {};
  auto process = std::bit_cast<Process>(old->bits);
  if (process.isOver == 0) change(process);
  if (!writeWord(word, {std::bit_cast<int64_t>(process)}, order, Role::Output, true)) return {};
  return std::bit_cast<Process>(old->bits);
}

std::optional<Process> Executor::countThread(bool isDaemon, int change) {
  const bool counts = holds(Fact::CountsThreads);
  return updateProcess(vm::Order::Release, [&](Process& process) {
    if (counts) process.count(isDaemon, change);
  });
}

void Executor::giveActiveCount() {
  learn(Fact::CountsThreads);
  const Answer word =
      readWord(world_->heap.word(0, Word::Process), vm::Order::Acquire, Role::Output);
  if (!word) return;
  const auto process = std::bit_cast<Process>(word->bits);
  finishPicked({1 + process.others + process.daemons}, word->sources);
}

void Executor::exit() {
  if (endsPrologue()) return;
  if (updateProcess(vm::Order::Volatile, &Process::close)) end(Action::Kind::Exit);
}

// As in Java, it holds the stream's monitor. That is all the order that it gives. Returns false if
// the stream is no standard one.
bool Executor::print(const vm::Method& method, std::span<const Value> arguments) {
  const Value& stream = arguments[0];
  const bool isOut = stream.bits == world_->harness.standardOut();
  if (!isOut && stream.bits != world_->harness.standardErr()) return false;
  if (endsDryRun(Reach::Process)) return true;
  if (method.name == "close") {
    end(Action::Kind::Unsupported, "closes a standard stream");
    return true;
  }

  std::optional<std::u16string> units = u"";
  if (method.descriptor.starts_with("(Ljava/lang/String;")) {
    units = readText(arguments[1]);
  } else if (method.descriptor == "([BII)V") {
    units = readUnits(arguments[1], arguments[2].bits, arguments[3].bits);
  } else if (method.descriptor == "([C)V") {
    units = readUnits(arguments[1], 0, SIZE_MAX);
  } else if (method.descriptor == "(I)V") {
    *units += static_cast<char16_t>(arguments[1].bits & 0xFF);
  } else if (method.descriptor == "([B)V") {
    return false;
  }
  if (!units) return true;
  const bool isBytes = method.descriptor == "([BII)V" || method.descriptor == "(I)V";
  std::string bytes =
      isBytes ? std::string(units->begin(), units->end()) : bytecode::toUtf8(*units);
  if (method.name == "writeln" || method.name == "newLine" ||
      (method.name == "emit" && arguments[2].bits != 0)) {
    bytes += '\n';
  }

  const bool shows = isOut && world_->harness.isProgram() && !bytes.empty();
  if (shows && participant().daemon) learn(Fact::CountsThreads);
  const bool locks = holdOn(stream.bits) == nullptr;
  const Answer lock = locks ? acquire(stream, Guard::none(kHeld)) : Value();
  const auto append = [&](Process& process) {
    process.text = world_->harness.output().appended(process.text, bytes);
  };
  if (!lock || (shows && !updateProcess(vm::Order::Opaque, append))) return true;
  if (!locks || release(stream, lock->bits)) finish();
  return true;
}

// Moves the clock that all threads share, and gives its new time. It orders nothing else.
Executor::Answer Executor::advanceClock(int64_t nanos) {
  Location& word = world_->heap.word(0, Word::Clock);
  const vm::Order order = vm::Order::Opaque;
  Answer old = readWord(word, order, Role::Time, {}, true);
  if (!old) return old;
  const Value now{saturatedSum(old->bits, nanos)};
  return writeWord(word, now, order, Role::Time, true) ? now : Answer();
}

Executor::Answer Executor::readClock(Clock clock) {
  int64_t nanos = own_.clock;
  const bool isOwn = keepsTimeToItself(callerClass());
  if (!isOwn) learn(Fact::SharesClock);
  if (isOwn && (clock == Clock::Nanos || !holds(Fact::SharesClock))) {
    if (std::exchange(own_.clockRead, own_.clock) != own_.clock) progress.effects++;
  } else {
    const bool moves = isCalledByUser();
    const bool isEarly = !isReal_ && moves && own_.earlyReadings < kEarlyReadings;
    const Answer standsStill = choose(isEarly ? 2 : 1);
    if (!standsStill) return {};
    const int64_t step = moves && standsStill->bits == 0 ? kNanosPerReading : 0;
    const Answer now = advanceClock(step);
    if (!now) return {};
    nanos = now->bits;
    if (isEarly) {
      own_.earlyReadings++;
      progress.effects++;
    }
    timePassed_ += step;
    world_->assumptions.noteTimePassed(thread_, timePassed_);
    world_->assumptions.note(
        "The clock was taken to move by each sleep and timeout, and by a millisecond when the test "
        "reads it, or not at all for a thread's first two readings. An outcome that needs other "
        "readings is missing.");
  }
  return Value{world_->harness.realRuns().firstReading(clock) +
               (clock == Clock::Millis ? nanos / kNanosPerMilli : nanos)};
}

// A sleep or a timeout. Returns false while the thread has to stop, and asks nothing after it.
bool Executor::passTime(int64_t nanos) {
  nanos = std::max<int64_t>(nanos, 0);
  if (holds(Fact::SharesClock) && !advanceClock(nanos)) return false;
  // Until a thread has read its own clock, the time on it is no part of the thread's state.
  if (own_.clockRead >= 0) {
    if (own_.clockRead == own_.clock) progress.effects++;  // A loop that watches it may now end.
    own_.clock = saturatedSum(own_.clock, nanos);
  }
  timePassed_ = saturatedSum(timePassed_, nanos);
  world_->assumptions.noteTimePassed(thread_, timePassed_);
  return true;
}

}  // namespace freezevm::lab::check
