// Writes the fields of a result class, and its toString, equals, hashCode and clear.
#include "lab/api/result_classes.h"

#include <fmt/core.h>

#include <array>

#include "bytecode/class_writer.h"

namespace freezevm::lab {
namespace {

using bytecode::CodeWriter;
using bytecode::Kind;
using bytecode::kPublic;
using bytecode::Opcode;

constexpr std::string_view kPackage = "org/openjdk/jcstress/infra/results/";
constexpr std::string_view kSuffix = "_Result";
constexpr std::string_view kLetters = "ZBSCIJFDL";
constexpr size_t kMaxFields = 8;
constexpr std::string_view kBuilder = "java/lang/StringBuilder";

struct FieldType {
  std::string_view descriptor;
  std::string_view printedAs;  // The parameter of StringBuilder.append.
  std::string_view helper;     // The class with a static hashCode, and compare or equals.
};

// In the order of kLetters.
constexpr std::array<FieldType, kLetters.size()> kTypes = {{
    {"Z", "Z", "java/lang/Boolean"},
    {"B", "I", "java/lang/Byte"},
    {"S", "I", "java/lang/Short"},
    {"C", "C", "java/lang/Character"},
    {"I", "I", "java/lang/Integer"},
    {"J", "J", "java/lang/Long"},
    {"F", "F", "java/lang/Float"},
    {"D", "D", "java/lang/Double"},
    {"Ljava/lang/Object;", "Ljava/lang/Object;", "java/util/Objects"},
}};

struct Field {
  std::string_view owner;
  std::string name;
  FieldType type;

  CodeWriter& readFrom(int slot, CodeWriter& code) const {
    return code.load(Kind::Reference, slot).getField({owner, name, type.descriptor});
  }
};

std::string_view lettersOf(std::string_view name) {
  if (!name.starts_with(kPackage) || !name.ends_with(kSuffix)) return {};
  return name.substr(kPackage.size(), name.size() - kPackage.size() - kSuffix.size());
}

void append(CodeWriter& code, std::string_view type) {
  code.invokeVirtual({kBuilder, "append", fmt::format("({})L{};", type, kBuilder)});
}

void writeToString(CodeWriter& code, const std::vector<Field>& fields) {
  code.newObject(kBuilder).op(Opcode::Dup).invokeSpecial({kBuilder, "<init>", "()V"});
  for (const Field& field : fields) {
    if (&field != &fields.front()) append(code.pushString(", "), "Ljava/lang/String;");
    append(field.readFrom(0, code), field.type.printedAs);
  }
  code.invokeVirtual({kBuilder, "toString", "()Ljava/lang/String;"}).returnValue(Kind::Reference);
}

void writeHashCode(CodeWriter& code, const std::vector<Field>& fields) {
  code.pushInt(0);
  for (const Field& field : fields) {
    field.readFrom(0, code.pushInt(31).op(Opcode::Imul))
        .invokeStatic({field.type.helper, "hashCode", fmt::format("({})I", field.type.descriptor)})
        .op(Opcode::Iadd);
  }
  code.returnValue(Kind::Int);
}

// Takes two values of the type from the stack.
void branchIfDifferent(CodeWriter& code, const FieldType& type, bytecode::Label target) {
  std::string both = fmt::format("({0}{0})", type.descriptor);
  switch (bytecode::stackKind(bytecode::kindOf(type.descriptor))) {
    case Kind::Int: code.branch(Opcode::IfIcmpne, target); break;
    case Kind::Reference:
      code.invokeStatic({type.helper, "equals", both + 'Z'}).branch(Opcode::Ifeq, target);
      break;
    default: code.invokeStatic({type.helper, "compare", both + 'I'}).branch(Opcode::Ifne, target);
  }
}

void writeEquals(CodeWriter& code, std::string_view name, const std::vector<Field>& fields) {
  bytecode::Label different = code.newLabel();
  code.load(Kind::Reference, 1).withClass(Opcode::Instanceof, name).branch(Opcode::Ifeq, different);
  code.load(Kind::Reference, 1).checkCast(name).store(Kind::Reference, 2);
  for (const Field& field : fields) {
    field.readFrom(0, code);
    field.readFrom(2, code);
    branchIfDifferent(code, field.type, different);
  }
  code.pushInt(1).returnValue(Kind::Int);
  code.bind(different).pushInt(0).returnValue(Kind::Int);
}

void writeClear(CodeWriter& code, const std::vector<Field>& fields) {
  // In the order of Kind.
  constexpr std::array kZeros = {Opcode::Iconst0, Opcode::Lconst0, Opcode::Fconst0, Opcode::Dconst0,
                                 Opcode::AconstNull};
  for (const Field& field : fields) {
    Kind kind = bytecode::stackKind(bytecode::kindOf(field.type.descriptor));
    code.load(Kind::Reference, 0).op(kZeros[static_cast<size_t>(kind)]);
    code.putField({field.owner, field.name, field.type.descriptor});
  }
  code.returnValue(Kind::Void);
}

}  // namespace

bool isResultClass(std::string_view name) {
  std::string_view letters = lettersOf(name);
  return !letters.empty() && letters.size() <= kMaxFields &&
         letters.find_first_not_of(kLetters) == std::string_view::npos;
}

std::vector<uint8_t> makeResultClass(std::string_view name) {
  bytecode::ClassWriter writer(kPublic | bytecode::kFinal | bytecode::kSuper, name);
  std::vector<Field> fields;
  for (char letter : lettersOf(name)) {
    fields.push_back({name, fmt::format("r{}", fields.size() + 1), kTypes[kLetters.find(letter)]});
    writer.addField(kPublic, fields.back().name, fields.back().type.descriptor);
  }
  writer.addMethod(kPublic, "<init>", "()V")
      .load(Kind::Reference, 0)
      .invokeSpecial({bytecode::kObjectClass, "<init>", "()V"})
      .returnValue(Kind::Void);
  writeToString(writer.addMethod(kPublic, "toString", "()Ljava/lang/String;"), fields);
  writeHashCode(writer.addMethod(kPublic, "hashCode", "()I"), fields);
  writeEquals(writer.addMethod(kPublic, "equals", "(Ljava/lang/Object;)Z"), name, fields);
  writeClear(writer.addMethod(kPublic, "clear", "()V"), fields);
  return writer.finish();
}

std::vector<std::string> resultClassNames() {
  std::vector<std::string> names;
  auto add = [&](const std::string& letters) {
    names.push_back(fmt::format("{}{}{}", kPackage, letters, kSuffix));
  };
  for (char first : kLetters) {
    add({first});
    for (char second : kLetters) {
      add({first, second});
      for (char third : kLetters) add({first, second, third});
    }
    for (size_t count = 4; count <= kMaxFields; ++count) add(std::string(count, first));
  }
  return names;
}

}  // namespace freezevm::lab
