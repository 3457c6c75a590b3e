#include "jit/ir/printer.h"

#include <fmt/core.h>

#include <bit>

#include "vm/class.h"

namespace freezevm::jit {
namespace {

// Each list is in the order of its enumeration.
constexpr std::string_view kOps[] = {"const",
                                     "param",
                                     "phi",
                                     "add",
                                     "sub",
                                     "mul",
                                     "div",
                                     "rem",
                                     "mulhigh",
                                     "and",
                                     "or",
                                     "xor",
                                     "shl",
                                     "shr",
                                     "ushr",
                                     "neg",
                                     "abs",
                                     "sqrt",
                                     "leadingzeros",
                                     "convert",
                                     "narrow",
                                     "bitcast",
                                     "compare",
                                     "select",
                                     "load",
                                     "store",
                                     "exchange",
                                     "fetchadd",
                                     "compareexchange",
                                     "fence",
                                     "freeze",
                                     "new",
                                     "newarray",
                                     "clone",
                                     "arraycopy",
                                     "monitorenter",
                                     "monitorexit",
                                     "call",
                                     "runtime",
                                     "caught",
                                     "keep",
                                     "count",
                                     "jump",
                                     "branch",
                                     "switch",
                                     "threw",
                                     "return",
                                     "throw",
                                     "resume"};
static_assert(std::size(kOps) == static_cast<size_t>(Op::Resume) + 1);
constexpr std::string_view kTypes[] = {"", "i32", "i64", "f32", "f64", "ref"};
constexpr std::string_view kWidths[] = {"i8",  "i16", "u16", "i32", "u32",
                                        "i64", "f32", "f64", "ref"};
constexpr std::string_view kConds[] = {"==", "<", "<=", "<u"};
constexpr std::string_view kHelpers[] = {
    "initializeClass", "isSubtype",     "selectInterfaceMethod",
    "newException",    "newMultiArray", "floatRemainder",
    "doubleRemainder", "closePage",     "touchPage"};

template <size_t N, typename Enum>
std::string_view pick(const std::string_view (&names)[N], Enum value) {
  return names[static_cast<size_t>(value)];
}

std::string operand(const Instr* value) {
  if (value == nullptr) return "?";
  if (!value->isConst()) return fmt::format("v{}", value->id);
  switch (value->type) {
    case Type::F32: return fmt::format("{}f", std::bit_cast<float>(uint32_t(value->imm)));
    case Type::F64: return fmt::format("{}d", std::bit_cast<double>(value->imm));
    case Type::Ref:
      if (value->imm == 0) return "null";
      return fmt::format("<a {}>", value->klass ? value->klass->javaName() : "reference");
    default: break;
  }
  if (value->klass != nullptr) return fmt::format("<class {}>", value->klass->javaName());
  if (value->method != nullptr) return fmt::format("<{}>", value->method->qualifiedName());
  return fmt::format("{}", value->imm);
}

std::string operands(const Instr& instr, size_t first = 0) {
  std::string text;
  for (size_t i = first; i < instr.args.size(); ++i) {
    text += (i == first ? "" : ", ") + operand(instr.args[i]);
  }
  return text;
}

std::string place(const Instr& access) {
  const std::string base = operand(access.base());
  const std::string index = operand(access.index());
  switch (access.area) {
    case Area::Field: return fmt::format("{}.{}", base, access.field->qualifiedName());
    case Area::Static: return access.field->qualifiedName();
    case Area::Element: return fmt::format("{}[{}]", base, index);
    case Area::Header: return base + ".class";
    case Area::Length: return base + ".length";
    default: break;
  }
  if (access.index()->isConst()) {
    return fmt::format("[{} + {}]", base, access.index()->imm + access.imm);
  }
  return fmt::format("[{} + {}]", base, index);
}

std::string accessDetails(const Instr& access) {
  std::string text = place(access);
  if (access.args.size() > 2) text += ", " + operands(access, 2);
  if (access.field != nullptr && access.field->isFinal()) text += " final";
  if (access.order != vm::Order::Plain) text += fmt::format(" {}", nameOf(access.order));
  return text;
}

std::string test(const Instr& instr) {
  return fmt::format("{} {} {}", operand(instr.args[0]), pick(kConds, instr.cond),
                     operand(instr.args[1]));
}

std::string details(const Instr& instr) {
  if (instr.isAccess()) return accessDetails(instr);
  switch (instr.op) {
    case Op::Const: return operand(&instr);
    case Op::Param: return fmt::format("{}", instr.imm);
    case Op::Branch: return test(instr);
    case Op::Select: return fmt::format("{} ? {}", test(instr), operands(instr, 2));
    case Op::Fence: return fmt::format("{} ({})", nameOf(instr.fence), nameOf(instr.cause));
    case Op::Count: return fmt::format("[thread+{}], {}", instr.imm, instr.amount);
    case Op::New: return instr.klass->javaName();
    case Op::NewArray: return fmt::format("{}, {}", instr.klass->javaName(), operands(instr));
    case Op::Runtime: return fmt::format("{}({})", pick(kHelpers, instr.helper), operands(instr));
    case Op::Call: {
      const std::string name = instr.method ? instr.method->qualifiedName() : "";
      const std::string through = instr.args[0]->isConst() ? "" : " via " + operand(instr.args[0]);
      return fmt::format("{}({}){}", name, operands(instr, 1), through);
    }
    default: return operands(instr);
  }
}

std::string blockList(const std::vector<Block*>& blocks) {
  std::string text;
  for (const Block* block : blocks) text += fmt::format(" b{}", block->id);
  return text;
}

}  // namespace

std::string print(const Instr& instr) {
  std::string text = instr.type == Type::Void ? "" : fmt::format("v{} = ", instr.id);
  text += pick(kOps, instr.op);
  if (instr.isAccess() || instr.is(Op::Narrow)) {
    text += fmt::format(".{}", pick(kWidths, instr.width));
  } else if (instr.isPure() || instr.is(Op::Phi) || instr.is(Op::Param)) {
    text += fmt::format(".{}", pick(kTypes, instr.type));
  }
  if (const std::string rest = details(instr); !rest.empty()) text += " " + rest;
  if (instr.isTerminator() && instr.block != nullptr && !instr.block->succs.empty()) {
    text += " ->" + blockList(instr.block->succs);
  }
  return text;
}

std::string printLabel(const Block& block) {
  return fmt::format("b{}:{}{}{}{}", block.id, block.preds.empty() ? "" : " <-",
                     blockList(block.preds), block.isLoopHeader() ? " (loop)" : "",
                     block.cold ? " (cold)" : "");
}

std::string print(const Graph& graph) {
  std::string text;
  for (const Block* block : graph.blocks) {
    text += printLabel(*block) + "\n";
    for (const Instr* instr : block->instrs) {
      text += "  " + print(*instr);
      text += instr->note.empty() ? "\n" : fmt::format("  ; {}\n", instr->note);
    }
  }
  return text;
}

}  // namespace freezevm::jit
