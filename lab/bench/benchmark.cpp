// Reads benchmarks from JMH's annotations: their states, fixtures, parameters and hints.
#include "lab/bench/benchmark.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "bytecode/descriptor.h"

namespace freezevm::lab {
namespace {

using bytecode::Annotation;
using bytecode::ClassFile;
using bytecode::MethodInfo;

constexpr size_t kMaxCombinations = 10'000;

std::string annotationType(std::string_view name) {
  return fmt::format("Lorg/openjdk/jmh/annotations/{};", name);
}

const Annotation* annotated(const bytecode::Declaration& declaration, std::string_view name) {
  return declaration.findAnnotation(annotationType(name));
}

int integerOf(const Annotation* annotation, std::string_view element, int otherwise) {
  const bytecode::ElementValue* value = annotation ? annotation->find(element) : nullptr;
  return value ? static_cast<int>(value->integer) : otherwise;
}

Phase phaseOf(const Annotation* annotation) {
  const std::map<std::string, double> secondsIn = {{"NANOSECONDS", 1e-9},  {"MICROSECONDS", 1e-6},
                                                   {"MILLISECONDS", 1e-3}, {"MINUTES", 60},
                                                   {"HOURS", 3600},        {"DAYS", 86400}};
  auto unit = secondsIn.find(textOf(annotation, "timeUnit"));
  Phase phase;
  if (int iterations = integerOf(annotation, "iterations", -1); iterations >= 0)
    phase.iterations = iterations;
  if (int time = integerOf(annotation, "time", -1); time > 0) {
    phase.seconds = time * (unit == secondsIn.end() ? 1 : unit->second);
  }
  return phase;
}

Level levelOf(const Annotation* annotation) {
  std::string name = textOf(annotation);
  if (name == "Invocation") return Level::Invocation;
  return name == "Iteration" ? Level::Iteration : Level::Trial;
}

// The methods of the class and its superclasses that have the annotation, those of superclasses
// first. An overriding method stands in for the one that it overrides.
std::vector<const MethodInfo*> methodsWith(const UserClasses& classes, std::string_view className,
                                           std::string_view annotation) {
  std::vector<const MethodInfo*> methods;
  std::set<std::pair<std::string_view, std::string_view>> seen;
  for (const ClassFile* file : classes.ancestry(className)) {
    auto place = methods.begin();
    for (const MethodInfo& method : file->methods) {
      if (method.is(bytecode::kBridge) || !annotated(method, annotation)) continue;
      if (seen.emplace(method.name, method.descriptor).second)
        place = methods.insert(place, &method) + 1;
    }
  }
  return methods;
}

std::vector<InliningHint> findHints(const UserClasses& classes) {
  std::vector<InliningHint> hints;
  for (const std::string& name : classes.names()) {
    const ClassFile* file = classes.find(name);
    if (file == nullptr) continue;
    for (const MethodInfo& method : file->methods) {
      const Annotation* control = annotated(method, "CompilerControl");
      std::string mode = textOf(control ? control : annotated(*file, "CompilerControl"));
      if (mode != "INLINE" && mode != "DONT_INLINE" && mode != "EXCLUDE") continue;
      hints.push_back(
          {name, std::string(method.name), std::string(method.descriptor), mode == "INLINE"});
    }
  }
  return hints;
}

class BenchmarkReader {
 public:
  BenchmarkReader(const UserClasses& classes, const ClassFile& file, const MethodInfo& method)
      : classes_(classes), file_(file), method_(method) {}

