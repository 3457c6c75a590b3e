// Drives a benchmark's loop in batches of calls, until the JIT and the heap have settled and then
// for the time to be measured.
#include "lab/bench/trial.h"

#include <sys/resource.h>

#include <random>

#include "lab/bench/loop_class.h"
#include "lab/bench/turn_clock.h"
#include "lab/harness/harness.h"
#include "lab/process/stopwatch.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab {
namespace {

// Long enough to make the two readings of the clock negligible.
constexpr double kBatchSeconds = 1e-3;
constexpr double kSliceSeconds = 4e-3;
constexpr int kMaxCallsToCompile = 50'000;
constexpr double kMaxSecondsToCompile = 0.05;
constexpr double kSettlingSeconds = 0.01;
constexpr double kMaxSettlingSeconds = 0.5;
constexpr int kMaxFillerSize = 256;
constexpr int kMaxFillerObjects = 64;

struct Timing {
  uint64_t calls = 0;
  double nanos = 0;

  void add(const Timing& other) {
    calls += other.calls;
    nanos += other.nanos;
  }
};

struct Totals {
  Timing all;
  Timing steady;  // The slices without a page fault. The heap may grow again at any time.
  uint64_t bytes = 0;
  vm::BarrierCounts barriers{};
};

long pageFaults() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_minflt;
}

// A call that the user has not directed is inlined into the loop, as in JMH.
void directInlining(vm::Thread& thread, const Benchmark& benchmark) {
  const HarnessCall& call = benchmark.call;
  vm::Class& receiver = loadClass(thread, benchmark.objects[call.receiver]);
  if (vm::Method* method = receiver.findMethod(call.name, call.descriptor))
    method->forceInline = true;
  for (const InliningHint& hint : benchmark.hints) {
    vm::Resolved<vm::Class> owner = thread.vm.load(hint.className);
    vm::Method* method = owner ? owner->declaredMethod(hint.method, hint.descriptor) : nullptr;
    if (method == nullptr) continue;
    method->forceInline = hint.inlined;
    method->dontInline = !hint.inlined;
  }
}

class Trial {
 public:
  Trial(vm::Thread& thread, const Benchmark& benchmark, uint32_t layoutSeed)
      : thread_(thread),
        random_(layoutSeed),
        loop_(thread, writeLoopClass(benchmark, randomBelow(kMaxFillerSize)),
              benchmark.objects.front()),
        run_(loop_.method("run", "(J)J")) {}

  Totals run(const TrialPlan& plan) {
    shiftLayout();
    loop_.call("setUpTrial", "()V");
    for (int i = 1; i <= plan.warmup.count; ++i) {
      iterate([&] {
        if (i == 1) compileLoop();
        runFor(plan.warmup.seconds);
        if (i == plan.warmup.count) settle();
      });
    }
    Totals totals;
    for (int i = 0; i < plan.measurement.count; ++i) {
      iterate([&] { measure(plan.measurement.seconds, totals); });
    }
    loop_.call("tearDownTrial", "()V");
    return totals;
  }

 private:
  int randomBelow(int limit) { return std::uniform_int_distribution(0, limit - 1)(random_); }

  bool awaitsCompilation(const vm::Method& method, int calls) const {
    return method.compiled == nullptr && calls < kMaxCallsToCompile &&
           thread_.vm.options().engine != vm::Engine::Interpreter;
  }

  // Forked processes would all put code and objects at the same addresses, and so would all have
  // the same luck with cache sets and branch predictors.
  void shiftLayout() {
    vm::Method& filler = loop_.method("filler", "()V");
    for (int calls = 0; awaitsCompilation(filler, calls); ++calls) loop_.call(filler);
    for (const char* arrayType : {"[J", "[Ljava/lang/Object;"}) {
      vm::Class& arrayClass = loadClass(thread_, arrayType);
      for (int i = randomBelow(kMaxFillerObjects); i > 0; --i) {
        checked(thread_, vm::newArray(thread_, &arrayClass, randomBelow(16)));
      }
    }
  }

