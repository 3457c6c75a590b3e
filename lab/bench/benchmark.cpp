// Reads benchmarks from JMH's annotations: their groups, states, fixtures, parameters and hints.
#include "lab/bench/benchmark.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "bytecode/descriptor.h"
#include "lab/bench/jmh_annotations.h"
#include "vm/loading/library_choice.h"

namespace freezevm::lab {
namespace {

using bytecode::Annotation;
using bytecode::ClassFile;
using bytecode::MethodInfo;

constexpr size_t kMaxCombinations = 10'000;
constexpr size_t kMaxObjects = 200;
constexpr std::string_view kInfrastructure = "org/openjdk/jmh/infra/";

// A jar that JMH has built holds subclasses of each state, and they inherit its benchmarks.
bool isGenerated(std::string_view className) {
  return className.find("_jmhType") != std::string_view::npos;
}

Level levelOf(const Annotation* annotation) {
  std::string name = textOf(annotation);
  if (name == "Invocation") return Level::Invocation;
  return name == "Iteration" ? Level::Iteration : Level::Trial;
}

// The methods that run together, and the name that they go by.
struct MethodGroup {
  std::string name;
  std::vector<const MethodInfo*> methods;
};

// Those of superclasses come first. An overriding method stands in for the one that it overrides.
std::vector<const MethodInfo*> benchmarkMethods(const UserClasses& classes,
                                                std::string_view className) {
  std::vector<const MethodInfo*> methods;
  std::set<std::pair<std::string_view, std::string_view>> seen;
  for (const ClassFile* file : classes.ancestry(className)) {
    auto place = methods.begin();
    for (const MethodInfo& method : file->methods) {
      if (method.is(bytecode::kBridge) || !jmhAnnotation(method, "Benchmark")) continue;
      if (seen.emplace(method.name, method.descriptor).second)
        place = methods.insert(place, &method) + 1;
    }
  }
  return methods;
}

std::vector<MethodGroup> methodGroups(const UserClasses& classes, std::string_view className) {
  std::vector<MethodGroup> groups;
  for (const MethodInfo* method : benchmarkMethods(classes, className)) {
    const Annotation* group = jmhAnnotation(*method, "Group");
    std::string name = displayText(method->name);
    if (group != nullptr) name = group->find("value") ? textOf(group) : "group";
    auto known = std::ranges::find(groups, name, &MethodGroup::name);
    if (known != groups.end() && group != nullptr) {
      known->methods.push_back(method);
    } else {
      groups.push_back({name, {method}});
    }
  }
  for (MethodGroup& group : groups) std::ranges::sort(group.methods, {}, &MethodInfo::name);
  return groups;
}

// JMH orders them by qualified name, so that neither the source's order nor inheritance counts.
std::vector<const MethodInfo*> fixtureMethods(const UserClasses& classes,
                                              std::string_view className,
                                              std::string_view annotation) {
  std::multimap<std::string, const MethodInfo*> byName;
  for (const ClassFile* file : classes.ancestry(className)) {
    for (const MethodInfo& method : file->methods) {
      if (method.is(bytecode::kBridge) || !jmhAnnotation(method, annotation)) continue;
      byName.emplace(fmt::format("{}.{}(", displayName(file->name), method.name), &method);
    }
  }
  std::vector<const MethodInfo*> methods;
  methods.reserve(byName.size());
  for (const auto& entry : byName) methods.push_back(entry.second);
  return methods;
}

std::vector<InliningHint> findHints(const UserClasses& classes) {
  std::vector<InliningHint> hints;
  for (const std::string& name : classes.names()) {
    const ClassFile* file = classes.find(name);
    if (file == nullptr || isGenerated(name)) continue;
    for (const MethodInfo& method : file->methods) {
      const Annotation* control = jmhAnnotation(method, "CompilerControl");
      std::string mode = textOf(control ? control : jmhAnnotation(*file, "CompilerControl"));
      if (mode != "INLINE" && mode != "DONT_INLINE" && mode != "EXCLUDE") continue;
      hints.push_back({name, std::string(method.name), std::string(method.descriptor),
                       mode == "INLINE", mode == "EXCLUDE"});
    }
  }
  return hints;
}

class BenchmarkReader {
 public:
  BenchmarkReader(const UserClasses& classes, const ClassFile& file, const MethodGroup& group)
      : classes_(classes), file_(file), group_(group) {}

  // One for each mode and each combination of the parameters' values.
  std::vector<Benchmark> read(std::string name, const RunSettings& overrides) {
    benchmark_.name = std::move(name);
    benchmark_.settings = overrides;
    readRunSettings(std::bind_front(&BenchmarkReader::setting, this), benchmark_.settings);
    size_t receiver = objectFor(file_.name);
    for (const MethodInfo* method : group_.methods) addMember(*method, receiver);
    if (std::ranges::count(benchmark_.members, 0, &Member::threads) == std::ssize(group_.methods))
      throw InputError("@GroupThreads leaves it no thread");

    std::vector<Benchmark> combinations;
    for (Mode mode : benchmark_.settings.modes) combinations.emplace_back(benchmark_).mode = mode;
    if (combinations.empty()) combinations.push_back(benchmark_);
    for (const auto& [parameter, values] : parameters_)
      combinations = combine(combinations, parameter, values);
    return combinations;
  }

