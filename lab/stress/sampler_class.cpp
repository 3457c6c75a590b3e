// Implements the abstract methods of a sampler in bytecode.
#include "lab/stress/sampler_class.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/class_writer.h"
#include "lab/api/result_classes.h"

namespace freezevm::lab {
namespace {

using bytecode::CodeWriter;
using bytecode::descriptorOf;
using bytecode::Kind;
using bytecode::kPublic;
using bytecode::Label;
using bytecode::MemberRef;
using bytecode::Opcode;

constexpr std::string_view kSelf = "freezevm/lab/TestSampler";
constexpr std::string_view kBatchSampler = "freezevm/lab/BatchSampler";
constexpr std::string_view kTerminationSampler = "freezevm/lab/TerminationSampler";

// The local variables that hold what a test's method may take.
struct Locals {
  int state;
  int resultOrThread;
};

CodeWriter& self(CodeWriter& code) { return code.load(Kind::Reference, 0); }

CodeWriter& construct(CodeWriter& code, std::string_view className) {
  return code.newObject(className).op(Opcode::Dup).invokeSpecial({className, "<init>", "()V"});
}

// Switches on the first parameter. Each case must return; the last also takes any other value.
template <typename WriteCase>
void switchOnIndex(CodeWriter& code, size_t cases, WriteCase writeCase) {
  std::vector<Label> labels(cases);
  for (Label& label : labels) label = code.newLabel();
  code.load(Kind::Int, 1).tableSwitch(0, labels, labels.back());
  for (size_t i = 0; i < cases; ++i) {
    code.bind(labels[i]);
    writeCase(i);
  }
}

class SamplerWriter {
 public:
  explicit SamplerWriter(const LitmusTest& test)
      : test_(test),
        writer_(bytecode::kFinal | bytecode::kSuper, kSelf,
                test.signal ? kTerminationSampler : kBatchSampler),
        testType_(descriptorOf(test.testClass)) {}

  std::vector<uint8_t> write() {
    writeCreateTest();
    writeFactory("newState", test_.stateClass);
    writeNameOf();
    if (test_.signal) {
      writeTerminationMethods(*test_.signal);
    } else {
      writeBatchMethods();
    }
    return writer_.finish();
  }

 private:
  bool stateIsReceiver() const { return test_.testClass == test_.stateClass; }
  MemberRef testField() const { return {kSelf, "test", testType_}; }
  MemberRef statesField() const { return {kSelf, "states", statesType_}; }
  MemberRef resultsField() const { return {kSelf, "results", resultsType_}; }

  void writeCreateTest() {
    writer_.addField(0, "test", testType_);
    CodeWriter& code = writer_.addMethod(kPublic, "createTest", "()V");
    if (!stateIsReceiver()) construct(self(code), test_.testClass).putField(testField());
    code.returnValue(Kind::Void);
  }

  void writeFactory(std::string_view name, std::string_view className) {
    CodeWriter& code = writer_.addMethod(kPublic, name, "()Ljava/lang/Object;");
    construct(code, className.empty() ? bytecode::kObjectClass : className);
    code.returnValue(Kind::Reference);
  }

  void writeNameOf() {
    std::vector<std::string> names;
    for (const TestMethod& actor : test_.actors) names.push_back("@Actor " + actor.name);
    if (test_.arbiter) names.push_back("@Arbiter " + test_.arbiter->name);
    if (test_.signal) names.push_back("@Signal " + test_.signal->name);
    CodeWriter& code = writer_.addMethod(kPublic, "nameOf", "(I)Ljava/lang/String;");
    switchOnIndex(code, names.size(),
                  [&](size_t i) { code.pushString(names[i]).returnValue(Kind::Reference); });
  }

  void writeCall(CodeWriter& code, const TestMethod& method, Locals locals) const {
    if (!method.isStatic) {
      if (stateIsReceiver()) {
        code.load(Kind::Reference, locals.state);
      } else {
        self(code).getField(testField());
      }
    }
    for (Argument argument : method.arguments) {
      code.load(Kind::Reference,
                argument == Argument::State ? locals.state : locals.resultOrThread);
    }
    code.invoke(method.isStatic ? Opcode::Invokestatic : Opcode::Invokevirtual,
                {test_.testClass, method.name, method.descriptor});
    code.discard(bytecode::kindOf(bytecode::returnType(method.descriptor)));
  }