  // One for each combination of the parameters' values.
  std::vector<Benchmark> read(std::string name) {
    benchmark_.name = std::move(name);
    benchmark_.call = describeCall(method_, objectFor(file_.name));
    benchmark_.warmup = phaseOf(setting("Warmup"));
    benchmark_.measurement = phaseOf(setting("Measurement"));
    benchmark_.operationsPerInvocation = integerOf(setting("OperationsPerInvocation"), "value", 1);
    if (benchmark_.operationsPerInvocation < 1)
      throw InputError("@OperationsPerInvocation must be 1 or more");
    if (integerOf(setting("Threads"), "value", 1) != 1)
      benchmark_.note = "run on one thread, despite @Threads";
    if (annotated(method_, "Group"))
      benchmark_.unsupported = "skipped: a @Group needs several threads";

    std::vector<Benchmark> combinations{benchmark_};
    for (const auto& [parameter, values] : parameters_)
      combinations = combine(combinations, parameter, values);
    return combinations;
  }

 private:
  const Annotation* setting(std::string_view name) const {
    const Annotation* own = annotated(method_, name);
    return own ? own : classes_.inherited(file_.name, annotationType(name));
  }

  HarnessCall describeCall(const MethodInfo& method, size_t receiver) {
    HarnessCall call{receiver, std::string(method.name), std::string(method.descriptor),
                     method.is(bytecode::kStatic)};
    for (std::string_view type : bytecode::parameterTypes(method.descriptor)) {
      std::string_view name = type.starts_with('L') ? bytecode::classNameOf(type) : "";
      bool supplied = name.starts_with("org/openjdk/jmh/infra/") ||
                      (!name.empty() && classes_.inherited(name, annotationType("State")));
      if (!supplied) {
        throw InputError(
            fmt::format("{} has a parameter of type {}, which is neither a @State nor a Blackhole",
                        method.name, bytecode::sourceName(type)));
      }
      call.arguments.push_back(objectFor(name));
    }
    return call;
  }

  size_t objectFor(std::string_view className) {
    std::vector<std::string>& objects = benchmark_.objects;
    size_t index = std::ranges::find(objects, className) - objects.begin();
    if (index < objects.size()) return index;
    const ClassFile* file = classes_.find(className);
    if (file == nullptr) throw InputError(displayName(className) + " is not on the class path");
    requireConstructible(*file, "class");
    objects.emplace_back(className);
    readParameters(className, index);
    // The states that these fixtures take are read meanwhile, and so are set up first.
    std::vector<Fixture> setups = readFixtures(className, index, "Setup");
    std::vector<Fixture> tearDowns = readFixtures(className, index, "TearDown");
    benchmark_.setups.insert(benchmark_.setups.end(), setups.begin(), setups.end());
    benchmark_.tearDowns.insert(benchmark_.tearDowns.begin(), tearDowns.begin(), tearDowns.end());
    return index;
  }

  std::vector<Fixture> readFixtures(std::string_view className, size_t object,
                                    std::string_view annotation) {
    std::vector<Fixture> fixtures;
    for (const MethodInfo* method : methodsWith(classes_, className, annotation)) {
      fixtures.push_back({levelOf(annotated(*method, annotation)), describeCall(*method, object)});
    }
    return fixtures;
  }

  void readParameters(std::string_view className, size_t object) {
    for (const ClassFile* file : classes_.ancestry(className)) {
      for (const bytecode::FieldInfo& field : file->fields) {
        const Annotation* annotation = annotated(field, "Param");
        if (annotation == nullptr) continue;
        if (field.is(bytecode::kFinal))
          throw InputError(fmt::format("the @Param {} is final", field.name));
        parameters_.emplace_back(
            Parameter{object, std::string(field.name), std::string(field.descriptor),
                      field.is(bytecode::kStatic)},
            valuesOf(field, *annotation));
      }
    }
  }

