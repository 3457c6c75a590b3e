#include "lab/stress/program_runs.h"

#include <fmt/core.h>

#include <map>
#include <mutex>

#include "lab/process/stopwatch.h"
#include "vm/threads/thread.h"
#include "vm/vm.h"

namespace freezevm::lab {
namespace {

constexpr size_t kMostPrintedBytes = size_t{1} << 20;

// What a run has written. A thread that dies of an exception says so on its standard error.
class Transcript {
 public:
  // False if it is full.
  bool add(int descriptor, std::string_view bytes) {
    const std::lock_guard guard(lock_);
    (descriptor == 1 ? output_ : errors_) += bytes;
    return output_.size() + errors_.size() <= kMostPrintedBytes;
  }

  // The outcome, then the first line about an uncaught exception.
  Message outcome() {
    const std::lock_guard guard(lock_);
    const size_t start = errors_.find("Exception in thread \"");
    if (start == std::string::npos) {
      return {output_.substr(0, output_.size() - (output_.ends_with('\n') ? 1 : 0)), ""};
    }
    const std::string line = errors_.substr(start, errors_.find('\n', start) - start);
    const size_t name = std::min(line.find("\" "), line.size() - 2) + 2;
    return {"uncaught " + line.substr(name, line.find_first_of(": ", name) - name), line};
  }

 private:
  std::mutex lock_;
  std::string output_;
  std::string errors_;
};

// An empty answer means that it printed too much.
Message runProgramOnce(vm::Vm& machine, const LitmusTest& program) {
  static Transcript transcript;  // Daemon threads may write until the process ends.
  machine.write = [](int descriptor, std::string_view bytes) {
    if (!transcript.add(descriptor, bytes)) answerAndExit({});
  };
  machine.onHalt = [] { answerAndExit(transcript.outcome()); };
  const vm::MainOutcome ending = machine.runMain(program.testClass, {});
  if (!ending.launchError.empty()) throw std::runtime_error(ending.launchError);
  return transcript.outcome();
}

// As `check` has it, what the library lacks says nothing about the program.
bool isLinkageFailure(std::string_view outcome) {
  for (const char* error :
       {"NoClassDefFoundError", "NoSuchMethodError", "NoSuchFieldError", "UnsatisfiedLinkError"}) {
    if (outcome == fmt::format("uncaught java.lang.{}", error)) return true;
  }
  return false;
}

}  // namespace

TestReport stressProgram(const LitmusTest& program, vm::Options options,
                         const StressSettings& settings, const Boot& boot, const Watcher& watcher) {
  options.assertions = true;
  TestReport report(program);
  std::map<std::string, uint64_t> counts;
  const auto body = [&](vm::Thread& thread, const std::atomic<bool>&) {
    Message outcome = runProgramOnce(thread.vm, program);
    if (settings.afterwards && counts.empty()) settings.afterwards(thread.vm);
    return outcome;
  };
  const Stopwatch clock;
  do {
    const ChildResult run = runIsolated(boot, options, body, settings.timeoutSeconds, watcher);
    if (!run.failure.empty()) {
      report.reason = run.failure;
    } else if (run.answer.empty()) {
      report.reason = fmt::format("it prints more than {} MiB", kMostPrintedBytes >> 20);
    } else if (isLinkageFailure(run.answer[0])) {
      report.supported = false;
      report.reason = run.answer[1];
    } else {
      ++counts[run.answer[0]];
    }
    if (watcher.interrupted()) report.reason = "interrupted";
  } while (report.reason.empty() && clock.seconds() < settings.seconds);

  for (const auto& [id, count] : counts) report.add(program, id).count = count;
  report.notes.emplace_back(
      "A sample is a whole run, so threads seldom meet. `check` finds the outcomes that this "
      "misses.");
  return report;
}

}  // namespace freezevm::lab