  void writeTerminationMethods(const TestMethod& signal) {
    self(writer_.addMethod(kPublic, "<init>", "()V"))
        .invokeSpecial({kTerminationSampler, "<init>", "()V"})
        .returnValue(Kind::Void);
    writeSingleCall("act", test_.actors.front());
    writeSingleCall("signal", signal);
  }

  void writeSingleCall(std::string_view name, const TestMethod& method) {
    CodeWriter& code = writer_.addMethod(kPublic, name, "(Ljava/lang/Object;Ljava/lang/Thread;)V");
    if (!test_.stateClass.empty()) {
      code.load(Kind::Reference, 1).checkCast(test_.stateClass).store(Kind::Reference, 1);
    }
    writeCall(code, method, {.state = 1, .resultOrThread = 2});
    code.returnValue(Kind::Void);
  }

  void writeBatchMethods() {
    statesType_ = '[' + descriptorOf(test_.stateClass);
    resultsType_ = '[' + descriptorOf(test_.resultClass);
    writer_.addField(bytecode::kVolatile, "states", statesType_);
    writer_.addField(0, "results", resultsType_);
    writeBatchConstructor();
    writeFactory("newResult", test_.resultClass);
    writeClear();

    CodeWriter& act = writer_.addMethod(kPublic, "act", "(III)V");
    switchOnIndex(act, test_.actors.size(), [&](size_t i) {
      std::string loop = fmt::format("loop{}", i);
      writeLoop(writer_.addMethod(kPublic, loop, "(II)V"), test_.actors[i]);
      self(act).load(Kind::Int, 2).load(Kind::Int, 3).invokeVirtual({kSelf, loop, "(II)V"});
      act.returnValue(Kind::Void);
    });
    if (test_.arbiter) writeLoop(writer_.addMethod(kPublic, "arbitrate", "(II)V"), *test_.arbiter);
  }

  void writeBatchConstructor() {
    CodeWriter& code = writer_.addMethod(kPublic, "<init>", "()V");
    auto makeArray = [&](const MemberRef& field, int local) {
      code.getStatic({kBatchSampler, "CAPACITY", "I"}).newArray(field.descriptor.substr(1));
      code.store(Kind::Reference, local);
      self(code).load(Kind::Reference, local).putField(field);
    };
    makeArray(statesField(), 1);
    makeArray(resultsField(), 2);
    self(code).pushInt(static_cast<int>(test_.actors.size()));
    code.load(Kind::Reference, 1).load(Kind::Reference, 2);
    code.invokeSpecial({kBatchSampler, "<init>", "(I[Ljava/lang/Object;[Ljava/lang/Object;)V"});
    code.returnValue(Kind::Void);
  }

  void writeLoop(CodeWriter& code, const TestMethod& method) const {
    constexpr int kIndex = 1;
    constexpr int kEnd = 2;
    constexpr Locals kLocals{.state = 3, .resultOrThread = 4};
    auto loadElement = [&](const MemberRef& array, int local) {
      self(code).getField(array).load(Kind::Int, kIndex).op(Opcode::Aaload);
      code.store(Kind::Reference, local);
    };
    Label top = code.newLabel();
    Label done = code.newLabel();
    code.bind(top).load(Kind::Int, kIndex).load(Kind::Int, kEnd).branch(Opcode::IfIcmpge, done);
    loadElement(statesField(), kLocals.state);
    if (std::ranges::count(method.arguments, Argument::Result) > 0) {
      loadElement(resultsField(), kLocals.resultOrThread);
    }
    writeCall(code, method, kLocals);
    code.increment(kIndex, 1).branch(Opcode::Goto, top);
    code.bind(done).returnValue(Kind::Void);
  }

  // Only our own result classes are known to start as all zeros.
  void writeClear() {
    CodeWriter& code = writer_.addMethod(kPublic, "clear", "(Ljava/lang/Object;)Z");
    bool ours = isResultClass(test_.resultClass);
    if (ours) {
      code.load(Kind::Reference, 1).checkCast(test_.resultClass);
      code.invokeVirtual({test_.resultClass, "clear", "()V"});
    }
    code.pushInt(ours ? 1 : 0).returnValue(Kind::Int);
  }

  const LitmusTest& test_;
  bytecode::ClassWriter writer_;
  std::string testType_;
  std::string statesType_;
  std::string resultsType_;
};

}  // namespace

std::vector<uint8_t> writeSamplerClass(const LitmusTest& test) {
  return SamplerWriter(test).write();
}

}  // namespace freezevm::lab