 private:
  // From the nearest to the furthest: the methods', the class's, and its superclasses'.
  std::vector<const Annotation*> setting(std::string_view name) const {
    std::vector<const Annotation*> found;
    for (const MethodInfo* method : group_.methods) found.push_back(jmhAnnotation(*method, name));
    for (const ClassFile* file : classes_.ancestry(file_.name))
      found.push_back(jmhAnnotation(*file, name));
    std::erase(found, nullptr);
    return found;
  }

  void addMember(const MethodInfo& method, size_t receiver) {
    int threads = integerOf(jmhAnnotation(method, "GroupThreads"), "value").value_or(1);
    if (threads < 0 || threads > kMaxThreads)
      throw InputError(fmt::format("@GroupThreads must be from 0 to {}", kMaxThreads));
    HarnessCall call = describeCall(method, receiver);
    std::vector<size_t> roots = call.arguments;
    roots.push_back(receiver);
    benchmark_.members.push_back({call, static_cast<size_t>(threads), setUpOrder(roots)});
  }

  // JMH lists the states breadth first from the benchmark's, and sets them up from the end.
  std::vector<size_t> setUpOrder(std::vector<size_t> listed) const {
    for (size_t next = 0; next < listed.size(); ++next) {
      const HarnessObject& object = benchmark_.objects[listed[next]];
      for (const auto* fixtures : {&object.setups, &object.tearDowns}) {
        for (const Fixture& fixture : *fixtures) {
          listed.insert(listed.end(), fixture.call.arguments.begin(), fixture.call.arguments.end());
        }
      }
    }
    std::vector<size_t> order;
    for (auto object = listed.rbegin(); object != listed.rend(); ++object) {
      if (benchmark_.objects[*object].isState() && std::ranges::count(order, *object) == 0)
        order.push_back(*object);
    }
    return order;
  }

  HarnessCall describeCall(const MethodInfo& method, size_t receiver) {
    HarnessCall call{receiver, std::string(method.name), std::string(method.descriptor),
                     method.is(bytecode::kStatic)};
    for (std::string_view type : bytecode::parameterTypes(method.descriptor)) {
      std::string_view name = type.starts_with('L') ? bytecode::classNameOf(type) : "";
      if (name.empty() || (!name.starts_with(kInfrastructure) && !stateAnnotation(name))) {
        throw InputError(
            fmt::format("{} has a parameter of type {}, which is neither a @State nor a Blackhole",
                        method.name, bytecode::sourceName(type)));
      }
      call.arguments.push_back(objectFor(name));
    }
    return call;
  }

  const Annotation* stateAnnotation(std::string_view className) const {
    return classes_.inherited(className, jmhAnnotationType("State"));
  }

  std::string roleOf(std::string_view className) const {
    if (className.starts_with(kInfrastructure))
      return std::string(className.substr(kInfrastructure.size()));
    const Annotation* state = stateAnnotation(className);
    return state ? textOf(state) : "Thread";
  }

  // As in JMH, each mention of a state of Scope.Thread is an object of its own.
  size_t objectFor(std::string_view className) {
    std::vector<HarnessObject>& objects = benchmark_.objects;
    if (std::ranges::count(beingRead_, className) > 0)
      throw InputError(fmt::format("the fixtures of {} depend on itself", displayName(className)));
    HarnessObject object{std::string(className), roleOf(className)};
    auto known = std::ranges::find(objects, className, &HarnessObject::className);
    if (known != objects.end() && object.role != "Thread") return known - objects.begin();

    size_t index = objects.size();
    if (index == kMaxObjects) throw InputError(fmt::format("it has over {} states", kMaxObjects));
    const ClassFile* file = classes_.find(className);
    if (file == nullptr) throw InputError(displayName(className) + " is not on the class path");
    objects.push_back(object);
    if (!object.isState()) return index;
    requireConstructible(*file, "class");
    if (jmhAnnotation(*file, "AuxCounters") && benchmark_.notes.empty())
      benchmark_.notes.emplace_back("@AuxCounters are neither reset nor reported");
    readParameters(className, index);
    beingRead_.push_back(className);
    object.setups = readFixtures(className, index, "Setup");
    object.tearDowns = readFixtures(className, index, "TearDown");
    beingRead_.pop_back();
    objects[index] = std::move(object);
    return index;
  }

  std::vector<Fixture> readFixtures(std::string_view className, size_t object,
                                    std::string_view annotation) {
    std::vector<Fixture> fixtures;
    for (const MethodInfo* method : fixtureMethods(classes_, className, annotation)) {
      fixtures.push_back(
          {levelOf(jmhAnnotation(*method, annotation)), describeCall(*method, object)});
    }
    return fixtures;
  }