  std::vector<std::string> valuesOf(const bytecode::FieldInfo& field,
                                    const Annotation& annotation) const {
    std::vector<std::string> values = textsOf(annotation.find("value"));
    std::string_view type = field.descriptor;
    bool simple = type.size() == 1 || type.starts_with("Ljava/");
    const ClassFile* file =
        simple || type[0] == '[' ? nullptr : classes_.find(bytecode::classNameOf(type));
    if (!simple && (file == nullptr || !file->is(bytecode::kEnum))) {
      throw InputError(
          fmt::format("the @Param {} is not a primitive, a box, a String or an enum", field.name));
    }
    if (values.empty() && file != nullptr) {
      for (const bytecode::FieldInfo& constant : file->fields) {
        if (constant.is(bytecode::kEnum)) values.push_back(displayText(constant.name));
      }
    }
    if (values.empty()) throw InputError(fmt::format("the @Param {} has no values", field.name));
    return values;
  }

  // As in JMH, fields of one name take each value together.
  static std::vector<Benchmark> combine(const std::vector<Benchmark>& benchmarks,
                                        Parameter parameter,
                                        const std::vector<std::string>& values) {
    std::vector<Benchmark> combined;
    for (const Benchmark& benchmark : benchmarks) {
      auto namesake = std::ranges::find(benchmark.parameters, parameter.field, &Parameter::field);
      bool named = namesake != benchmark.parameters.end();
      for (const std::string& value : named ? std::vector{namesake->value} : values) {
        Benchmark& next = combined.emplace_back(benchmark);
        if (!named)
          next.name += fmt::format("{}{}={}", next.parameters.empty() ? ':' : ',',
                                   displayText(parameter.field), value);
        parameter.value = value;
        next.parameters.push_back(parameter);
      }
      if (combined.size() > kMaxCombinations) {
        throw InputError(
            fmt::format("its @Param values have over {} combinations", kMaxCombinations));
      }
    }
    return combined;
  }

  const UserClasses& classes_;
  const ClassFile& file_;
  const MethodInfo& method_;
  Benchmark benchmark_;
  std::vector<std::pair<Parameter, std::vector<std::string>>> parameters_;
};

std::vector<Benchmark> readBenchmark(const UserClasses& classes, const ClassFile& file,
                                     const MethodInfo& method, const NameFilter& filter) {
  std::string name = displayName(file.name) + '.' + displayText(method.name);
  try {
    std::vector<Benchmark> benchmarks = BenchmarkReader(classes, file, method).read(name);
    if (filter && !filter(name)) {
      std::erase_if(benchmarks, [&](const Benchmark& each) { return !filter(each.name); });
    }
    return benchmarks;
  } catch (const InputError& error) {
    if (filter && !filter(name)) return {};
    throw InputError(fmt::format("{} is not a valid benchmark: {}", name, error.what()));
  }
}

}  // namespace

std::vector<Benchmark> findBenchmarks(const UserClasses& classes, const NameFilter& filter) {
  std::vector<InliningHint> hints = findHints(classes);
  std::vector<Benchmark> benchmarks;
  for (const std::string& name : classes.names()) {
    const ClassFile* file = classes.find(name);
    if (file == nullptr || file->is(bytecode::kAbstract)) continue;
    for (const MethodInfo* method : methodsWith(classes, name, "Benchmark")) {
      for (Benchmark& benchmark : readBenchmark(classes, *file, *method, filter)) {
        benchmark.hints = hints;
        benchmarks.push_back(std::move(benchmark));
      }
    }
  }
  return benchmarks;
}

std::vector<Benchmark> builtInBenchmarks(const NameFilter& filter) {
  constexpr std::string_view kPackage = "freezevm/suite/";
  std::vector<std::string> names;
  for (const char* name : {"Escaping", "NotEscaping", "Shapes", "FinalLoads"})
    names.push_back(std::string(kPackage) + name);
  std::vector<Benchmark> benchmarks = findBenchmarks(UserClasses({}, names));
  for (Benchmark& benchmark : benchmarks) {
    benchmark.name.erase(0, kPackage.size());
    benchmark.comparesHoisting = benchmark.name.starts_with("FinalLoads.");
  }
  if (filter) std::erase_if(benchmarks, [&](const Benchmark& each) { return !filter(each.name); });
  return benchmarks;
}

}  // namespace freezevm::lab
