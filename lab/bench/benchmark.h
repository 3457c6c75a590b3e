// A JMH benchmark as plain values, and the search for benchmarks among the user's classes.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lab/bench/run_settings.h"
#include "lab/input/user_classes.h"
#include "vm/options.h"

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

// A @State, or something that JMH itself supplies.
struct HarnessObject {
  std::string className;
  std::string role;             // A Scope, or the simple name of a class such as Blackhole.
  std::vector<Fixture> setups;  // Both in the order in which they run.
  std::vector<Fixture> tearDowns;

  bool isState() const { return role == "Thread" || role == "Group" || role == "Benchmark"; }
};

// A @Benchmark method. A @Group has several, which run at the same time.
struct Member {
  HarnessCall call;
  size_t threads = 1;           // In each group.
  std::vector<size_t> objects;  // All that it needs, in the order in which they are set up.
};

// A @Param field with one of its values.
struct Parameter {
  size_t object = 0;
  std::string owner;  // The class that declares it.
  std::string field;
  std::string descriptor;
  bool isStatic = false;
  std::string value;
};

// A @CompilerControl.
struct InliningHint {
  std::string className;
  std::string method;
  std::string descriptor;
  bool inlined = false;
  bool excluded = false;
};

// One @Benchmark method or @Group, in one mode, with one value for each @Param.
struct Benchmark {
  std::string name;                    // "pkg.Lists.append:size=10"
  std::vector<HarnessObject> objects;  // The first is the receiver.
  std::vector<Member> members;
  std::vector<Parameter> parameters;
  RunSettings settings;
  Mode mode = Mode::Throughput;  // One of the settings' modes.
  std::vector<InliningHint> hints;
  vm::Library library = vm::Library::Small;  // For a configuration that leaves the choice open.
  bool isBuiltIn = false;
  bool comparesHoisting = false;   // Each configuration is also run with --hoist-finals.
  std::vector<std::string> notes;  // How it differs from a run under JMH.

  std::string_view nameWithoutParameters() const {
    return std::string_view(name).substr(0, name.find(':'));
  }
  // The name, and the mode if there are several.
  std::string title() const;
  // What was asked for, rounded up to whole groups.
  size_t threads() const;
  bool timesEachCall() const;  // Because there are fixtures for each invocation.
};

// The benchmarks whose names pass the filter, by class and then in source order. Throws an
// InputError if one of them is malformed.
std::vector<Benchmark> findBenchmarks(const UserClasses& classes, const NameFilter& filter = {},
                                      const RunSettings& overrides = {});

// Sets each one's library to what `run` would choose for its classes.
void chooseLibraries(std::span<Benchmark> benchmarks, const vm::ClassPath& classPath);

// The constructor suite, whose classes are part of lab/api.
std::vector<Benchmark> builtInBenchmarks(const NameFilter& filter = {},
                                         const RunSettings& overrides = {});

}  // namespace freezevm::lab
