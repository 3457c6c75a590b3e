// Starts a test's sampler in a child process, watches it for hangs, and grades what it counted.
#include "lab/stress/stress.h"

#include <fmt/format.h>
#include <sched.h>

#include <map>
#include <thread>

#include "lab/harness/harness.h"
#include "lab/process/stopwatch.h"
#include "lab/process/wire.h"
#include "lab/stress/program_runs.h"
#include "lab/stress/sampler_class.h"
#include "vm/heap/strings.h"
#include "vm/threads/thread.h"

namespace freezevm::lab {
namespace {

constexpr std::chrono::duration<double> kPollInterval{0.02};
constexpr double kSecondsToStartAndReport = 20;
// After Ctrl-C there is no time to wait for the timeout.
constexpr double kInterruptedPatience = 0.4;

struct Findings {
  bool supported = true;
  std::string reason;
  std::map<std::string, uint64_t> counts;

  template <typename Wire>
  void carry(Wire& wire) {
    wire(supported, reason);
    wire.each(counts, [&](uint64_t& count) { wire(count); });
  }

  void addPairs(std::span<const std::string> idsAndCounts) {
    for (size_t i = 0; i + 1 < idsAndCounts.size(); i += 2) {
      counts[idsAndCounts[i]] += std::stoull(idsAndCounts[i + 1]);
    }
  }
};

enum class Ending : uint8_t { Over, Hung };

std::vector<std::string> callForStrings(const Harness& sampler, std::string_view method) {
  auto* array = sampler.call(method, "()[Ljava/lang/String;").as<vm::Array*>();
  std::vector<std::string> strings(array->length);
  for (size_t i = 0; i < strings.size(); ++i)
    strings[i] = vm::toUtf8(array->elements<vm::Object*>()[i]);
  return strings;
}

// Silence is counted in polls, so that a suspended process does not seem to have hung.
Ending watch(const Harness& sampler, const StressSettings& settings,
             const std::atomic<bool>& stop) {
  Stopwatch clock;
  double silence = 0;
  for (int lastRounds = 0; !sampler.call("isOver", "()Z").as<bool>();) {
    if (silence >= (stop ? kInterruptedPatience : settings.timeoutSeconds)) return Ending::Hung;
    std::this_thread::sleep_for(kPollInterval);
    if (stop || clock.seconds() >= settings.seconds) sampler.call("stop", "()V");
    int rounds = sampler.call("rounds", "()I").as<int>();
    silence = rounds == lastRounds ? silence + kPollInterval.count() : 0;
    lastRounds = rounds;
  }
  return Ending::Over;
}

// Each loop is compiled alone, with its actor inside it.
void directInlining(vm::Thread& thread, const Harness& sampler, const LitmusTest& test) {
  if (test.signal) return;
  vm::Class& testClass = loadClass(thread, test.testClass);
  for (size_t i = 0; i < test.actors.size(); ++i) {
    sampler.method(fmt::format("loop{}", i), "(II)V").dontInline = true;
    testClass.declaredMethod(test.actors[i].name, test.actors[i].descriptor)->forceInline = true;
  }
}

// The cores that we may use, starting with the present one, which is likely to be free.
std::vector<int> coresIn(const cpu_set_t& allowed) {
  std::vector<int> cores;
  for (int i = 0, first = std::max(sched_getcpu(), 0); i < CPU_SETSIZE; ++i) {
    if (int core = (first + i) % CPU_SETSIZE; CPU_ISSET(core, &allowed)) cores.push_back(core);
  }
  return cores;
}

// Left to itself, a busy scheduler may keep two actors on one core, where they cannot race. A new
// thread inherits the affinity of the one that starts it.
void startWorkers(const Harness& sampler) {
  int workers = sampler.call("workers", "()I").as<int>();
  cpu_set_t allowed;
  bool pins = workers > 1 && sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  std::vector<int> cores = pins ? coresIn(allowed) : std::vector<int>{};
  for (int worker = 0; worker < workers; ++worker) {
    if (pins) {
      cpu_set_t only{};
      CPU_SET(cores[worker % cores.size()], &only);
      sched_setaffinity(0, sizeof only, &only);
    }
    sampler.call(sampler.method("start", "(J)V"), worker);
  }
  if (pins) sched_setaffinity(0, sizeof allowed, &allowed);
}

Findings sample(vm::Thread& thread, const LitmusTest& test, const StressSettings& settings,
                const std::atomic<bool>& stop) {
  Harness sampler(thread, writeSamplerClass(test), test.testClass);
  directInlining(thread, sampler, test);
  startWorkers(sampler);
  bool hung = watch(sampler, settings, stop) == Ending::Hung;

  Findings findings;
  findings.addPairs(callForStrings(sampler, "outcomes"));
  if (auto* failure = sampler.call("failure", "()Ljava/lang/String;").as<vm::Object*>()) {
    findings.supported = !sampler.call("isUnsupported", "()Z").as<bool>();
    findings.reason = vm::toUtf8(failure);
  } else if (stop) {
    findings.reason = "interrupted";
  } else if (hung && test.signal && sampler.call("isAwaitingActor", "()Z").as<bool>()) {
    findings.counts["STALE"] = 1;
  } else if (hung) {
    findings.reason = fmt::format(
        "{} did not return within {} s; if the test is only slow, raise --timeout",
        fmt::join(callForStrings(sampler, "activities"), " and "), settings.timeoutSeconds);
  }
  return findings;
}

}  // namespace

TestReport stress(const LitmusTest& test, const vm::Options& options,
                  const StressSettings& settings, const Boot& boot, const Watcher& watcher) {
  if (test.isProgram) return stressProgram(test, options, settings, boot, watcher);
  auto body = [&](vm::Thread& thread, const std::atomic<bool>& stop) {
    Findings findings;
    try {
      findings = sample(thread, test, settings, stop);
    } catch (const JavaError& error) {  // The test's classes could not be linked.
      findings = {.supported = false, .reason = error.what()};
    }
    if (settings.afterwards) settings.afterwards(thread.vm);
    WireWriter wire;
    findings.carry(wire);
    return wire.message;
  };
  double limit = settings.seconds + 2 * settings.timeoutSeconds + kSecondsToStartAndReport;
  ChildResult child = runIsolated(boot, options, body, limit, watcher);
  Findings findings{.reason = child.failure};
  WireReader wire(child.answer);
  if (child.failure.empty()) findings.carry(wire);

  TestReport report(test);
  report.supported = findings.supported;
  report.reason = findings.reason;
  for (const auto& [id, count] : findings.counts) report.add(test, id).count = count;
  return report;
}

}  // namespace freezevm::lab
