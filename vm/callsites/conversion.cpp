// Writes the conversions of MethodHandle.asType as bytecode.
#include "vm/callsites/conversion.h"

#include <fmt/core.h>

#include <algorithm>

#include "vm/callsites/call_site.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;

constexpr Primitive kPrimitives[] = {
    {"Z", "Boolean", "Ljava/lang/Boolean;", ""},    {"B", "Byte", "Ljava/lang/Byte;", "SIJFD"},
    {"C", "Char", "Ljava/lang/Character;", "IJFD"}, {"S", "Short", "Ljava/lang/Short;", "IJFD"},
    {"I", "Int", "Ljava/lang/Integer;", "JFD"},     {"J", "Long", "Ljava/lang/Long;", "FD"},
    {"F", "Float", "Ljava/lang/Float;", "D"},       {"D", "Double", "Ljava/lang/Double;", ""},
};

bool isReference(std::string_view type) { return kindOf(type) == Kind::Reference; }

bool widens(const Primitive& from, std::string_view to) {
  return from.type == to || from.widensTo.find(to) != std::string_view::npos;
}

bool holdsBox(std::string_view type, const Primitive& primitive) {
  if (type == "Ljava/lang/Number;") return primitive.type != "Z" && primitive.type != "C";
  return type == primitive.boxType || type == kObjectType || type == "Ljava/lang/Comparable;" ||
         type == "Ljava/io/Serializable;";
}

void widen(CodeWriter& code, Kind from, Kind to) {
  if (from == to) return;
  if (from == Kind::Int)
    code.op(to == Kind::Long ? Opcode::I2l : to == Kind::Float ? Opcode::I2f : Opcode::I2d);
  if (from == Kind::Long) code.op(to == Kind::Float ? Opcode::L2f : Opcode::L2d);
  if (from == Kind::Float) code.op(Opcode::F2d);
}

void box(CodeWriter& code, const Primitive& from) {
  code.invokeStatic(
      {classNameOf(from.boxType), "valueOf", fmt::format("({}){}", from.type, from.boxType)});
}

void unbox(CodeWriter& code, std::string_view from, const Primitive& to) {
  const auto* exact = std::ranges::find(kPrimitives, from, &Primitive::boxType);
  if (exact == std::end(kPrimitives)) {
    code.invokeStatic({"java/lang/invoke/Unboxing", fmt::format("to{}", to.title),
                       fmt::format("({}){}", kObjectType, to.type)});
    return;
  }
  code.invokeVirtual(
      {classNameOf(from), sourceName(exact->type) + "Value", fmt::format("(){}", exact->type)});
  convert(code, exact->type, to.type);
}

void pushZero(CodeWriter& code, Kind kind) {
  if (kind == Kind::Reference) {
    code.op(Opcode::AconstNull);
  } else {
    widen(code.pushInt(0), Kind::Int, stackKind(kind));
  }
}

}  // namespace

const Primitive& primitiveOf(Kind kind) {
  return *std::ranges::find(kPrimitives, kind, [](const Primitive& p) { return kindOf(p.type); });
}

bool isConvertible(std::string_view from, std::string_view to) {
  if (from == "V" || to == "V" || (isReference(from) && isReference(to))) return true;
  if (isReference(from)) {
    return std::ranges::any_of(kPrimitives, [&](const Primitive& inside) {
      return holdsBox(from, inside) && widens(inside, to);
    });
  }
  const Primitive& primitive = primitiveOf(kindOf(from));
  return isReference(to) ? holdsBox(to, primitive) : widens(primitive, to);
}

void convert(CodeWriter& code, std::string_view from, std::string_view to) {
  if (from == to) return;
  if (to == "V") {
    code.discard(kindOf(from));
  } else if (from == "V") {
    pushZero(code, kindOf(to));
  } else if (isReference(from) && isReference(to)) {
    if (to != kObjectType) code.checkCast(classNameOf(to));
  } else if (isReference(from)) {
    unbox(code, from, primitiveOf(kindOf(to)));
  } else if (isReference(to)) {
    box(code, primitiveOf(kindOf(from)));
  } else {
    widen(code, stackKind(kindOf(from)), stackKind(kindOf(to)));
  }
}

}  // namespace freezevm::vm::callsites