  void iterate(const auto& body) {
    loop_.call("setUpIteration", "()V");
    body();
    loop_.call("tearDownIteration", "()V");
  }

  // Many short calls get the loop compiled as a whole method, with its exit in the profile.
  void compileLoop() {
    TurnClock clock;
    for (int calls = 0; awaitsCompilation(run_, calls); ++calls) {
      // The clock is slow to read, so it is asked only when the wall time is already up.
      if (clock.wallSeconds() > kMaxSecondsToCompile && clock.seconds() > kMaxSecondsToCompile)
        return;
      loop_.call(run_, 1 + calls % 2);
    }
  }

  Timing runFor(double seconds) {
    Timing timing;
    Stopwatch clock;
    do {
      Stopwatch batch;
      timing.nanos += static_cast<double>(loop_.call(run_, batchSize_).value);
      timing.calls += batchSize_;
      if (batch.seconds() < kBatchSeconds) batchSize_ *= 2;
    } while (clock.seconds() < seconds);
    return timing;
  }

  // Goes on while code is still being compiled or discarded, or the heap is still being touched
  // for the first time. One fault is too many: on a huge page it can take milliseconds.
  void settle() {
    auto compilations = [&] {
      vm::Statistics now = thread_.vm.statistics();
      return now.methodsCompiled + now.loopsCompiled + now.failedGuesses;
    };
    for (TurnClock clock; clock.seconds() < kMaxSettlingSeconds;) {
      uint64_t compiled = compilations();
      long faults = pageFaults();
      for (TurnClock round; round.seconds() < kSettlingSeconds;) runFor(kBatchSeconds);
      if (compilations() == compiled && pageFaults() == faults) return;
    }
  }

  void measureSlice(double seconds, Totals& totals) {
    TurnClock clock;
    long faults = pageFaults();
    Timing slice = runFor(seconds);
    bool steady = pageFaults() == faults;
    double ownSeconds = clock.seconds();
    slice.nanos *= ownSeconds / clock.wallSeconds();
    totals.all.add(slice);
    if (steady) totals.steady.add(slice);
  }

  void measure(double seconds, Totals& totals) {
    uint64_t bytesBefore = thread_.bytesAllocated();
    vm::BarrierCounts before = thread_.barrierCounts;
    Stopwatch clock;
    do {
      measureSlice(std::min(seconds, kSliceSeconds), totals);
    } while (clock.seconds() < seconds);
    totals.bytes += thread_.bytesAllocated() - bytesBefore;
    for (size_t cause = 0; cause < before.size(); ++cause) {
      for (size_t kind = 0; kind < before[cause].size(); ++kind) {
        totals.barriers[cause][kind] += thread_.barrierCounts[cause][kind] - before[cause][kind];
      }
    }
  }

  vm::Thread& thread_;
  std::mt19937 random_;
  Harness loop_;
  vm::Method& run_;
  int64_t batchSize_ = 1;
};

}  // namespace

TrialResult runTrial(vm::Thread& thread, const Benchmark& benchmark, const TrialPlan& plan) {
  directInlining(thread, benchmark);
  Totals totals = Trial(thread, benchmark, plan.layoutSeed).run(plan);
  auto perOperation = [&](uint64_t total) {
    return static_cast<double>(total) / static_cast<double>(totals.all.calls) /
           benchmark.operationsPerInvocation;
  };
  // A benchmark that nearly always touches new memory does so by its nature, and pays for it.
  const Timing& time = totals.steady.calls > totals.all.calls / 8 ? totals.steady : totals.all;
  double nanosPerCall = time.nanos / static_cast<double>(time.calls);
  TrialResult result{nanosPerCall / benchmark.operationsPerInvocation,
                     {.bytes = perOperation(totals.bytes)}};
  for (size_t cause = 0; cause < totals.barriers.size(); ++cause) {
    for (size_t kind = 0; kind < totals.barriers[cause].size(); ++kind) {
      result.counts.byCause[cause] += perOperation(totals.barriers[cause][kind]);
      result.counts.byKind[kind] += perOperation(totals.barriers[cause][kind]);
    }
  }
  return result;
}

}  // namespace freezevm::lab
