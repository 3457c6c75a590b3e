// Moving methods between the interpreter and compiled code. All changes happen under the Vm's
// lock, but compiling does not hold it.
#include "vm/execution/tiers.h"

#include <fmt/core.h>
#include <sched.h>

#include <chrono>
#include <functional>

#include "vm/heap/vector_routines.h"
#include "vm/interpreter/threaded_code.h"
#include "vm/interpreter/translate.h"
#include "vm/loading/class_loader.h"
#include "vm/log.h"
#include "vm/runtime.h"
#include "vm/vm.h"

namespace freezevm::vm {
namespace {

// A failed guess costs microseconds, and compiling again costs milliseconds. Meanwhile the profile
// learns of other rare paths, so that one compilation does for them all.
constexpr uint64_t kToleratedFailures = 200;

bool hasSecondProcessor() {
  cpu_set_t allowed;
  return sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) > 1;
}

// Counts must come out the same in each run, and a fault in the IR must show in each. The paged
// placements would take the compiler's thread for a reader.
bool suitsBackground(const Options& options) {
  return options.compileInBackground && !options.countBarriers && !options.verifyIr &&
         !options.freeze.paged && hasSecondProcessor();
}

}  // namespace

Tiers::Tiers(Vm& vm)
    : vm_(vm),
      compilesInBackground_(suitsBackground(vm.options())),
      queue_(vm, std::bind_front(&Tiers::compileQueued, this)) {}

Tiers::~Tiers() = default;

ThreadedCode& Tiers::threadedCode(Method& method) {
  if (ThreadedCode* known = method.threaded.load(std::memory_order_acquire)) return *known;
  const std::lock_guard guard(vm_.lock());
  if (ThreadedCode* known = method.threaded) return *known;
  const bool profiles = vm_.options().engine == Engine::Tiered;
  ThreadedCode& code = *translations_.emplace_back(translate(method, profiles));
  if (profiles && compiler_) code.routine = findVectorRoutine(method);
  // These release the code and its profile, to the load above and to the interpreter's calls.
  method.profile = code.profile.get();
  method.threaded = &code;
  if (!method.compiled) method.start = code.operations.data();
  return code;
}

bool Tiers::mayCompile(const Method& method) const {
  if (!compiler_ || booting_ || method.uncompilable) return false;
  // The JDK's initialisers are many and long, and each runs once.
  const bool isOfJdk = method.owner->fromLibrary && vm_.library() == Library::Jdk;
  return !isOfJdk || method.name != "<clinit>";
}

const void* Tiers::compileAndInstall(Thread& thread, Method& method, LoopEntry* loop) {
  const std::lock_guard oneAtATime(compiling_);
  if (const void* known = loop ? loop->compiled : method.compiled) return known;
  // A program that never gets hot never touches the compiler.
  if (!entriesAreSet_) {
    const std::lock_guard guard(vm_.lock());
    entriesAreSet_ = true;
    for (const OwnedClass& klass : vm_.loader().classes()) onClassLoaded(*klass);
  }
  const uint32_t version = ++latestVersion_;
  const auto start = std::chrono::steady_clock::now();
  const void* code = loop ? compiler_->compileLoop(thread, method, loop->offset, version)
                          : compiler_->compile(thread, method, version);
  const std::chrono::nanoseconds took = std::chrono::steady_clock::now() - start;
  if (logs(LogLevel::Info)) {
    log(LogLevel::Info,
        fmt::format("{} {}{}{} in {} us", code ? "compiled" : "could not compile",
                    loop ? fmt::format("the loop at {} of ", loop->offset) : "",
                    method.qualifiedName(), method.descriptor, took.count() / 1000));
  }

  const std::lock_guard guard(vm_.lock());
  counts_.compileNanos += took.count();
  if (!code) {
    method.uncompilable = true;
  } else if (loop) {
    ++counts_.loopsCompiled;
    loop->version = version;
    loop->isUnused = true;
    loop->compiled = code;  // Releases the code, to the interpreter.
  } else {
    ++counts_.methodsCompiled;
    method.compiledVersion = version;
    method.compiled = code;  // Releases the code, to `invoke` and to compiled callers.
    method.entry = code;
    method.start = nullptr;
  }
  return code;
}

const void* Tiers::compile(Thread& thread, Method& method) {
  return mayCompile(method) ? compileAndInstall(thread, method, nullptr) : nullptr;
}

void Tiers::compileQueued(Thread& thread, CompileQueue::Task task) {
  compileAndInstall(thread, task.code->method, task.loop);
  (task.loop ? task.loop->isQueued : task.code->isQueued) = false;
}

const void* Tiers::codeOfHot(Thread& thread, ThreadedCode& code, LoopEntry* loop) {
  Method& method = code.method;
  if (const void* known = loop ? loop->compiled : method.compiled) return known;
  std::atomic<bool>& isQueued = loop ? loop->isQueued : code.isQueued;
  if (isQueued || (loop ? !compiler_ || method.uncompilable : !mayCompile(method))) return nullptr;
  if (compilesInBackground_) {
    if (isQueued.exchange(true) || queue_.add({&code, loop})) return nullptr;
    isQueued = false;
  }
  return compileAndInstall(thread, method, loop);
}

void Tiers::discard(Method& method, uint32_t version) {
  ThreadedCode& code = threadedCode(method);
  if (compilesInBackground_ && code.toleratedFailures.increment() < kToleratedFailures) return;
  const std::lock_guard guard(vm_.lock());
  const auto loop = std::ranges::find(code.loops, version, &LoopEntry::version);
  if (method.compiled && method.compiledVersion == version) {
    method.compiled = nullptr;
    method.entry = compiler_->initialEntry(method);
    method.start = code.operations.data();
  } else if (loop != code.loops.end() && loop->compiled) {
    loop->compiled = nullptr;
  } else {
    return;
  }
  code.heat.set(0);
  code.toleratedFailures.set(0);
  ++method.failedGuesses;
  ++counts_.failedGuesses;
}

void Tiers::onClassLoaded(Class& klass) {
  if (!entriesAreSet_) return;
  for (Method& method : klass.methods) method.entry = compiler_->initialEntry(method);
}

void Tiers::addCounts(Statistics& statistics) const {
  statistics.methodsCompiled = counts_.methodsCompiled;
  statistics.loopsCompiled = counts_.loopsCompiled;
  statistics.failedGuesses = counts_.failedGuesses;
  statistics.compileNanos = counts_.compileNanos;
}

void onClassLoaded(Class& klass) { klass.vm.tiers().onClassLoaded(klass); }

}  // namespace freezevm::vm
