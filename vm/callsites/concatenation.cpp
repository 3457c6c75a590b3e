// Links string concatenation to straight code that allocates the result's array once, at its exact
// size. The small library has the steps in java.lang.Concatenation, and the JDK's has their like in
// java.lang.StringConcatHelper.
//
//   "n=" + n   =>   chars = allocate(2 + size(n));
//                   prepend(prepend(chars.length, chars, n), chars, "n=");
//                   return finish(chars);
#include "vm/callsites/concatenation.h"

#include <fmt/core.h>

#include <algorithm>

#include "bytecode/unicode.h"
#include "vm/vm.h"

namespace freezevm::vm::callsites {
namespace {

using namespace bytecode;

constexpr std::string_view kSteps = "java/lang/Concatenation";
constexpr std::string_view kJdkSteps = "java/lang/StringConcatHelper";

// In a recipe, these stand for the next argument and the next constant.
constexpr char kArgumentTag = '\1';
constexpr char kConstantTag = '\2';

// Leaves the variable an int, a long, a char or a string, which are what the steps take.
Local simplify(CodeWriter& code, const Local& variable, bool onJdk) {
  switch (variable.kind()) {
    case Kind::Byte:
    case Kind::Short: return {"I", variable.slot};
    case Kind::Int:
    case Kind::Long:
    case Kind::Char: return variable;
    case Kind::Reference: {
      // Naming String lets the JIT see that `toString` has one target.
      const std::string_view type = variable.type == kStringType ? kStringType : kObjectType;
      code.load(Kind::Reference, variable.slot);
      code.invokeStatic({onJdk ? kJdkSteps : kSteps, "stringOf",
                         fmt::format("({}){}", onJdk ? kObjectType : type, kStringType)});
      break;
    }
    default:
      code.load(variable.kind(), variable.slot);
      code.invokeStatic(
          {"java/lang/String", "valueOf", fmt::format("({}){}", variable.type, kStringType)});
  }
  code.store(Kind::Reference, variable.slot);
  return {kStringType, variable.slot};
}

void pushLength(CodeWriter& code, const std::vector<Part>& parts) {
  int64_t literalLength = 0;
  for (const Part& part : parts) {
    if (const auto* text = std::get_if<std::string>(&part)) literalLength += toUtf16(*text).size();
  }
  code.pushLong(literalLength);
  for (const Part& part : parts) {
    if (const auto* variable = std::get_if<Local>(&part)) {
      code.load(variable->kind(), variable->slot);
      code.invokeStatic({kSteps, "size", fmt::format("({})I", variable->type)});
      code.op(Opcode::I2l).op(Opcode::Ladd);
    }
  }
}

// Gives the type of what it pushed.
std::string_view pushPart(CodeWriter& code, const Part& part) {
  if (const auto* variable = std::get_if<Local>(&part)) {
    code.load(variable->kind(), variable->slot);
    return variable->type;
  }
  const std::string& text = std::get<std::string>(part);
  if (text.size() == 1) {
    code.pushInt(text[0]);
    return "C";
  }
  code.pushString(text);
  return kStringType;
}

void joinChars(CodeWriter& code, const std::vector<Part>& parts, int spareSlot) {
  pushLength(code, parts);
  code.invokeStatic({kSteps, "allocate", "(J)[C"}).store(Kind::Reference, spareSlot);
  code.load(Kind::Reference, spareSlot).op(Opcode::Arraylength);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    const std::string_view type = pushPart(code.load(Kind::Reference, spareSlot), *part);
    code.invokeStatic({kSteps, "prepend", fmt::format("(I[C{})I", type)});
  }
  code.discard(Kind::Int).load(Kind::Reference, spareSlot);
  code.invokeStatic({kSteps, "finish", "([C)Ljava/lang/String;"}).returnValue(Kind::Reference);
}

// One long holds the length, and later the index, together with whether any part needs UTF-16.
void joinBytes(CodeWriter& code, const std::vector<Part>& parts, int spareSlot) {
  code.invokeStatic({kJdkSteps, "initialCoder", "()J"});
  for (const Part& part : parts) {
    code.invokeStatic({kJdkSteps, "mix", fmt::format("(J{})J", pushPart(code, part))});
  }
  code.op(Opcode::Dup2).invokeStatic({kJdkSteps, "newArray", "(J)[B"});
  code.store(Kind::Reference, spareSlot);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    const std::string_view type = pushPart(code.load(Kind::Reference, spareSlot), *part);
    code.invokeStatic({kJdkSteps, "prepend", fmt::format("(J[B{})J", type)});
  }
  code.load(Kind::Reference, spareSlot).op(Opcode::DupX2).discard(Kind::Reference);
  code.invokeStatic({kJdkSteps, "newString", "([BJ)Ljava/lang/String;"});
  code.returnValue(Kind::Reference);
}

std::string constantText(const CallSite& site, size_t position) {
  const ConstantPool& pool = site.caller.pool();
  const bool isInt =
      position < site.arguments.size() && pool.tag(site.arguments[position]) == Tag::Integer;
  return isInt ? std::to_string(site.integer(position)) : std::string(site.string(position));
}

Resolved<Method> link(const CallSite& site, std::string_view recipe) {
  const std::vector<Local> arguments = parametersOf(site.descriptor);
  site.require(std::ranges::count(recipe, kArgumentTag) == std::ssize(arguments),
               "the recipe takes another number of arguments");
  std::vector<Part> parts;
  auto nextArgument = arguments.begin();
  size_t nextConstant = 1;
  while (!recipe.empty()) {
    const size_t literal =
        std::min({recipe.find(kArgumentTag), recipe.find(kConstantTag), recipe.size()});
    if (literal > 0) {
      parts.emplace_back(std::string(recipe.substr(0, literal)));
    } else if (recipe.front() == kArgumentTag) {
      parts.emplace_back(*nextArgument++);
    } else {
      parts.emplace_back(constantText(site, nextConstant++));
    }
    recipe.remove_prefix(std::max<size_t>(literal, 1));
  }
  Synthetic adapter(site.caller, fmt::format("Concatenation${}", site.index), site.descriptor);
  returnConcatenation(site.caller.vm, adapter.entry(), std::move(parts),
                      parameterSlots(site.descriptor));
  return adapter.define();
}

}  // namespace

void returnConcatenation(const Vm& vm, CodeWriter& code, std::vector<Part> parts, int spareSlot) {
  const bool onJdk = vm.library() == Library::Jdk;
  for (Part& part : parts) {
    if (auto* variable = std::get_if<Local>(&part)) *variable = simplify(code, *variable, onJdk);
  }
  if (onJdk) {
    joinBytes(code, parts, spareSlot);
  } else {
    joinChars(code, parts, spareSlot);
  }
}

Resolved<Method> linkConcatenation(const CallSite& site) {
  return link(site, std::string(parameterTypes(site.descriptor).size(), kArgumentTag));
}

Resolved<Method> linkConcatenationWithRecipe(const CallSite& site) {
  return link(site, site.string(0));
}

}  // namespace freezevm::vm::callsites
