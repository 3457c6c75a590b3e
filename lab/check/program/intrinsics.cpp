// All that is modelled, as one table. A native that is not in it is unsupported.
#include "lab/check/program/intrinsics.h"

#include <fcntl.h>

#include <algorithm>

#include "lab/check/program/executor.h"
#include "lab/check/program/identity_hashes.h"
#include "lab/check/program/real_runs.h"
#include "vm/vm.h"

namespace freezevm::lab::check {

struct Call {
  vm::Method& method;
  std::span<const Value> arguments;

  const Value& operator[](size_t index) const { return arguments[index]; }
  int64_t bits(size_t index) const { return index < arguments.size() ? arguments[index].bits : 0; }
  vm::Class& mirrored(size_t index) const { return *vm::classOfMirror(realObject(bits(index))); }
};

struct Intrinsic {
  std::string_view owner;
  // Separated by spaces. Each is a name, or the start of a name and its descriptor and then `*`. A
  // lone `*` stands for all the natives.
  std::string_view methods;
  Reach reach;  // Of an initialiser that calls it.
  // Returns false if the method's own code is to run after all.
  bool (*lower)(Executor& thread, const Call& call);
};

namespace {

constexpr std::string_view kPool = "java/util/concurrent/ForkJoinPool";
constexpr std::string_view kTask = "java/util/concurrent/ForkJoinTask";
constexpr std::string_view kTaskThread = "java/util/concurrent/TaskThread";

// Whether code that runs for real finds the class and its supertypes as the search has them.
bool hasNothingToInitialize(Code& code, vm::Class& klass) {
  if (klass.fromLibrary) return true;
  const auto isSo = [&](vm::Class* type) { return hasNothingToInitialize(code, *type); };
  return !code.initializesInSearch(klass) &&
         (klass.isInitialized() || initializerOf(klass) == nullptr) &&
         (klass.super == nullptr || isSo(klass.super)) &&
         std::ranges::all_of(klass.interfaces, isSo);
}

}  // namespace

// The lowerings are friends of the executor.
struct Intrinsics {
  static bool idle(Executor& thread, const Call& /*call*/) { return thread.finish(), true; }

  static bool refuse(Executor& thread, const Call& call) {
    thread.end(Action::Kind::Unsupported, "calls " + call.method.qualifiedName());
    return true;
  }

  // It depends only on its arguments, and touches no memory that a program can write but the
  // library's own caches.
  static bool pure(Executor& thread, const Call& call) {
    return thread.callForReal(call.method, call.arguments);
  }

  // Making a VarHandle to a static field initialises its class, which must not happen for real.
  static bool findVarHandle(Executor& thread, const Call& call) {
    const std::optional<Reference> named = thread.realCopyOf(call[1]);
    if (!named) return true;
    if (*named == 0 || Heap::isFresh(*named)) return false;
    vm::Object* mirror = realObject(*named);
    if (const vm::Field* field = mirror->klass()->findField("clazz"))
      mirror = mirror->at<vm::Object*>(field->offset);
    vm::Class& owner = *vm::classOfMirror(mirror);
    if (thread.hasInitialized(owner) && hasNothingToInitialize(thread.world_->code, owner))
      return pure(thread, call);
    thread.cannotFollow(Action::Kind::Unsupported, "makes a VarHandle into " + owner.javaName() +
                                                       ", which a thread initialises");
    return true;
  }

  // Likewise asking for an enum's constants.
  static bool listConstants(Executor& thread, const Call& call) {
    vm::Class& klass = call.mirrored(0);
    if (!thread.initialize(klass)) return true;
    vm::Method* values = klass.declaredMethod("values", "()[" + klass.descriptor());
    if (values == nullptr || !values->isStatic() || values->code == nullptr ||
        hasNothingToInitialize(thread.world_->code, klass)) {
      return pure(thread, call);
    }
    return thread.enter(*values, {}), true;
  }

  // Any other loader than the JDK's own would run the user's code for real.
  static bool isBuiltIn(const Executor& thread, Reference loader) {
    return loader == 0 ||
           thread.world_->heap.classOf(loader).name.starts_with("jdk/internal/loader/");
  }

