// Passes orders on to the Java driver, and gives it this runtime's counters.
#include "lab/bench/on_freezevm.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <optional>
#include <random>

#include "jit/listing.h"
#include "lab/bench/arm_counts.h"
#include "lab/bench/child.h"
#include "lab/bench/loop_class.h"
#include "lab/bench/same_code.h"
#include "lab/harness/harness.h"
#include "vm/runtime.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab {
namespace {

constexpr int kMaxCallsToCompile = 50'000;
constexpr int kMaxFillerSize = 256;
constexpr int kMaxFillerObjects = 64;

// 0 where the kernel keeps no scheduler statistics.
int64_t nanosQueued() {
  static thread_local const int file = open("/proc/thread-self/schedstat", O_RDONLY | O_CLOEXEC);
  std::array<char, 96> text{};
  if (pread(file, text.data(), text.size() - 1, 0) <= 0) return 0;
  const char* second = std::strchr(text.data(), ' ');
  return second == nullptr ? 0 : std::strtoll(second, nullptr, 10);
}

int64_t nanosOn(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return now.tv_sec * 1'000'000'000 + now.tv_nsec;
}

// While a thread does not block, all the time that it does not run is taken from it. That includes
// what a hypervisor takes, which the scheduler's statistics leave out.
int64_t nanosLost(long timesBlocked) {
  struct Reading {
    long timesBlocked = -1;
    int64_t queued = 0;
    int64_t notRunning = 0;
  };
  static thread_local Reading last;
  static thread_local int64_t lost = 0;
  Reading now{timesBlocked, nanosQueued(), -nanosOn(CLOCK_THREAD_CPUTIME_ID)};
  now.notRunning += nanosOn(CLOCK_MONOTONIC);
  lost += now.timesBlocked == last.timesBlocked ? now.notRunning - last.notRunning
                                                : now.queued - last.queued;
  last = now;
  return lost;
}

// Meter.readCounters(long[])
vm::Result readCounters(vm::Thread& thread, const vm::Slot* arguments) {
  rusage usage{};
  getrusage(RUSAGE_THREAD, &usage);
  vm::Statistics now = thread.vm.statistics();
  Counters counters{
      nanosLost(usage.ru_nvcsw),
      usage.ru_minflt,
      static_cast<int64_t>(now.methodsCompiled + now.loopsCompiled + now.failedGuesses),
      static_cast<int64_t>(thread.bytesAllocated()),
      thread.barrierCounts,
      thread.accessCounts};
  std::memcpy(vm::fromSlot<vm::Array*>(arguments[0])->elements<int64_t>(), &counters,
              sizeof counters);
  return {};
}

// The thread is not tied there, because threads that it starts would inherit that.
void moveToCore(int64_t core) {
  cpu_set_t allowed;
  if (core < 0 || core == sched_getcpu() || sched_getaffinity(0, sizeof allowed, &allowed) != 0)
    return;
  cpu_set_t only{};
  CPU_SET(core, &only);
  sched_setaffinity(0, sizeof only, &only);
  sched_setaffinity(0, sizeof allowed, &allowed);
}

vm::Method* methodOf(vm::Thread& thread, const Benchmark& benchmark, const Member& member) {
  const HarnessCall& call = member.call;
  return loadClass(thread, benchmark.objects[call.receiver].className)
      .findMethod(call.name, call.descriptor);
}

// A call that the user has not directed is inlined into the loop, as in JMH.
void directInlining(vm::Thread& thread, const Benchmark& benchmark) {
  for (const Member& member : benchmark.members) {
    if (vm::Method* method = methodOf(thread, benchmark, member)) method->forceInline = true;
  }
  for (const InliningHint& hint : benchmark.hints) {
    vm::Resolved<vm::Class> owner = thread.vm.load(hint.className);
    vm::Method* method = owner ? owner->declaredMethod(hint.method, hint.descriptor) : nullptr;
    if (method == nullptr) continue;
    method->forceInline = hint.inlined;
    method->dontInline = !hint.inlined;
  }
}

// JMH sets them by reflection, so they may be private to any class.
void openParameters(vm::Thread& thread, const Benchmark& benchmark) {
  for (const Parameter& parameter : benchmark.parameters) {
    for (vm::Field& field : loadClass(thread, parameter.owner).fields) {
      if (field.name != parameter.field) continue;
      field.access &= ~(bytecode::kPrivate | bytecode::kProtected);
      field.access |= bytecode::kPublic;
    }
  }
}

class Server {
 public:
  Server(vm::Thread& thread, const FreezevmTrial& trial)
      : thread_(thread),
        trial_(trial),
        random_(trial.layoutSeed),
        loop_(thread,
              writeLoopClass(trial.benchmark, trial.schedule, Runtime::Freezevm,
                             randomBelow(kMaxFillerSize)),
              trial.benchmark.objects.front().className) {
    openParameters(thread, trial.benchmark);
    directInlining(thread, trial.benchmark);
    for (size_t member = 0; member < trial.benchmark.members.size(); ++member)
      loop_.method(loopMethodName(member), "()J").dontInline = true;
    loadClass(thread, "freezevm/lab/bench/Meter").findMethod("readCounters", "([J)V")->native =
        readCounters;
    shiftLayout();
    vm::Result made =
        vm::construct(thread, loadClass(thread, kDriver), "(Lfreezevm/lab/bench/Loop;I)V",
                      {vm::toSlot(loop_.instance()), kCounterWords});
    driver_.set(checked(thread, made).as<vm::Object*>());
  }

