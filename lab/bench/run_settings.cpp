// Reads JMH's settings from annotations. Each element comes from the nearest one that has it.
#include "lab/bench/run_settings.h"

#include <fmt/core.h>
#include <sched.h>

#include <algorithm>
#include <cctype>
#include <charconv>

#include "lab/bench/jmh_annotations.h"
#include "lab/input/user_classes.h"

namespace freezevm::lab {
namespace {

using Annotations = std::vector<const bytecode::Annotation*>;

constexpr int kThreadsForEachCore = -1;
constexpr int kThreadsForHalfTheCores = -2;

std::optional<TimeUnit> unitNamed(std::string_view name) {
  const auto* unit = std::ranges::find(kTimeUnits, name, &TimeUnit::name);
  return unit == kTimeUnits.end() ? std::nullopt : std::optional(*unit);
}

// JMH's annotations say "not given" with a negative number.
void fillNumber(std::optional<int>& target, const Annotations& annotations,
                std::string_view element, int least) {
  for (const bytecode::Annotation* annotation : annotations) {
    std::optional<int> value = integerOf(annotation, element);
    if (!target && value >= least) target = value;
  }
}

void fillPhase(Phase& phase, const Annotations& annotations) {
  fillNumber(phase.iterations, annotations, "iterations", 0);
  fillNumber(phase.batchSize, annotations, "batchSize", 1);
  for (const bytecode::Annotation* annotation : annotations) {
    int time = integerOf(annotation, "time").value_or(0);
    TimeUnit unit = unitNamed(textOf(annotation, "timeUnit")).value_or(kDefaultTimeUnit);
    if (!phase.seconds && time > 0) phase.seconds = time * unit.nanos / 1e9;
  }
}

std::vector<Mode> modesOf(const bytecode::Annotation& annotation) {
  std::vector<std::string> names = textsOf(annotation.find("value"));
  std::vector<Mode> modes;
  for (Mode mode : kModes) {
    if (std::ranges::count(names, nameOf(mode)) + std::ranges::count(names, "All") > 0)
      modes.push_back(mode);
  }
  return modes;
}

size_t threadsOf(const bytecode::Annotation* annotation) {
  int threads = integerOf(annotation, "value").value_or(1);
  if (threads == kThreadsForEachCore) return availableCores();
  if (threads == kThreadsForHalfTheCores) return (availableCores() + 1) / 2;
  if (threads < 1 || threads > kMaxThreads)
    throw InputError(fmt::format("@Threads must be MAX, or from 1 to {}", kMaxThreads));
  return threads;
}

std::vector<std::string> jvmArgumentsOf(const Annotations& forks) {
  std::vector<std::string> arguments;
  for (const char* element : {"jvmArgsPrepend", "jvmArgs", "jvmArgsAppend"}) {
    auto nearest = std::ranges::find_if(forks, [&](auto* fork) { return fork->find(element); });
    if (nearest == forks.end()) continue;
    for (std::string& argument : textsOf((*nearest)->find(element)))
      arguments.push_back(std::move(argument));
  }
  return arguments;
}

bool readSize(std::string_view text, size_t& bytes) {
  constexpr std::string_view kUnits = "kmgt";
  size_t count = 0;
  const char* end = std::from_chars(text.begin(), text.end(), count).ptr;
  size_t unit = end == text.end() ? 0 : kUnits.find(static_cast<char>(std::tolower(*end))) + 1;
  if (count == 0 || text.end() - end != (unit == 0 ? 0 : 1)) return false;
  bytes = count << 10 * unit;
  return true;
}

bool applyJvmArgument(std::string_view argument, vm::Options& options) {
  if (argument.starts_with("-D")) {
    size_t equals = std::min(argument.find('='), argument.size());
    std::string key(argument.substr(2, equals - 2));
    std::erase_if(options.properties, [&](const auto& property) { return property.first == key; });
    options.properties.emplace_back(key, argument.substr(std::min(equals + 1, argument.size())));
  } else if (argument == "-ea" || argument == "-enableassertions") {
    options.assertions = true;
  } else if (argument == "-da" || argument == "-disableassertions") {
    options.assertions = false;
  } else if (argument == "-Xint") {
    options.engine = vm::Engine::Interpreter;
  } else if (argument.starts_with("-Xmx")) {
    return readSize(argument.substr(4), options.maxHeapBytes);
  } else if (argument.starts_with("-Xss")) {
    return readSize(argument.substr(4), options.stackBytes);
  } else {
    return false;
  }
  return true;
}

}  // namespace

std::string_view nameOf(Mode mode) {
  constexpr std::array kNames = {"Throughput", "AverageTime", "SampleTime", "SingleShotTime"};
  return kNames[static_cast<size_t>(mode)];
}

std::string_view shortNameOf(Mode mode) {
  constexpr std::array kNames = {"thrpt", "avgt", "sample", "ss"};
  return kNames[static_cast<size_t>(mode)];
}

void readRunSettings(const AnnotationLookup& lookup, RunSettings& settings) {
  auto nearest = [&](std::string_view name) {
    Annotations all = lookup(name);
    return all.empty() ? nullptr : all.front();
  };
  fillPhase(settings.warmup, lookup("Warmup"));
  fillPhase(settings.measurement, lookup("Measurement"));
  fillNumber(settings.forks, lookup("Fork"), "value", 0);
  settings.jvmArguments = jvmArgumentsOf(lookup("Fork"));
  if (const auto* modes = nearest("BenchmarkMode"); modes && settings.modes.empty())
    settings.modes = modesOf(*modes);
  if (!settings.unit) settings.unit = unitNamed(textOf(nearest("OutputTimeUnit")));
  if (const auto* threads = nearest("Threads"); threads && !settings.threads)
    settings.threads = threadsOf(threads);
  if (!settings.operationsPerInvocation)
    settings.operationsPerInvocation = integerOf(nearest("OperationsPerInvocation"), "value");
  if (settings.operationsPerInvocation.value_or(1) < 1)
    throw InputError("@OperationsPerInvocation must be 1 or more");
}

std::vector<std::string> applyJvmArguments(const std::vector<std::string>& arguments,
                                           vm::Options& options) {
  std::vector<std::string> ignored;
  for (const std::string& argument : arguments) {
    if (!applyJvmArgument(argument, options)) ignored.push_back(argument);
  }
  return ignored;
}

size_t availableCores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

}  // namespace freezevm::lab