  static bool makeProxyClass(Executor& thread, const Call& call) {
    return isBuiltIn(thread, call.bits(call.arguments.size() - 2)) && pure(thread, call);
  }

  static bool findClass(Executor& thread, const Call& call) {
    if (isBuiltIn(thread, call.bits(2))) {
      thread.initializeByName(call.method, call.arguments);
    } else {
      thread.end(Action::Kind::Unsupported, "loads a class through a loader of its own");
    }
    return true;
  }

  // It is native only so that it runs for real, which a fresh handle cannot.
  static bool adaptHandle(Executor& thread, const Call& call) {
    if (pure(thread, call)) return true;
    vm::Class& klass = thread.world_->heap.classOf(call.bits(0));
    constexpr std::string_view kDescriptor =
        "(Ljava/lang/invoke/MethodType;)Ljava/lang/invoke/MethodHandle;";
    return thread.enter(*klass.findMethod("asType", kDescriptor), call.arguments), true;
  }

  static bool random(Executor& thread, const Call& /*call*/) {
    thread.end(Action::Kind::Unsupported, "draws a random number with no seed of its own");
    return true;
  }

  // For the natives that only the prologue may run. None may change anything outside the process,
  // since the program may be checked again.
  static bool inPrologue(Executor& thread, const Call& call) {
    if (call.method.isNative()) thread.callInPrologue(call.method, call.arguments);
    return call.method.isNative();
  }

  // The argument at `kMode` may have none of the bits of `kWriting`.
  template <size_t kMode, int64_t kWriting = O_ACCMODE | O_CREAT | O_TRUNC>
  static bool openInPrologue(Executor& thread, const Call& call) {
    if ((call.bits(kMode) & kWriting) == 0) return inPrologue(thread, call);
    return thread.end(Action::Kind::Unsupported, "opens a file for writing"), true;
  }

  // The idle workers of a ForkJoinPool scan its queues at random, so its states never come again.
  // The common pool's contract stands in for it: each task gets a thread of its own.
  static bool forkTask(Executor& thread, const Call& call) {
    Assumptions& assumptions = thread.world_->assumptions;
    vm::Vm& vm = call.method.owner->vm;
    vm::Class& pool = *vm.load(kPool);
    const bool isCommon =
        call.method.owner == &pool
            ? call.bits(0) == peek(pool.findField("common")->offset, jit::Width::Ref)
            : !thread.world_->heap.classOf(thread.peer_.bits)
                   .isSubtypeOf(*vm.load("java/util/concurrent/ForkJoinWorkerThread"));
    if (thread.endsPrologue()) return true;
    if (!isCommon || !assumptions.allowsContracts) return false;
    thread.learn(Fact::HasTaskThreads);
    assumptions.contracts.insert(pool.javaName());
    assumptions.note(
        "Each task of the common ForkJoinPool was given a thread of its own. An outcome that needs "
        "a task to share a thread with another or with one that waits for it, too few workers, or "
        "a stream that is split for more processors than this host's, is missing.");
    vm::Class& standIn = *vm.load(kTaskThread);
    thread.world_->code.initializers().runEarly(standIn);
    constexpr std::string_view kDescriptor =
        "(Ljava/util/concurrent/ForkJoinTask;)Ljava/util/concurrent/ForkJoinTask;";
    return thread.enter(*standIn.findMethod("fork", kDescriptor), call.arguments.last(1)), true;
  }

  // Its result differs between JDKs, so the stand-in cannot name it.
  static bool executeTask(Executor& thread, const Call& call) {
    vm::Class& task = *call.method.owner->vm.load(kTask);
    thread.enter(*std::ranges::find(task.methods, "doExec", &vm::Method::name), call.arguments);
    return true;
  }

  static bool runsTask(const Executor& thread) {
    return !thread.isDry_ && thread.world_->heap.classOf(thread.peer_.bits).name == kTaskThread;
  }

  // These two would tell the stand-in from the pool.
  static bool inspectPool(Executor& thread, const Call& call) {
    return thread.holds(Fact::HasTaskThreads) && refuse(thread, call);
  }

