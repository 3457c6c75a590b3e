// How JMH is told to run a benchmark, by annotations or by its command line, which outranks them.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bytecode/class_file.h"
#include "vm/options.h"

namespace freezevm::lab {

inline constexpr int kMaxThreads = 1024;

enum class Mode : uint8_t { Throughput, AverageTime, SampleTime, SingleShotTime };

inline constexpr std::array kModes = {Mode::Throughput, Mode::AverageTime, Mode::SampleTime,
                                      Mode::SingleShotTime};

std::string_view nameOf(Mode mode);       // "AverageTime"
std::string_view shortNameOf(Mode mode);  // "avgt"

struct TimeUnit {
  std::string_view name;
  std::string_view symbol;
  double nanos;
};

inline constexpr std::array<TimeUnit, 7> kTimeUnits = {{{"NANOSECONDS", "ns", 1},
                                                        {"MICROSECONDS", "us", 1e3},
                                                        {"MILLISECONDS", "ms", 1e6},
                                                        {"SECONDS", "s", 1e9},
                                                        {"MINUTES", "min", 60e9},
                                                        {"HOURS", "hr", 3600e9},
                                                        {"DAYS", "day", 86400e9}}};
inline constexpr TimeUnit kDefaultTimeUnit = kTimeUnits[3];

// What a @Warmup or @Measurement says, if anything.
struct Phase {
  std::optional<int> iterations;
  std::optional<double> seconds;  // Of each iteration.
  std::optional<int> batchSize;   // The calls that count as one.
};

// What is absent or empty was not asked for.
struct RunSettings {
  Phase warmup;
  Phase measurement;
  std::vector<Mode> modes;
  std::optional<TimeUnit> unit;
  std::optional<size_t> threads;
  std::optional<int> forks;
  std::optional<int> operationsPerInvocation;
  std::vector<std::string> jvmArguments;
  std::map<std::string, std::vector<std::string>> parameters;  // In place of a @Param's values.
};

// The annotations of this simple name that apply to a benchmark, the nearest first.
using AnnotationLookup = std::function<std::vector<const bytecode::Annotation*>(std::string_view)>;

// Fills in what `settings` leaves open. Throws an InputError for a value that makes no sense.
void readRunSettings(const AnnotationLookup& lookup, RunSettings& settings);

// Obeys those that freezevm has a meaning for, and gives the others.
std::vector<std::string> applyJvmArguments(const std::vector<std::string>& arguments,
                                           vm::Options& options);

// Those that this process may run on.
size_t availableCores();

}  // namespace freezevm::lab