  void readParameters(std::string_view className, size_t object) {
    for (const ClassFile* file : classes_.ancestry(className)) {
      for (const bytecode::FieldInfo& field : file->fields) {
        const Annotation* annotation = jmhAnnotation(field, "Param");
        if (annotation == nullptr) continue;
        if (field.is(bytecode::kFinal))
          throw InputError(fmt::format("the @Param {} is final", field.name));
        parameters_.emplace_back(
            Parameter{object, std::string(file->name), std::string(field.name),
                      std::string(field.descriptor), field.is(bytecode::kStatic)},
            valuesOf(field, *annotation));
      }
    }
  }

  std::vector<std::string> valuesOf(const bytecode::FieldInfo& field,
                                    const Annotation& annotation) const {
    auto given = benchmark_.settings.parameters.find(displayText(field.name));
    std::vector<std::string> values = given == benchmark_.settings.parameters.end()
                                          ? textsOf(annotation.find("value"))
                                          : given->second;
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
  const MethodGroup& group_;
  Benchmark benchmark_;
  std::vector<std::string_view> beingRead_;
  std::vector<std::pair<Parameter, std::vector<std::string>>> parameters_;
};

std::vector<Benchmark> readBenchmark(const UserClasses& classes, const ClassFile& file,
                                     const MethodGroup& group, const NameFilter& filter,
                                     const RunSettings& overrides) {
  std::string name = displayName(file.name) + '.' + group.name;
  try {
    std::vector<Benchmark> benchmarks = BenchmarkReader(classes, file, group).read(name, overrides);
    if (filter && !filter(name)) {
      std::erase_if(benchmarks, [&](const Benchmark& each) { return !filter(each.name); });
    }
    return benchmarks;
  } catch (const InputError& error) {
    if (filter && !filter(name)) return {};
    throw InputError(fmt::format("{} is not a valid benchmark: {}", name, error.what()));
  }
}

void noteExclusions(Benchmark& benchmark) {
  for (const InliningHint& hint : benchmark.hints) {
    if (!hint.excluded || hint.className != benchmark.objects.front().className) continue;
    benchmark.notes.push_back(
        fmt::format("freezevm compiles {} despite EXCLUDE, and only keeps from inlining it",
                    displayText(hint.method)));
  }
}

}  // namespace

std::string Benchmark::title() const {
  return settings.modes.size() > 1 ? fmt::format("{} ({})", name, shortNameOf(mode)) : name;
}

size_t Benchmark::threads() const {
  size_t groupSize = 0;
  for (const Member& member : members) groupSize += member.threads;
  return (settings.threads.value_or(1) + groupSize - 1) / groupSize * groupSize;
}

bool Benchmark::timesEachCall() const {
  return std::ranges::any_of(objects, [](const HarnessObject& object) {
    return std::ranges::count(object.setups, Level::Invocation, &Fixture::level) > 0 ||
           std::ranges::count(object.tearDowns, Level::Invocation, &Fixture::level) > 0;
  });
}

std::vector<Benchmark> findBenchmarks(const UserClasses& classes, const NameFilter& filter,
                                      const RunSettings& overrides) {
  std::vector<InliningHint> hints = findHints(classes);
  std::vector<Benchmark> benchmarks;
  for (const std::string& name : classes.names()) {
    const ClassFile* file = classes.find(name);
    if (file == nullptr || file->is(bytecode::kAbstract) || isGenerated(name)) continue;
    for (const MethodGroup& group : methodGroups(classes, name)) {
      for (Benchmark& benchmark : readBenchmark(classes, *file, group, filter, overrides)) {
        benchmark.hints = hints;
        noteExclusions(benchmark);
        benchmarks.push_back(std::move(benchmark));
      }
    }
  }
  return benchmarks;
}

void chooseLibraries(std::span<Benchmark> benchmarks, const vm::ClassPath& classPath) {
  std::map<std::vector<std::string>, vm::Library> chosen;
  for (Benchmark& benchmark : benchmarks) {
    std::vector<std::string> roots;
    for (const HarnessObject& object : benchmark.objects) {
      if (object.isState()) roots.push_back(object.className);
    }
    if (!chosen.contains(roots)) chosen[roots] = vm::chooseLibrary(classPath, roots);
    benchmark.library = chosen[roots];
  }
}

std::vector<Benchmark> builtInBenchmarks(const NameFilter& filter, const RunSettings& overrides) {
  constexpr std::string_view kPackage = "freezevm/suite/";
  std::vector<std::string> names;
  for (const char* name : {"Escaping", "NotEscaping", "Shapes", "FinalLoads"})
    names.push_back(std::string(kPackage) + name);
  std::vector<Benchmark> benchmarks = findBenchmarks(UserClasses({}, names), {}, overrides);
  for (Benchmark& benchmark : benchmarks) {
    benchmark.name.erase(0, kPackage.size());
    benchmark.isBuiltIn = true;
    benchmark.comparesHoisting = benchmark.name.starts_with("FinalLoads.");
  }
  if (filter) std::erase_if(benchmarks, [&](const Benchmark& each) { return !filter(each.name); });
  return benchmarks;
}

}  // namespace freezevm::lab