  static bool inspectThread(Executor& thread, const Call& /*call*/) {
    if (!runsTask(thread)) return false;
    thread.end(Action::Kind::Unsupported, "depends on which thread runs a task of the common pool");
    return true;
  }

  static bool currentThread(Executor& thread, const Call& call) {
    const vm::Method& caller = *thread.current().position.scope->method;
    const bool passesOn =
        caller.isConstructor() && caller.owner == &thread.world_->harness.threadClass();
    if (runsTask(thread) && (passesOn || thread.isCalledByUser()))
      return inspectThread(thread, call);
    return thread.finish(thread.peer_), true;
  }

  // A task's exception is rethrown as it is if the joiner has run the task, and so it is if it has
  // no constructor to copy it with.
  static bool listConstructors(Executor& thread, const Call& call) {
    if (thread.callerClass().name != kTask || !thread.holds(Fact::HasTaskThreads)) return false;
    const Executor::Answer hasNone = thread.choose(2);
    if (hasNone && hasNone->bits == 0) return false;
    if (hasNone)
      thread.newArray(*call.method.owner->vm.load("[Ljava/lang/reflect/Constructor;"), {});
    return true;
  }

  // The time of day, in nanoseconds since a given second.
  static bool readInstant(Executor& thread, const Call& call) {
    std::optional<Value> time = thread.readClock(Clock::Millis);
    if (time) time->bits = (time->bits - call.bits(0) * 1000) * kNanosPerMilli;
    return thread.finishWith(time), true;
  }

  template <void (Executor::*kStep)(const Value&)>
  static bool onFirst(Executor& thread, const Call& call) {
    return (thread.*kStep)(call[0]), true;
  }

  template <void (Executor::*kStep)()>
  static bool inProgram(Executor& thread, const Call& call) {
    if (!thread.world_->harness.isProgram()) return refuse(thread, call);
    return (thread.*kStep)(), true;
  }

  static bool join(Executor& thread, const Call& call) {
    if (call.bits(1) < 0 || call.bits(2) < 0 || call.bits(2) >= kNanosPerMilli) return false;
    const int64_t millis = std::min(call.bits(1), INT64_MAX / 2 / kNanosPerMilli);
    return thread.join(call[0], millis * kNanosPerMilli + call.bits(2));
  }

  static bool newArray(Executor& thread, const Call& call) {
    if (call.bits(0) == 0 || thread.current().args[2]->type != jit::Type::I32) return false;
    const vm::Resolved<vm::Class> array = call.method.owner->vm.arrayOf(call.mirrored(0));
    if (array) thread.newArray(*array, call[1]);
    return static_cast<bool>(array);
  }

  static bool hash(Executor& thread, const Call& call) {
    const vm::Class* klass =
        call.bits(0) == 0 ? nullptr : &thread.world_->heap.classOf(call.bits(0));
    // The hash comes from the object's name, so no other may have that.
    thread.needName(call.bits(0));
    for (Executor::Tally& tally : thread.allocated_) {
      if (klass != nullptr && tally.newest == call.bits(0))
        tally = {tally.klass, tally.site, tally.count + 1};
    }
    if (klass != nullptr && mayShowHash(*klass, thread.findCaller(usesHashItself))) {
      thread.world_->assumptions.note(std::string(kHashNote));
    }
    const Reference object = call.bits(0);
    const int64_t hash = object == 0             ? 0
                         : Heap::isFresh(object) ? thread.world_->heap.identityHash(object)
                                                 : hashOfReal(*realObject(object));
    return thread.finishPicked({hash}, call[0].sources), true;
  }

  static bool readTrace(Executor& thread, const Call& call) {
    if (!thread.isCalledByUser()) return false;
    thread.end(Action::Kind::Unsupported, "reads a stack trace, by " + call.method.qualifiedName());
    return true;
  }

