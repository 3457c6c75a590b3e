// Moving methods between the interpreter and compiled code. All changes happen under the Vm's lock.
#include "vm/execution/tiers.h"

#include <fmt/core.h>

#include <chrono>

#include "vm/interpreter/threaded_code.h"
#include "vm/interpreter/translate.h"
#include "vm/loading/class_loader.h"
#include "vm/log.h"
#include "vm/runtime.h"
#include "vm/vm.h"

namespace freezevm::vm {

Tiers::Tiers(Vm& vm) : vm_(vm) {}

Tiers::~Tiers() = default;

ThreadedCode& Tiers::threadedCode(Method& method) {
  if (ThreadedCode* known = method.threaded.load(std::memory_order_acquire)) return *known;
  const std::lock_guard guard(vm_.lock());
  if (ThreadedCode* known = method.threaded) return *known;
  const bool profiles = vm_.options().engine == Engine::Tiered;
  ThreadedCode& code = *translations_.emplace_back(translate(method, profiles));
  // These release the code and its profile, to the load above and to the interpreter's calls.
  method.profile = code.profile.get();
  method.threaded = &code;
  if (!method.compiled) method.start = code.operations.data();
  return code;
}

template <typename Compile>
const void* Tiers::runCompiler(Method& method, std::string_view what, Compile compile) {
  if (!compiler_ || method.uncompilable) return nullptr;
  // A program that never gets hot never touches the compiler.
  if (!std::exchange(entriesAreSet_, true)) {
    for (const OwnedClass& klass : vm_.loader().classes()) onClassLoaded(*klass);
  }
  const auto start = std::chrono::steady_clock::now();
  const void* code = compile(++latestVersion_);
  const std::chrono::nanoseconds took = std::chrono::steady_clock::now() - start;
  counts_.compileNanos += took.count();
  if (logs(LogLevel::Info)) {
    log(LogLevel::Info,
        fmt::format("{} {}{}{} in {} us", code ? "compiled" : "could not compile", what,
                    method.qualifiedName(), method.descriptor, took.count() / 1000));
  }
  if (!code) method.uncompilable = true;
  return code;
}

const void* Tiers::compile(Thread& thread, Method& method) {
  if (!compiler_ || booting_ || method.uncompilable) return nullptr;
  // The JDK's initialisers are many and long, and each runs once.
  const bool isOfJdk = method.owner->fromLibrary && vm_.library() == Library::Jdk;
  if (isOfJdk && method.name == "<clinit>") return nullptr;
  const std::lock_guard guard(vm_.lock());
  if (const void* known = method.compiled) return known;
  const void* code = runCompiler(
      method, "", [&](uint32_t version) { return compiler_->compile(thread, method, version); });
  if (!code) return nullptr;
  ++counts_.methodsCompiled;
  method.compiledVersion = latestVersion_;
  method.compiled = code;  // Releases the code, to `invoke` and to compiled callers.
  method.entry = code;
  method.start = nullptr;
  return code;
}

const void* Tiers::compileLoop(Thread& thread, ThreadedCode& code, LoopEntry& loop) {
  Method& method = code.method;
  if (!compiler_ || method.uncompilable) return nullptr;
  const std::lock_guard guard(vm_.lock());
  if (const void* known = loop.compiled) return known;
  const void* entry =
      runCompiler(method, fmt::format("the loop at {} of ", loop.offset), [&](uint32_t version) {
        return compiler_->compileLoop(thread, method, loop.offset, version);
      });
  if (!entry) return nullptr;
  ++counts_.loopsCompiled;
  loop.version = latestVersion_;
  loop.compiled = entry;  // Releases the code, to the interpreter.
  return entry;
}

void Tiers::discard(Method& method, uint32_t version) {
  const std::lock_guard guard(vm_.lock());
  ThreadedCode& code = threadedCode(method);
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
