// The bytecode of a benchmark's harness.
#include "lab/bench/loop_class.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <variant>

#include "bytecode/class_writer.h"
#include "bytecode/unicode.h"

namespace freezevm::lab {
namespace {

using bytecode::CodeWriter;
using bytecode::Kind;
using bytecode::kPublic;
using bytecode::MemberRef;
using bytecode::Opcode;

constexpr std::string_view kLoop = "freezevm/lab/bench/Loop";
constexpr std::string_view kString = "java/lang/String";
constexpr MemberRef kObjects{kLoop, "objects", "[Ljava/lang/Object;"};
constexpr MemberRef kLimit{kLoop, "limit", "J"};
constexpr MemberRef kNanoTime{"java/lang/System", "nanoTime", "()J"};
// HotSpot wants no StackMapTable of a class this old.
constexpr uint16_t kJava5Version = 49;

// Local variables, after the parameters. The objects are in the order of Benchmark::objects.
constexpr int kCalls = 3;
constexpr int kStart = 5;
constexpr int kFirstObject = 7;

CodeWriter& pushText(CodeWriter& code, std::string_view text) {
  return code.pushString(bytecode::toModifiedUtf8(bytecode::toUtf16(text)));
}

struct Primitive {
  std::string_view descriptor;
  std::string_view box;
  std::string_view parser;
};

constexpr std::array<Primitive, 7> kParsers = {{
    {"Z", "java/lang/Boolean", "parseBoolean"},
    {"B", "java/lang/Byte", "parseByte"},
    {"S", "java/lang/Short", "parseShort"},
    {"I", "java/lang/Integer", "parseInt"},
    {"J", "java/lang/Long", "parseLong"},
    {"F", "java/lang/Float", "parseFloat"},
    {"D", "java/lang/Double", "parseDouble"},
}};

// Java's own parsers do the work, so a bad value gives their usual exception.
void pushParameterValue(CodeWriter& code, const Parameter& parameter) {
  std::string_view type = parameter.descriptor;
  std::string fromString = fmt::format("(L{};){}", kString, type);
  pushText(code, parameter.value);
  if (const auto* primitive = std::ranges::find(kParsers, type, &Primitive::descriptor);
      primitive != kParsers.end()) {
    code.invokeStatic({primitive->box, primitive->parser, fromString});
  } else if (type == "C" || type == "Ljava/lang/Character;") {
    code.pushInt(0).invokeVirtual({kString, "charAt", "(I)C"});
    if (type != "C")
      code.invokeStatic({"java/lang/Character", "valueOf", "(C)Ljava/lang/Character;"});
  } else if (bytecode::classNameOf(type) != kString) {
    code.invokeStatic({bytecode::classNameOf(type), "valueOf", fromString});
  }
}

void consume(CodeWriter& code, std::string_view type) {
  Kind kind = bytecode::stackKind(bytecode::kindOf(type));
  if (kind == Kind::Void) return;
  if (kind == Kind::Int) type = "I";
  if (kind == Kind::Reference) type = "Ljava/lang/Object;";
  code.invokeStatic({kSinkClass, "consume", fmt::format("({})V", type)});
}

void box(CodeWriter& code, std::string_view type) {
  if (type.size() > 1) return;
  const auto* primitive = std::ranges::find(kParsers, type, &Primitive::descriptor);
  std::string_view name = primitive == kParsers.end() ? "java/lang/Character" : primitive->box;
  code.invokeStatic({name, "valueOf", fmt::format("({})L{};", type, name)});
}

using PlanArgument = std::variant<size_t, std::string_view>;

// Calls a method of the Plan, which is the first parameter.
void tell(CodeWriter& code, std::string_view method, std::initializer_list<PlanArgument> values) {
  std::string types;
  code.load(Kind::Reference, 1);
  for (const PlanArgument& value : values) {
    if (const auto* text = std::get_if<std::string_view>(&value)) {
      pushText(code, *text);
      types += "Ljava/lang/String;";
    } else {
      code.pushLong(static_cast<int64_t>(std::get<size_t>(value)));
      types += 'J';
    }
  }
  code.invokeVirtual({"freezevm/lab/bench/Plan", method, "(" + types + ")V"});
}

// Goes to the case whose key is on the stack. Each case must return.
void writeSwitch(CodeWriter& code, size_t keys, const std::function<void(size_t key)>& writeCase) {
  std::vector<bytecode::Label> cases(keys);
  for (bytecode::Label& label : cases) label = code.newLabel();
  code.tableSwitch(0, cases, cases.front());
  for (size_t key = 0; key < keys; ++key) {
    code.bind(cases[key]);
    writeCase(key);
  }
}

class LoopWriter {
 public:
  LoopWriter(const Benchmark& benchmark, Runtime runtime)
      : benchmark_(benchmark),
        runtime_(runtime),
        name_(loopClassName(benchmark)),
        writer_(kPublic | bytecode::kFinal | bytecode::kSuper, name_, kLoop) {
    writer_.setVersion(kJava5Version);
  }

