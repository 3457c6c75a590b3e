// The life of a thread, and what a plain program does to the process: printing and exiting.
//
// The library's own code for these keeps counts and buffers under locks. Running it would order
// threads in ways that Java does not promise, and multiply the executions, so it is modelled.
#include <fmt/core.h>

#include <algorithm>

#include "bytecode/unicode.h"
#include "lab/check/program/executor.h"
#include "vm/loading/hierarchy.h"
#include "vm/vm.h"

namespace freezevm::lab::check {
namespace {

// A Thread's word is 0 until it is started.
constexpr int64_t kRunning = 1;
constexpr int64_t kEnded = 2;
constexpr int64_t kLifeOffset = -1;
// A word that holds the Thread itself. Its own thread gets it there, which starts a memory chain.
constexpr int64_t kSelfOffset = -3;

constexpr int64_t kNanosPerMilli = 1'000'000;

// Those of PrintStream that all others come down to, in either library.
bool isPrinting(std::string_view name) {
  return name == "write" || name == "writeln" || name == "newLine" || name == "emit" ||
         name == "flush";
}

// 1 or 2 for a standard stream, or else 0.
int descriptorOf(vm::Vm& machine, Reference stream) {
  const vm::Class& system = *machine.load("java/lang/System");
  if (stream == peek(system.findField("out")->offset, jit::Width::Ref)) return 1;
  return stream == peek(system.findField("err")->offset, jit::Width::Ref) ? 2 : 0;
}

}  // namespace

bool isModelled(const vm::Method& method) {
  const std::string_view owner = method.owner->name;
  const std::string_view name = method.name;
  if (owner == "java/lang/Thread") {
    const bool joins = name == "join" && method.descriptor.ends_with(")V");
    return joins || name == "start" || name == "isAlive" || name == "isRunning" ||
           name == "getState" || name == "currentState";
  }
  if (owner == "java/lang/Runtime") {
    return name == "exit" || name == "halt" || name == "addShutdownHook";
  }
  if (owner == "java/util/concurrent/Gate") return method.owner->fromLibrary && name == "await";
  if (owner == "java/util/Formatter") return name == "format";
  return owner == "java/io/PrintStream" && isPrinting(name) && method.descriptor != "([B)V";
}

// Returns false if the method's own code is to run after all.
bool Executor::callModelled(const vm::Method& method, std::span<const Value> arguments) {
  const Value& self = arguments[0];
  const auto argument = [&](size_t i) { return i < arguments.size() ? arguments[i].bits : 0; };
  if (isPrinting(method.name)) {
    const int descriptor = descriptorOf(method.owner->vm, self.bits);
    if (descriptor != 0) print(self, descriptor, method, arguments);
    return descriptor != 0;
  }
  if (method.name == "format") {
    world_->harness.warmFormatter();
    return false;
  }
  if (method.name == "await") return awaitGate(self, *method.owner->findField("open"), argument(1));
  if (method.name == "start") {
    start(self);
  } else if (method.name == "join") {
    if (argument(1) < 0 || argument(2) < 0 || argument(2) >= kNanosPerMilli) return false;
    join(self,
         std::min(argument(1), INT64_MAX / 2 / kNanosPerMilli) * kNanosPerMilli + argument(2));
  } else if (method.name == "isAlive" || method.name == "isRunning") {
    const Answer life = readWord(lifeOf(self.bits), vm::Order::Volatile, Role::Join);
    if (life) finishPicked({life->bits == kRunning ? 1 : 0}, life->sources);
  } else if (method.name == "getState" || method.name == "currentState") {
    giveState(self);
  } else if (method.name == "addShutdownHook" || !world_->harness.isProgram()) {
    end(Action::Kind::Unsupported, "calls " + method.qualifiedName());
  } else {
    exit();
  }
  return true;
}

Location& Executor::lifeOf(Reference thread) {
  Location& word = world_->heap.locate(thread, kLifeOffset, jit::Width::I32);
  for (const Participant& each : world_->harness.participants()) {
    if (!each.isStarted && each.peer == thread) word.initial = kRunning;
  }
  return word;
}

void Executor::begin() {
  const Participant self = participant();
  if (self.method->isStatic() && !initialize(*self.method->owner)) return;
  std::vector<Value> arguments;
  for (Reference argument : self.arguments) arguments.push_back({argument});
  if (self.isStarted) {
    Action& started =
        prepareAccess(Event::Kind::Read, lifeOf(peer_.bits), {}, vm::Order::Volatile, Role::Start);
    started.guardMask = started.guardWanted = kRunning;
    if (!ask(Action::Kind::Event)) return;
    if (!runsOnMachine()) {
      Location& word = world_->heap.locate(peer_.bits, kSelfOffset, jit::Width::Ref);
      word.initial = peer_.bits;
      const Answer found = readWord(word, vm::Order::Plain, Role::Start);
      if (!found) return;
      peer_ = *found;
    }
    arguments = {peer_};
  }
  phase_ = Phase::Running;
  enter(*self.method, arguments);
}

// Returns whether it has to stop, or has entered a handler of the program's own.
bool Executor::dispatchUncaught() {
  vm::Class& thread = world_->harness.threadClass();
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
  dispatched_ = true;
  enter(method, std::vector{*handler, peer_, std::exchange(thrown_, {})});
  return true;
}

void Executor::conclude() {
  const Harness& harness = world_->harness;
  if (harness.isProgram() && thrown_.bits != 0 && !dispatched_ && dispatchUncaught()) return;
  if (harness.isProgram() || participant().isStarted) {
    if (!participant().daemon && !countThreads(-1)) return;
    if (!writeWord(lifeOf(peer_.bits), {kEnded}, vm::Order::Volatile, Role::Join)) return;
  }
  // jcstress would read the result while that thread may still run.
  if (!harness.isProgram() && unjoined_ > 0 && thrown_.bits == 0) {
    return end(Action::Kind::Unsupported, "starts a thread and does not join it");
  }
  end(thrown_.bits != 0 ? Action::Kind::Throw : Action::Kind::Return);
  action_.event.value = thrown_.bits;
  action_.event.site = thrownAt_;
}

void Executor::start(const Value& thread) {
  Harness& harness = world_->harness;
  if (participant().isArbiter) return end(Action::Kind::Unsupported, "starts a thread");
  // Some JDKs keep it in an object of its own.
  const bool hasHolder = harness.threadClass().findField("holder") != nullptr;
  const Answer holder = hasHolder ? read(thread, threadField("holder")) : Answer(thread);
  if (!holder) return;
  const vm::Class& keeper = hasHolder ? world_->heap.classOf(holder->bits) : harness.threadClass();
  const vm::Field& flag = *keeper.findField("daemon");
  const Answer daemon = read(*holder, {flag.offset, jit::widthOf(flag.kind)});
  const Answer name = daemon ? read(thread, threadField("name")) : daemon;
  if (!name) return;
  const std::optional<std::u16string> text = readText(*name);
  if (!text) return;
  vm::Method& run = *vm::selectMethod(world_->heap.classOf(thread.bits),
                                      *harness.threadClass().findMethod("run", "()V"));
  const std::optional<ThreadId> id = harness.enrol(world_->heap, {.name = bytecode::toUtf8(*text),
                                                                  .method = &run,
                                                                  .peer = thread.bits,
                                                                  .daemon = daemon->bits != 0,
                                                                  .isStarted = true});
  if (!id) {
    return end(Action::Kind::Unsupported, fmt::format("has more than {} threads", kMaxThreads));
  }

  Location& word = lifeOf(thread.bits);
  const Answer life = readWord(word, vm::Order::Volatile, Role::Start, 0, true);
  if (!life) return;
  if (life->bits != 0) return raiseNew("java/lang/IllegalThreadStateException");
  if (!writeWord(word, {kRunning}, vm::Order::Volatile, Role::Start, true)) return;
  if (daemon->bits == 0 && !countThreads(1)) return;
  action_.started = *id;
  if (!ask(Action::Kind::Start)) return;
  unjoined_++;
  finish();
}

// 0 is for ever. As in wait(), a thread that can be interrupted looks once, and spins.
void Executor::join(const Value& thread, int64_t nanos) {
  const Value since = remember({progress.nextEvent});
  const Member flag = threadField("interrupted");
  const Answer interrupted = read(peer(), flag, vm::Order::Volatile);
  if (!interrupted) return;
  const bool timed = nanos != 0 && world_->harness.timeouts().mayExpire(nanos);
  const bool blocks = !timed && interrupted->bits == 0 && !mayBeInterrupted();
  const Answer life =
      readWord(lifeOf(thread.bits), vm::Order::Volatile, Role::Join, blocks ? kRunning : 0);
  if (!life) return;
  control_ |= life->sources | interrupted->sources;
  if (life->bits != kRunning) {
    unjoined_ = std::max(unjoined_ - 1, 0);
    return finish();
  }
  if (interrupted->bits != 0) {
    if (write(peer(), flag, {}, vm::Order::Volatile)) raiseNew("java/lang/InterruptedException");
    return;
  }
  if (!timed) {
    action_.since = static_cast<EventId>(since.bits);
    return end(Action::Kind::Spin);
  }
  passTime(nanos);
  finish();
}

// Returns false if the wait can end in another way, which is left to the small library's own code.
bool Executor::awaitGate(const Value& gate, const vm::Field& open, int64_t nanos) {
  const Answer interrupted = read(peer(), threadField("interrupted"), vm::Order::Volatile);
  if (!interrupted) return true;
  control_ |= interrupted->sources;
  if (interrupted->bits != 0 || mayBeInterrupted() || world_->harness.timeouts().mayExpire(nanos)) {
    return false;
  }
  Location& word = locate(gate.bits, {open.offset, jit::widthOf(open.kind)});
  Action& opened = prepareAccess(Event::Kind::Read, word, gate.sources, vm::Order::Volatile);
  opened.guardMask = opened.guardWanted = 1;
  finishWith(ask(Action::Kind::Event));
  return true;
}

// The library asks only whether a thread is new.
void Executor::giveState(const Value& thread) {
  const Answer life = readWord(lifeOf(thread.bits), vm::Order::Volatile, Role::Join);
  if (!life) return;
  if (life->bits == kRunning && thread.bits != peer_.bits && !isCalledByLibrary()) {
    return end(Action::Kind::Unsupported, "asks for the state of a thread that is alive");
  }
  vm::Class& states = *world_->harness.threadClass().vm.load("java/lang/Thread$State");
  if (!initialize(states)) return;
  const char* name = life->bits == 0 ? "NEW" : life->bits == kEnded ? "TERMINATED" : "RUNNABLE";
  finishPicked({peek(states.findField(name)->offset, jit::Width::Ref)}, life->sources);
}

// The count only says when printing ends, so it orders nothing.
bool Executor::countThreads(int change) {
  if (!world_->harness.output().countsThreads) return true;
  Location& word = Output::wordIn(world_->heap);
  const Answer old = readWord(word, vm::Order::Opaque, Role::Output, 0, true);
  return old && writeWord(word, {Output::counted(old->bits, change)}, vm::Order::Opaque,
                          Role::Output, true);
}

void Executor::exit() {
  Location& word = Output::wordIn(world_->heap);
  const Answer old = readWord(word, vm::Order::Volatile, Role::Output, 0, true);
  if (old &&
      writeWord(word, {Output::closed(old->bits)}, vm::Order::Volatile, Role::Output, true)) {
    end(Action::Kind::Exit);
  }
}

// As in Java, it holds the stream's monitor. That is all the order that it gives.
void Executor::print(const Value& stream, int descriptor, const vm::Method& method,
                     std::span<const Value> arguments) {
  std::optional<std::u16string> units = u"";
  if (method.descriptor.starts_with("(Ljava/lang/String;")) {
    units = readText(arguments[1]);
  } else if (method.descriptor == "([BII)V") {
    units = readUnits(arguments[1], arguments[2].bits, arguments[3].bits);
  } else if (method.descriptor == "([C)V") {
    units = readUnits(arguments[1], 0, SIZE_MAX);
  } else if (method.descriptor == "(I)V") {
    *units += static_cast<char16_t>(arguments[1].bits & 0xFF);
  }
  if (!units) return;
  const bool isBytes = method.descriptor == "([BII)V" || method.descriptor == "(I)V";
  std::string bytes =
      isBytes ? std::string(units->begin(), units->end()) : bytecode::toUtf8(*units);
  if (method.name == "writeln" || method.name == "newLine" ||
      (method.name == "emit" && arguments[2].bits != 0)) {
    bytes += '\n';
  }

  Output& output = world_->harness.output();
  const bool shows = descriptor == 1 && world_->harness.isProgram() && !bytes.empty();
  if (shows && participant().daemon && !std::exchange(output.countsThreads, true)) throw Revised();
  const bool locks = holdOn(stream.bits) == nullptr;
  const Answer lock = locks ? acquire(stream, kHeld) : Value();
  if (!lock) return;
  if (shows) {
    Location& word = Output::wordIn(world_->heap);
    const Answer old = readWord(word, vm::Order::Opaque, Role::Output, 0, true);
    if (!old) return;
    const Value text{output.appended(old->bits, bytes)};
    if (!writeWord(word, text, vm::Order::Opaque, Role::Output, true)) return;
  }
  if (!locks || release(stream, lock->bits)) finish();
}

// The library reads it to learn whether a wait has timed out. Any other use could show in an
// outcome.
void Executor::readClock() {
  const std::string& caller = current().position.scope->method->owner->name;
  if (caller.starts_with("java/util/concurrent/") && !caller.ends_with("Random")) {
    if (!clockRead_) clock_ = 0;  // Until now its value has been no part of the thread's state.
    if (std::exchange(clockRead_, clock_) != clock_) progress.effects++;
    return finish({clock_});
  }
  end(Action::Kind::Unsupported, "reads the clock by java.lang.System.nanoTime");
}

void Executor::passTime(int64_t nanos) {
  if (clockRead_ == clock_) progress.effects++;  // A loop that watches the clock may now end.
  clock_ = static_cast<int64_t>(static_cast<uint64_t>(clock_) + std::max<int64_t>(nanos, 0));
  world_->harness.timeouts().noteClock(clock_);
}

bool Executor::isCalledByLibrary() const {
  return current().position.scope->method->owner->fromLibrary;
}

}  // namespace freezevm::lab::check