  static std::span<const Intrinsic> table() {
    using enum Reach;
    using E = Executor;
    using C = const Call;
    static constexpr std::string_view kThread = "java/lang/Thread";
    static constexpr std::string_view kObject = "java/lang/Object";
    static constexpr std::string_view kSystem = "java/lang/System";
    static constexpr std::string_view kMemory = "freezevm/internal/Memory";
    static constexpr std::string_view kUnsafe = "jdk/internal/misc/Unsafe";
    static constexpr std::string_view kArray = "java/lang/reflect/Array";
    static constexpr std::string_view kReflection = "jdk/internal/reflect/Reflection";
    static constexpr std::string_view kHandles = "java/lang/invoke/MethodHandles";
    static constexpr std::string_view kLookup = "java/lang/invoke/MethodHandles$Lookup";
    static constexpr std::string_view kFiles = "sun/nio/fs/UnixNativeDispatcher";
    static constexpr std::string_view kChannelInput =
        "available0 close* isOther0 pread0 read0 readv0 seek0 size0";
    static constexpr int64_t kRandomAccessReads = 1;  // Its own O_RDONLY.
    static const Intrinsic kTable[] = {
        // Threads: threads.cpp.
        {kThread, "currentThread", Library, currentThread},
        {kThread, "start", Process, onFirst<&E::start>},
        {kThread, "join()* join(J*", Process, join},
        {kThread, "isAlive isRunning", Process,
         [](E& t, C& c) {
           if (const auto alive = t.readLife(c[0])) t.finishPicked({alive->bits}, alive->sources);
           return true;
         }},
        {kThread, "getState currentState", Process, onFirst<&E::giveState>},
        {kThread, "getThreadGroup", Library, [](E& t, C& c) { return t.giveNoGroup(c[0]); }},
        {kThread, "activeCount", Process, inProgram<&E::giveActiveCount>},
        {kThread, "enumerate getAllStackTraces getThreads getAllThreads", Process, refuse},
        {"java/lang/ThreadGroup", "activeCount enumerate interrupt", Process, refuse},
        {kThread, "yield yield0 setPriority0 setNativeName", Nowhere, idle},

        // Blocking: monitors.cpp.
        {kObject, "waitFor", Process, [](E& t, C& c) { return t.wait(c[0], c.bits(1)), true; }},
        {kObject, "notify notifyAll", Process,
         [](E& t, C& c) { return t.notify(c[0], c.method.name == "notifyAll"), true; }},
        {kThread, "holdsLock", Library,
         [](E& t, C& c) { return t.finish({t.holdOn(c.bits(0)) != nullptr ? 1 : 0}), true; }},
        {kThread, "sleepFor", Process, [](E& t, C& c) { return t.sleep(c.bits(0)), true; }},
        {kThread, "interrupt", Process,
         [](E& t, C& c) {
           t.learn(Fact::IsInterrupted, c.bits(0));
           if (c.method.isNative()) t.interrupt(c[0]);
           return c.method.isNative();
         }},
        {kMemory, "park", Process, [](E& t, C& c) { return t.park(c.bits(0)), true; }},
        {kMemory, "unpark", Process, onFirst<&E::unpark>},
        {"java/util/concurrent/Gate", "await", Process,
         [](E& t, C& c) {
           return t.awaitGate(c[0], *c.method.owner->findField("open"), c.bits(1));
         }},

        // The process: threads.cpp. All printing comes down to these methods, in either library.
        {"java/io/PrintStream", "write writeln newLine emit flush close", Nowhere,
         [](E& t, C& c) { return t.print(c.method, c.arguments); }},
        {"java/lang/Runtime", "exit halt", Process, inProgram<&E::exit>},
        {"java/lang/Runtime", "addShutdownHook", Process, refuse},
        {kSystem, "nanoTime", Library,
         [](E& t, C&) { return t.finishWith(t.readClock(Clock::Nanos)), true; }},
        {kSystem, "currentTimeMillis", Library,
         [](E& t, C&) { return t.finishWith(t.readClock(Clock::Millis)), true; }},
        {"jdk/internal/misc/VM", "getNanoTimeAdjustment", Library, readInstant},
        {kSystem, "setProperty clearProperty", Nowhere,
         [](E& t, C&) {
           t.world_->assumptions.note(
               "The library's classes were initialised with the system "
               "properties as they were before the test changed them.");
           return false;
         }},

        // The common pool.
        {kTask, "fork", Process, forkTask},
        {kPool, "externalSubmit poolSubmit", Process, forkTask},
        {kTaskThread, "make", Process, pure},
        {kTaskThread, "execute", Process, executeTask},
        {kTask, "helpQuiesce tryUnfork inForkJoinPool getPool getQueued* getSurplus* peek* poll*",
         Library, inspectPool},
        {kPool,
         "await* isQuiescent close lazySubmit getActive* getPoolSize getQueued* getRunning* "
         "getSteal* hasQueued* toString",
         Library, inspectPool},
        {"java/lang/ThreadLocal", "get set remove", Nowhere, inspectThread},
        {kTaskThread, "showToHandler", Nowhere, inspectThread},
        {"java/lang/Class", "getConstructors", Nowhere, listConstructors},
        {"java/util/concurrent/CompletableFuture$ThreadPerTaskExecutor", "execute", Nowhere,
         [](E& t, C&) { return t.world_->assumptions.note(std::string(kProcessorsNote)), false; }},

        // Input, and native memory: prologue.cpp.
        {"java/io/FileInputStream", "*", Nowhere, inPrologue},
        {"java/io/FileDescriptor", "close0", Nowhere, inPrologue},
        {"java/io/RandomAccessFile", "open0", Nowhere, openInPrologue<2, ~kRandomAccessReads>},
        {"java/io/RandomAccessFile", "getFilePointer length* read* seek0", Nowhere, inPrologue},
        {"java/io/UnixFileSystem", "canonicalize0 checkAccess* get* list*", Nowhere, inPrologue},
        {kFiles, "open0", Nowhere, openInPrologue<1>},
        {kFiles, "openat0", Nowhere, openInPrologue<2>},
        {kFiles,
         "access0 close* dup exists0 fdopendir fstat* getcwd lstat0 opendir0 readdir* readlink0 "
         "realpath0 stat0 stat1 strerror",
         Nowhere, inPrologue},
        {"sun/nio/ch/FileDispatcherImpl", kChannelInput, Nowhere, inPrologue},
        {"sun/nio/ch/UnixFileDispatcherImpl", kChannelInput, Nowhere, inPrologue},
        {"sun/nio/ch/NativeThread", "current*", Nowhere, inPrologue},
        {"java/util/zip/Inflater", "*", Nowhere, inPrologue},
        {"java/util/zip/CRC32", "*", Nowhere, inPrologue},
        {"java/util/TimeZone", "*", Nowhere, inPrologue},
        {"java/lang/ClassLoader", "find*", Nowhere, inPrologue},
        {kUnsafe, "allocateMemory0 reallocateMemory0 freeMemory0 copySwapMemory0", Nowhere,
         inPrologue},

        // Chance.
        {"java/lang/Math", "random", Nowhere, random},
        {"java/lang/StrictMath", "random", Nowhere, random},
        {"java/util/SplittableRandom", "<init>()*", Nowhere, random},
        {"java/util/concurrent/ThreadLocalRandom", "current", Nowhere,
         [](E& t, C& c) { return t.isCalledByUser() && random(t, c); }},
        {"java/util/random/RandomGeneratorFactory",
         "create()* of(Ljava/lang/String;Ljava/lang/Class;*", Nowhere, random},
        {"java/lang/ProcessHandleImpl", "pid", Nowhere, refuse},
        {"java/util/Random", "<init>()*", Nowhere, random},
        {"java/security/SecureRandom", "nextBytes generateSeed", Nowhere, random},
        {"java/util/Random", "next", Nowhere,
         [](E& t, C& c) { return t.world_->harness.realRuns().mayHaveSeeded() && random(t, c); }},
        {kObject, "hashCode", Nowhere, hash},
        {kSystem, "identityHashCode", Nowhere, hash},

        // Objects: allocation.cpp and natives.cpp.
        {kObject, "clone", Nowhere, onFirst<&E::clone>},
        {"java/lang/String", "intern", Nowhere, onFirst<&E::intern>},
        {kUnsafe, "allocateInstance", Nowhere,
         [](E& t, C& c) { return c.bits(1) != 0 && (t.newInstance(c.mirrored(1)), true); }},
        {kUnsafe, "setMemory0", Nowhere,
         [](E& t, C& c) { return t.setMemory(c.arguments) || inPrologue(t, c); }},
        {kUnsafe, "copyMemory0", Nowhere,
         [](E& t, C& c) { return t.copyMemory(c.arguments) || inPrologue(t, c); }},
        {kMemory, "newArrayLike", Nowhere,
         [](E& t, C& c) {
           return c.bits(0) != 0 && (t.newArray(t.world_->heap.classOf(c.bits(0)), c[1]), true);
         }},
        {kArray, "newArray newInstance", Nowhere,
         [](E& t, C& c) { return c.method.isNative() && newArray(t, c); }},
        {kArray, "getLength", Nowhere,
         [](E& t, C& c) {
           if (c.bits(0) == 0 || !t.world_->heap.classOf(c.bits(0)).isArray()) return pure(t, c);
           return t.finishWith(t.read(c[0], {vm::kLengthOffset, jit::Width::I32})), true;
         }},

        // Classes and reflection.
        {"java/lang/Class", "loadAndInitialize forName0", Nowhere, findClass},
        {"java/lang/Class", "callValues", Nowhere, listConstants},
        {kUnsafe, "shouldBeInitialized0", Nowhere,
         [](E& t, C& c) { return t.finish({t.hasInitialized(c.mirrored(1)) ? 0 : 1}), true; }},
        {kUnsafe, "ensureClassInitialized0", Nowhere,
         [](E& t, C& c) { return t.initialize(c.mirrored(1)) && (t.finish(), true), true; }},
        {kReflection, "getCallerClass", Nowhere, [](E& t, C&) { return t.giveCaller(), true; }},
        {"jdk/internal/reflect/Invoker", "link", Nowhere, pure},
        {"jdk/internal/reflect/ConstantPool", "*", Nowhere, pure},
        {"java/lang/reflect/Executable", "*", Nowhere, pure},
        {"java/lang/reflect/Field", "*", Nowhere, pure},
        {"java/lang/reflect/Proxy", "getProxyConstructor", Nowhere, makeProxyClass},
        {kReflection, "areNestMates getClassAccessFlags", Nowhere, pure},
        {kUnsafe,
         "arrayBaseOffset0 arrayIndexScale0 objectFieldOffset0 objectFieldOffset1 "
         "staticFieldOffset0 staticFieldBase0",
         Nowhere, pure},
        {kMemory, "fieldOffset", Nowhere, pure},
        {"java/lang/Class", "*", Nowhere, pure},
        {"java/lang/ClassLoader", "assertionsAreOn", Nowhere, pure},
        {"java/lang/LazyModules", "* boot", Nowhere, pure},
        {"java/lang/Module", "isInBase", Nowhere, pure},

        // The linking of handles. A handle that holds a fresh object is made in the search, from
        // types and forms that are real.
        {kHandles, "lookup()*", Nowhere, [](E& t, C& c) { return t.giveLookup(c.method); }},
        {kLookup, "findStaticVarHandle unreflectVarHandle", Nowhere, findVarHandle},
        {kLookup,
         "findConstructor findGetter findSetter findSpecial findStatic* findVarHandle findVirtual "
         "unreflect*",
         Nowhere, pure},
        {kHandles,
         "array* byteArrayViewVarHandle byteBufferViewVarHandle catchException collectArguments "
         "constant dropArguments empty exactInvoker explicitCastArguments filter* foldArguments "
         "guardWithTest identity insertArguments invoker permuteArguments spreadInvoker "
         "throwException tryFinally varHandle* zero",
         Nowhere, pure},
        {"java/lang/invoke/MethodHandle", "asType asCollector asSpreader asVarargsCollector bindTo",
         Nowhere, pure},
        {"java/lang/invoke/MethodType", "makeImpl invokers", Nowhere, pure},
        {"java/lang/invoke/Invokers", "basicInvoker spreadInvoker", Nowhere, pure},
        {"java/lang/invoke/MethodHandleImpl", "computeValueConversions getConstantHandle", Nowhere,
         pure},
        {"java/lang/invoke/LambdaForm", "constantForm prepare", Nowhere, pure},
        {"java/lang/invoke/LambdaFormEditor",
         "addArgumentForm bindArgumentForm collect* filter* foldArgumentsForm permuteArgumentsForm "
         "spreadArgumentsForm",
         Nowhere, pure},
        {"java/lang/invoke/BoundMethodHandle", "makeReinvoker", Nowhere, pure},
        {"java/lang/invoke/BoundMethodHandle$SpeciesData", "extendWith", Nowhere, pure},
        {"java/lang/invoke/ClassSpecializer$SpeciesData", "transformHelper", Nowhere, pure},
        {"java/lang/invoke/Linkage", "adapt", Nowhere, adaptHandle},
        {"java/lang/invoke/Linkage", "*", Nowhere, pure},
        {"java/lang/invoke/VarHandle", "*", Nowhere, pure},

        // Numbers and text.
        {"java/lang/Math", "*", Nowhere, pure},
        {"java/lang/StrictMath", "*", Nowhere, pure},
        {"java/lang/Double", "*", Nowhere, pure},
        {"java/lang/Float", "*", Nowhere, pure},
        {"java/lang/FloatingText", "*", Nowhere, pure},
        {"java/lang/StringUTF16", "*", Nowhere, pure},
        {"java/nio/charset/Charset", "*", Nowhere, pure},
        {kSystem, "initialProperty initialProperties", Nowhere, pure},
        {"java/lang/Runtime", "availableProcessors", Nowhere,
         [](E& t, C& c) {
           if (t.isCalledByUser())
             t.world_->assumptions.note(std::string(kProcessorsNote));
           return pure(t, c);
         }},
        {"java/util/Formatter", "<init>", Nowhere,
         [](E& t, C&) { return t.world_->harness.warmFormatter(), false; }},

        // Nothing is collected, and a stack trace is empty.
        {"java/lang/Runtime", "gc collect", Nowhere,
         [](E& t, C& c) {
           t.world_->assumptions.note("No collection was taken to clear a reference.");
           return idle(t, c);
         }},
        {"java/lang/Throwable", "captureFrames", Nowhere, idle},
        {"java/lang/Throwable", "getStackTrace", Nowhere, readTrace},
        {kThread, "getStackTrace", Nowhere, readTrace},
        {"java/lang/Throwable", "printStackTrace(L*", Nowhere,
         [](E& t, C&) {
           if (t.isCalledByUser())
             t.world_->assumptions.note("A stack trace was printed with no frames.");
           return false;
         }},
        {"java/util/logging/LogRecord", "inferCaller", Nowhere,
         [](E& t, C& c) {
           t.world_->assumptions.note("A log record was taken to name no method as its source.");
           return idle(t, c);
         }},
        {"java/lang/ref/Reference", "watch takeCleared", Nowhere, idle},
        {"java/lang/NullPointerException", "explain", Nowhere,
         [](E& t, C& c) {
           t.world_->assumptions.note("A NullPointerException was taken to have no message.");
           return idle(t, c);
         }},
    };
    return kTable;
  }
};

const Intrinsic* intrinsicFor(const vm::Method& method) {
  if (!method.owner->fromLibrary) return nullptr;
  for (const Intrinsic& entry : Intrinsics::table()) {
    if (entry.owner != method.owner->name) continue;
    const std::string signature = std::string(method.name) + std::string(method.descriptor);
    for (std::string_view rest = entry.methods; !rest.empty();) {
      const std::string_view pattern = rest.substr(0, rest.find(' '));
      rest.remove_prefix(std::min(pattern.size() + 1, rest.size()));
      if (pattern == "*"           ? method.isNative()
          : pattern.ends_with('*') ? signature.starts_with(pattern.substr(0, pattern.size() - 1))
                                   : pattern == method.name) {
        return &entry;
      }
    }
  }
  return nullptr;
}

// Returns false if the method's own code is to run.
bool Executor::callIntrinsic(vm::Method& method, std::span<const Value> arguments) {
  const Intrinsic* intrinsic = world_->code.intrinsicOf(method);
  return intrinsic != nullptr &&
         (endsDryRun(intrinsic->reach) || intrinsic->lower(*this, {method, arguments}));
}

}  // namespace freezevm::lab::check
