// Reads a test from the annotations of its class, and says what is wrong with a malformed one.
#include "lab/litmus/litmus_test.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/descriptor.h"
#include "lab/api/result_classes.h"
#include "lab/input/pattern.h"

namespace freezevm::lab {
namespace {

using bytecode::Annotation;
using bytecode::ClassFile;
using bytecode::ElementValue;
using bytecode::MethodInfo;

std::string annotationType(std::string_view name) {
  return fmt::format("Lorg/openjdk/jcstress/annotations/{};", name);
}

const Annotation* annotated(const bytecode::Declaration& declaration, std::string_view name) {
  return declaration.findAnnotation(annotationType(name));
}

Expect expectNamed(std::string_view name) {
  for (Expect expect : {Expect::Acceptable, Expect::AcceptableInteresting, Expect::Forbidden}) {
    if (nameOf(expect) == name) return expect;
  }
  return Expect::Unknown;
}

class TestReader {
 public:
  TestReader(const UserClasses& classes, const ClassFile& file) : classes_(classes), file_(file) {}

  LitmusTest read() {
    test_.name = displayName(file_.name);
    test_.testClass = file_.name;
    termination_ = textOf(annotated(file_, "JCStressTest")) == "Termination";
    if (annotated(file_, "State")) test_.stateClass = file_.name;
    readGrading();
    for (const MethodInfo& method : file_.methods) readMethod(method);
    validate();
    return std::move(test_);
  }

 private:
  // The borrowed entries come first, as in jcstress, so their regular expressions win.
  void readGrading() {
    const Annotation* meta = annotated(file_, "JCStressMeta");
    const ElementValue* source = meta ? meta->find("value") : nullptr;
    if (source != nullptr && source->type.starts_with('L')) {
      readGradingOf(require(bytecode::classNameOf(source->type)).name);
    }
    readGradingOf(file_.name);
  }

  // A single @Outcome and a list of them are inherited separately, as Java has it.
  void readGradingOf(std::string_view className) {
    auto inherited = [&](std::string_view name) {
      return classes_.inherited(className, annotationType(name));
    };
    const Annotation* repeated = inherited("Outcome$Outcomes");
    if (const ElementValue* list = repeated ? repeated->find("value") : nullptr) {
      for (const ElementValue& outcome : list->elements) addOutcome(outcome);
    }
    if (const Annotation* outcome = inherited("Outcome")) addOutcome(*outcome);
    if (const Annotation* text = inherited("Description")) test_.description = textOf(text);
  }

  void addOutcome(const auto& outcome) {
    auto text = [&](std::string_view element) {
      const ElementValue* value = outcome.find(element);
      return value ? displayText(value->text) : std::string();
    };
    const ElementValue* ids = outcome.find("id");
    for (std::string& id : ids ? textsOf(ids) : std::vector<std::string>{""}) {
      test_.expectations.push_back({std::move(id), expectNamed(text("expect")), text("desc")});
    }
  }

  void readMethod(const MethodInfo& method) {
    if (method.is(bytecode::kBridge)) return;
    if (annotated(method, "Actor")) test_.actors.push_back(describe(method));
    if (annotated(method, "Arbiter")) setOnce(test_.arbiter, method, "@Arbiter");
    if (annotated(method, "Signal")) setOnce(test_.signal, method, "@Signal");
  }

  void setOnce(std::optional<TestMethod>& role, const MethodInfo& method, std::string_view name) {
    if (role) throw InputError(fmt::format("it has more than one {}", name));
    role = describe(method);
  }

  TestMethod describe(const MethodInfo& method) {
    TestMethod described{.name = std::string(method.name),
                         .descriptor = std::string(method.descriptor),
                         .isStatic = method.is(bytecode::kStatic)};
    for (std::string_view type : bytecode::parameterTypes(method.descriptor)) {
      described.arguments.push_back(argumentFor(method, type));
    }
    return described;
  }

  Argument argumentFor(const MethodInfo& method, std::string_view type) {
    if (termination_ && type == "Ljava/lang/Thread;") return Argument::Thread;
    if (type.starts_with('L') && !type.starts_with("Ljava/")) {
      const ClassFile& parameter = require(bytecode::classNameOf(type));
      if (annotated(parameter, "State")) {
        agreeOn(test_.stateClass, parameter.name, "@State");
        return Argument::State;
      }
      if (isResultClass(parameter.name) || annotated(parameter, "Result")) {
        agreeOn(test_.resultClass, parameter.name, "result");
        return Argument::Result;
      }
    }
    throw InputError(
        fmt::format("{} has a parameter of type {}, which is neither a @State nor a result class",
                    method.name, bytecode::sourceName(type)));
  }

  static void agreeOn(std::string& chosen, std::string_view name, std::string_view role) {
    if (!chosen.empty() && chosen != name) {
      throw InputError(fmt::format("it uses two {} classes, {} and {}", role, displayName(chosen),
                                   displayName(name)));
    }
    chosen = name;
  }

  const ClassFile& require(std::string_view name) const {
    const ClassFile* file = classes_.find(name);
    if (file == nullptr) throw InputError(displayName(name) + " is not on the class path");
    return *file;
  }

  void validate() const {
    auto demand = [](bool condition, const char* otherwise) {
      if (!condition) throw InputError(otherwise);
    };
    for (const Expectation& entry : test_.expectations) {
      if (entry.isPattern()) Pattern::ofJava(entry.id);
    }
    demand(!test_.actors.empty(), "it declares no @Actor method");
    if (termination_) {
      demand(test_.signal.has_value(), "a Termination test needs a @Signal method");
      demand(test_.actors.size() == 1, "a Termination test takes exactly one @Actor");
      demand(!test_.arbiter, "a Termination test takes no @Arbiter");
      demand(test_.resultClass.empty(), "a Termination test takes no result parameter");
    } else {
      demand(!test_.signal, "@Signal needs @JCStressTest(Mode.Termination)");
      demand(!test_.stateClass.empty(), "it has no state: mark it @State, or take a @State class");
      demand(!test_.resultClass.empty(), "no @Actor or @Arbiter takes a result, such as I_Result");
      requireConstructible(require(test_.resultClass), "result class");
    }
    requireConstructible(file_, "test class");
    if (!test_.stateClass.empty()) requireConstructible(require(test_.stateClass), "@State class");
  }

  const UserClasses& classes_;
  const ClassFile& file_;
  LitmusTest test_;
  bool termination_ = false;
};

}  // namespace

bool hasLitmusTest(const UserClasses& classes) {
  return std::ranges::any_of(classes.names(), [&](const std::string& name) {
    try {
      const ClassFile* file = classes.find(name);
      return file != nullptr && annotated(*file, "JCStressTest");
    } catch (const InputError&) {
      return true;  // It may be one. The search for tests says what is wrong with it.
    }
  });
}

std::vector<LitmusTest> findLitmusTests(const UserClasses& classes, const NameFilter& filter) {
  std::vector<LitmusTest> tests;
  for (const std::string& name : classes.names()) {
    if (filter && !filter(displayName(name))) continue;
    const ClassFile* file = classes.find(name);
    if (file == nullptr || !annotated(*file, "JCStressTest")) continue;
    try {
      tests.push_back(TestReader(classes, *file).read());
    } catch (const InputError& error) {
      throw InputError(fmt::format("{} is not a valid test: {}", displayName(name), error.what()));
    }
  }
  std::ranges::sort(tests, {}, &LitmusTest::name);
  return tests;
}

}  // namespace freezevm::lab
