// The bytecode of a benchmark's harness.
#include "lab/bench/loop_class.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "bytecode/class_writer.h"
#include "bytecode/unicode.h"

namespace freezevm::lab {
namespace {

using bytecode::CodeWriter;
using bytecode::Kind;
using bytecode::kPublic;
using bytecode::MemberRef;
using bytecode::Opcode;

constexpr std::string_view kLoop = "freezevm/lab/BenchmarkLoop";
constexpr std::string_view kString = "java/lang/String";
constexpr MemberRef kOne{kLoop, "one", "J"};
constexpr MemberRef kNanoTime{"java/lang/System", "nanoTime", "()J"};

// Local variables. Each method first loads the objects, in the order of Benchmark::objects.
constexpr int kCalls = 1;
constexpr int kElapsed = 3;
constexpr int kFirstObject = 5;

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
  code.pushString(bytecode::toModifiedUtf8(bytecode::toUtf16(parameter.value)));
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
  code.invokeStatic({"freezevm/internal/Sink", "consume", fmt::format("({})V", type)});
}

class LoopWriter {
 public:
  explicit LoopWriter(const Benchmark& benchmark)
      : benchmark_(benchmark), writer_(bytecode::kFinal | bytecode::kSuper, kLoop) {
    for (const std::string& className : benchmark.objects) {
      fields_.emplace_back(fmt::format("object{}", fields_.size()),
                           bytecode::descriptorOf(className));
      writer_.addField(0, fields_.back().first, fields_.back().second);
    }
    writer_.addField(bytecode::kVolatile, kOne.name, kOne.descriptor);
  }

  std::vector<uint8_t> write(int fillerSize) {
    CodeWriter& constructor = writer_.addMethod(kPublic, "<init>", "()V");
    constructor.load(Kind::Reference, 0).invokeSpecial({bytecode::kObjectClass, "<init>", "()V"});
    setOne(constructor).returnValue(Kind::Void);

    CodeWriter& filler = writer_.addMethod(kPublic, "filler", "()V");
    for (int i = 0; i < fillerSize; ++i) setOne(filler);
    filler.returnValue(Kind::Void);

    CodeWriter& setUp = writer_.addMethod(kPublic, "setUpTrial", "()V");
    makeObjects(setUp);
    runFixtures(setUp, benchmark_.setups, Level::Trial).returnValue(Kind::Void);
    writeFixtureMethod("setUpIteration", benchmark_.setups, Level::Iteration);
    writeFixtureMethod("tearDownIteration", benchmark_.tearDowns, Level::Iteration);
    writeFixtureMethod("tearDownTrial", benchmark_.tearDowns, Level::Trial);
    writeRun(writer_.addMethod(kPublic, "run", "(J)J"));
    return writer_.finish();
  }

 private:
  static int localOf(size_t object) { return kFirstObject + static_cast<int>(object); }
  MemberRef fieldOf(size_t object) const {
    return {kLoop, fields_[object].first, fields_[object].second};
  }

  static CodeWriter& setOne(CodeWriter& code) {
    return code.load(Kind::Reference, 0).pushLong(1).putField(kOne);
  }

  void makeObjects(CodeWriter& code) const {
    for (size_t i = 0; i < fields_.size(); ++i) {
      const std::string& name = benchmark_.objects[i];
      code.load(Kind::Reference, 0).newObject(name).op(Opcode::Dup);
      code.invokeSpecial({name, "<init>", "()V"}).putField(fieldOf(i));
    }
    loadObjects(code);
    for (const Parameter& parameter : benchmark_.parameters) {
      if (!parameter.isStatic) code.load(Kind::Reference, localOf(parameter.object));
      pushParameterValue(code, parameter);
      code.field(parameter.isStatic ? Opcode::Putstatic : Opcode::Putfield,
                 {benchmark_.objects[parameter.object], parameter.field, parameter.descriptor});
    }
  }

  CodeWriter& loadObjects(CodeWriter& code) const {
    for (size_t i = 0; i < fields_.size(); ++i) {
      code.load(Kind::Reference, 0).getField(fieldOf(i)).store(Kind::Reference, localOf(i));
    }
    return code;
  }

  void invoke(CodeWriter& code, const HarnessCall& call) const {
    if (!call.isStatic) code.load(Kind::Reference, localOf(call.receiver));
    for (size_t argument : call.arguments) code.load(Kind::Reference, localOf(argument));
    code.invoke(call.isStatic ? Opcode::Invokestatic : Opcode::Invokevirtual,
                {benchmark_.objects[call.receiver], call.name, call.descriptor});
    consume(code, bytecode::returnType(call.descriptor));
  }

  CodeWriter& runFixtures(CodeWriter& code, const std::vector<Fixture>& fixtures,
                          Level level) const {
    for (const Fixture& fixture : fixtures) {
      if (fixture.level == level) invoke(code, fixture.call);
    }
    return code;
  }

  void writeFixtureMethod(std::string_view name, const std::vector<Fixture>& fixtures,
                          Level level) {
    CodeWriter& code = loadObjects(writer_.addMethod(kPublic, name, "()V"));
    runFixtures(code, fixtures, level).returnValue(Kind::Void);
  }

  void writeRun(CodeWriter& code) const {
    // Subtracts the time from the total to start the clock, and adds it to stop.
    auto clock = [&](Opcode addOrSubtract) {
      code.load(Kind::Long, kElapsed).invokeStatic(kNanoTime).op(addOrSubtract);
      code.store(Kind::Long, kElapsed);
    };
    bool timesEachCall =
        std::ranges::count(benchmark_.setups, Level::Invocation, &Fixture::level) +
            std::ranges::count(benchmark_.tearDowns, Level::Invocation, &Fixture::level) >
        0;
    loadObjects(code).pushLong(0).store(Kind::Long, kElapsed);
    if (!timesEachCall) clock(Opcode::Lsub);

    bytecode::Label top = code.newLabel();
    runFixtures(code.bind(top), benchmark_.setups, Level::Invocation);
    if (timesEachCall) clock(Opcode::Lsub);
    invoke(code, benchmark_.call);
    if (timesEachCall) clock(Opcode::Ladd);
    runFixtures(code, benchmark_.tearDowns, Level::Invocation);
    code.load(Kind::Long, kCalls).load(Kind::Reference, 0).getField(kOne).op(Opcode::Lsub);
    code.op(Opcode::Dup2).store(Kind::Long, kCalls).pushLong(0).op(Opcode::Lcmp);
    code.branch(Opcode::Ifgt, top);

    if (!timesEachCall) clock(Opcode::Ladd);
    code.load(Kind::Long, kElapsed).returnValue(Kind::Long);
  }

  const Benchmark& benchmark_;
  bytecode::ClassWriter writer_;
  std::vector<std::pair<std::string, std::string>> fields_;  // Names and descriptors.
};

}  // namespace

std::vector<uint8_t> writeLoopClass(const Benchmark& benchmark, int fillerSize) {
  return LoopWriter(benchmark).write(fillerSize);
}

}  // namespace freezevm::lab
