// A JMH benchmark as plain values, and the search for benchmarks among the user's classes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lab/input/user_classes.h"

namespace freezevm::lab {

// A call that the harness makes. Objects are named by their index in Benchmark::objects.
struct HarnessCall {
  size_t receiver = 0;  // For a static method, the object whose class has it.
  std::string name;
  std::string descriptor;
  bool isStatic = false;
  std::vector<size_t> arguments;
};

enum class Level : uint8_t { Trial, Iteration, Invocation };

// A @Setup or @TearDown method.
struct Fixture {
  Level level = Level::Trial;
  HarnessCall call;
};

// A @Param field with one of its values.
struct Parameter {
  size_t object = 0;
  std::string field;
  std::string descriptor;
  bool isStatic = false;
  std::string value;
};

// What a @Warmup or @Measurement says, if anything.
struct Phase {
  std::optional<int> iterations;
  std::optional<double> seconds;  // Of each iteration.
};

// A @CompilerControl.
struct InliningHint {
  std::string className;
  std::string method;
  std::string descriptor;
  bool inlined = false;
};

// One @Benchmark method with one value for each @Param.
struct Benchmark {
  std::string name;  // "pkg.Lists.append:size=10"
  // The class of each object that the harness makes: the receiver, then states and the Blackhole.
  std::vector<std::string> objects;
  HarnessCall call;
  std::vector<Parameter> parameters;
  std::vector<Fixture> setups;  // Both in the order in which they run.
  std::vector<Fixture> tearDowns;
  Phase warmup;
  Phase measurement;
  int operationsPerInvocation = 1;
  std::vector<InliningHint> hints;
  bool comparesHoisting = false;  // Each configuration is also run with --hoist-finals.
  std::string note;               // What was asked for and is not done.
  std::string unsupported;        // Why it cannot be run. Empty if it can.
};

// The benchmarks whose names pass the filter, by class and then in source order. Throws an
// InputError if one of them is malformed.
std::vector<Benchmark> findBenchmarks(const UserClasses& classes, const NameFilter& filter = {});

// The constructor suite, whose classes are part of lab/api.
std::vector<Benchmark> builtInBenchmarks(const NameFilter& filter = {});

}  // namespace freezevm::lab