  std::vector<uint8_t> write(const Schedule& schedule, int fillerSize) {
    CodeWriter& constructor = writer_.addMethod(kPublic, "<init>", "()V");
    constructor.load(Kind::Reference, 0).invokeSpecial({kLoop, "<init>", "()V"});
    constructor.returnValue(Kind::Void);

    CodeWriter& another = writer_.addMethod(kPublic, "another", fmt::format("()L{};", kLoop));
    another.newObject(name_).op(Opcode::Dup).invokeSpecial({name_, "<init>", "()V"});
    another.returnValue(Kind::Reference);

    CodeWriter& filler = writer_.addMethod(kPublic, "filler", "()V");
    for (int i = 0; i < fillerSize; ++i)
      filler.load(Kind::Reference, 0).pushLong(1).putField(kLimit);
    filler.returnValue(Kind::Void);

    writeDescribe(schedule);
    writeMake();
    writeFixtures("setUp", &HarnessObject::setups);
    writeFixtures("tearDown", &HarnessObject::tearDowns);
    CodeWriter& run = writer_.addMethod(kPublic, "run", "()J");
    run.load(Kind::Reference, 0).getField({kLoop, "member", "I"});
    writeSwitch(run, benchmark_.members.size(), [&](size_t member) {
      run.load(Kind::Reference, 0).invokeVirtual({name_, loopMethodName(member), "()J"});
      run.returnValue(Kind::Long);
      writeLoop(member);
    });
    return writer_.finish();
  }

 private:
  static constexpr size_t kLevels = 3;

  static int localOf(size_t object) { return kFirstObject + static_cast<int>(object); }

  void writeDescribe(const Schedule& schedule) {
    CodeWriter& code = writer_.addMethod(kPublic, "describe", "(Lfreezevm/lab/bench/Plan;)V");
    const RunSettings& settings = benchmark_.settings;
    tell(code, "benchmark",
         {benchmark_.nameWithoutParameters(), nameOf(benchmark_.mode),
          settings.unit.value_or(kDefaultTimeUnit).name});
    tell(code, "counts",
         {benchmark_.threads(), schedule.processes,
          static_cast<size_t>(settings.operationsPerInvocation.value_or(1))});
    for (const Iterations& phase : {schedule.warmup, schedule.measurement}) {
      tell(code, "phase",
           {static_cast<size_t>(phase.count), static_cast<size_t>(phase.seconds * 1e9),
            static_cast<size_t>(phase.batchSize)});
    }
    for (const Parameter& parameter : benchmark_.parameters)
      tell(code, "parameter", {displayText(parameter.field), parameter.value});
    for (const HarnessObject& object : benchmark_.objects) {
      size_t levels = 0;
      for (const auto* fixtures : {&object.setups, &object.tearDowns}) {
        for (const Fixture& fixture : *fixtures) levels |= 1U << static_cast<int>(fixture.level);
      }
      tell(code, "object", {object.role, levels});
    }
    for (const Member& member : benchmark_.members) {
      tell(code, "member", {member.threads});
      for (size_t object : member.objects) tell(code, "use", {object});
    }
    code.returnValue(Kind::Void);
  }

  void writeMake() {
    CodeWriter& code = writer_.addMethod(kPublic, "make", "(I)V").load(Kind::Int, 1);
    writeSwitch(code, benchmark_.objects.size(), [&](size_t object) {
      if (benchmark_.objects[object].isState()) makeState(code, object);
      code.returnValue(Kind::Void);
    });
  }

  void makeState(CodeWriter& code, size_t object) const {
    const std::string& name = benchmark_.objects[object].className;
    code.newObject(name).op(Opcode::Dup).invokeSpecial({name, "<init>", "()V"});
    code.store(Kind::Reference, localOf(object));
    for (const Parameter& parameter : benchmark_.parameters) {
      if (parameter.object == object) assign(code, parameter);
    }
    code.load(Kind::Reference, 0).getField(kObjects).pushInt(static_cast<int>(object));
    code.load(Kind::Reference, localOf(object)).op(Opcode::Aastore);
  }