  std::vector<int64_t> answer(const Order& order) {
    auto kind = static_cast<Order::Kind>(order.kind);
    if (kind == Order::Kind::CountArmCode) return countArmCode();
    if (kind == Order::Kind::CompareCode) return {hasCodeOfRival() ? 1 : 0};
    moveToCore(order.core);
    vm::Result result = vm::call(thread_, kDriver, "obey", "(JJJ)[J",
                                 {vm::toSlot(driver_.get()), vm::toSlot(order.kind), 0,
                                  vm::toSlot(order.nanos), 0, vm::toSlot(order.amount), 0});
    auto* words = checked(thread_, result).as<vm::Array*>();
    if (kind == Order::Kind::TearDownTrial && trial_.afterwards) trial_.afterwards(thread_.vm);
    return {words->elements<int64_t>(), words->elements<int64_t>() + words->length};
  }

 private:
  static constexpr std::string_view kDriver = "freezevm/lab/bench/Driver";

  int randomBelow(int limit) { return std::uniform_int_distribution(0, limit - 1)(random_); }

  // Forked processes would all put code and objects at the same addresses, and so would all have
  // the same luck with cache sets and branch predictors.
  void shiftLayout() {
    vm::Method& filler = loop_.method("filler", "()V");
    int calls = trial_.options.engine == vm::Engine::Interpreter ? 0 : kMaxCallsToCompile;
    while (calls-- > 0 && filler.compiled == nullptr) loop_.call(filler);
    for (const char* arrayType : {"[J", "[Ljava/lang/Object;"}) {
      vm::Class& arrayClass = loadClass(thread_, arrayType);
      for (int i = randomBelow(kMaxFillerObjects); i > 0; --i) {
        checked(thread_, vm::newArray(thread_, &arrayClass, randomBelow(16)));
      }
    }
  }

  std::vector<int64_t> countArmCode() {
    vm::Options options = trial_.options;
    options.countBarriers = false;
    ArmCounts counts{};
    for (const Member& member : trial_.benchmark.members) {
      vm::Method* method = methodOf(thread_, trial_.benchmark, member);
      if (method == nullptr || method->code == nullptr) continue;
      addArmCounts(counts,
                   jit::listCode(*jit::irToList(thread_, *method, options), jit::Target::A64, {}));
    }
    return {counts.begin(), counts.end()};
  }

  bool hasCodeOfRival() {
    vm::Options options = trial_.options;
    options.countBarriers = false;
    std::vector<vm::Method*> loops;
    loops.reserve(trial_.benchmark.members.size());
    for (size_t member = 0; member < trial_.benchmark.members.size(); ++member)
      loops.push_back(&loop_.method(loopMethodName(member), "()J"));
    return compileAlike(thread_, std::move(loops), options, trial_.rival);
  }

  vm::Thread& thread_;
  const FreezevmTrial& trial_;
  std::mt19937 random_;
  Harness loop_;
  gc::Root driver_;
};

}  // namespace

void serveOnFreezevm(const FreezevmTrial& trial, const Boot& boot, int socket) {
  boot(trial.options)->run([&](vm::Thread& thread) {
    std::optional<Server> server;
    answerOrders(socket, [&](const Order& order) {
      if (!server) server.emplace(thread, trial);
      return server->answer(order);
    });
  });
  throw std::runtime_error("cannot start a thread");
}

}  // namespace freezevm::lab