  void assign(CodeWriter& code, const Parameter& parameter) const {
    if (runtime_ == Runtime::HotSpot || !parameter.isStatic)
      code.load(Kind::Reference, localOf(parameter.object));
    pushParameterValue(code, parameter);
    if (runtime_ == Runtime::HotSpot) {
      box(code, parameter.descriptor);
      code.pushString(bytecode::dottedName(parameter.owner)).pushString(parameter.field);
      code.invokeStatic(
          {kHotSpotMainClass, "assign",
           "(Ljava/lang/Object;Ljava/lang/Object;Ljava/lang/String;Ljava/lang/String;)V"});
    } else {
      code.field(parameter.isStatic ? Opcode::Putstatic : Opcode::Putfield,
                 {parameter.owner, parameter.field, parameter.descriptor});
    }
  }

  void loadObjects(CodeWriter& code, const HarnessCall& call) const {
    std::vector<size_t> objects = call.arguments;
    objects.push_back(call.receiver);
    for (size_t object : objects) {
      code.load(Kind::Reference, 0).getField(kObjects).pushInt(static_cast<int>(object));
      code.op(Opcode::Aaload).checkCast(benchmark_.objects[object].className);
      code.store(Kind::Reference, localOf(object));
    }
  }

  void invoke(CodeWriter& code, const HarnessCall& call) const {
    if (!call.isStatic) code.load(Kind::Reference, localOf(call.receiver));
    for (size_t argument : call.arguments) code.load(Kind::Reference, localOf(argument));
    code.invoke(call.isStatic ? Opcode::Invokestatic : Opcode::Invokevirtual,
                {benchmark_.objects[call.receiver].className, call.name, call.descriptor});
    consume(code, bytecode::returnType(call.descriptor));
  }

  void writeFixtures(std::string_view name, std::vector<Fixture> HarnessObject::* fixtures) {
    CodeWriter& code = writer_.addMethod(kPublic, name, "(II)V");
    code.load(Kind::Int, 1).pushInt(kLevels).op(Opcode::Imul).load(Kind::Int, 2).op(Opcode::Iadd);
    writeSwitch(code, benchmark_.objects.size() * kLevels, [&](size_t key) {
      for (const Fixture& fixture : benchmark_.objects[key / kLevels].*fixtures) {
        if (static_cast<size_t>(fixture.level) != key % kLevels) continue;
        loadObjects(code, fixture.call);
        invoke(code, fixture.call);
      }
      code.returnValue(Kind::Void);
    });
  }

  void writeLoop(size_t member) {
    CodeWriter& code = writer_.addMethod(kPublic, loopMethodName(member), "()J");
    const HarnessCall& call = benchmark_.members[member].call;
    loadObjects(code, call);
    code.pushLong(0).store(Kind::Long, kCalls).invokeStatic(kNanoTime).store(Kind::Long, kStart);

    bytecode::Label top = code.newLabel();
    invoke(code.bind(top), call);
    code.load(Kind::Long, kCalls).pushLong(1).op(Opcode::Ladd);
    code.op(Opcode::Dup2).store(Kind::Long, kCalls);
    code.load(Kind::Reference, 0).getField(kLimit).op(Opcode::Lcmp).branch(Opcode::Iflt, top);

    code.invokeStatic(kNanoTime).load(Kind::Long, kStart).op(Opcode::Lsub);
    code.load(Kind::Reference, 0).load(Kind::Long, kCalls).putField({kLoop, "calls", "J"});
    code.returnValue(Kind::Long);
  }

  const Benchmark& benchmark_;
  Runtime runtime_;
  std::string name_;
  bytecode::ClassWriter writer_;
};

}  // namespace

std::string loopClassName(const Benchmark& benchmark) {
  return benchmark.objects.front().className + "$BenchmarkLoop";
}

std::string loopMethodName(size_t member) { return fmt::format("run{}", member); }

std::vector<uint8_t> writeLoopClass(const Benchmark& benchmark, const Schedule& schedule,
                                    Runtime runtime, int fillerSize) {
  return LoopWriter(benchmark, runtime).write(schedule, fillerSize);
}

}  // namespace freezevm::lab
