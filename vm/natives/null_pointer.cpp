// Finds which instruction pushed each operand, and spells the null one as source text.
#include "vm/natives/null_pointer.h"

#include <fmt/core.h>

#include <map>
#include <optional>
#include <vector>

#include "vm/callsites/call_site.h"

namespace freezevm::vm::natives {
namespace {

using namespace bytecode;

constexpr uint32_t kUnknown = UINT32_MAX;
constexpr int kMaxDepth = 5;  // Of an expression; what lies deeper is left out.

// What is known before an instruction.
struct State {
  std::vector<uint32_t> sources;  // For each stack slot, the offset that pushed it, or kUnknown.
  uint64_t writtenLocals = 0;     // A parameter that was written is no longer one.

  uint32_t sourceAt(int depth) const { return sources[sources.size() - 1 - depth]; }
  bool operator==(const State&) const = default;
};

using States = std::map<uint32_t, State>;

State after(const Instruction& instruction, const ConstantPool& pool, State state) {
  if (instruction.op == Opcode::Checkcast) return state;
  if (isBetween(instruction.op, Opcode::Istore, Opcode::Astore) && instruction.operand < 64) {
    state.writtenLocals |= uint64_t{1} << instruction.operand;
  }
  const auto [pops, pushes] = stackEffect(instruction, pool);
  const std::vector<uint32_t> popped(state.sources.end() - pops, state.sources.end());
  state.sources.resize(state.sources.size() - pops);
  if (isBetween(instruction.op, Opcode::Dup, Opcode::Swap)) {
    const OpcodeInfo& shuffle = info(instruction.op);
    for (const char slot : shuffle.pushes) state.sources.push_back(popped[shuffle.pops.find(slot)]);
  } else {
    state.sources.insert(state.sources.end(), pushes, instruction.offset);
  }
  return state;
}

// Whether `known` changed.
bool merge(State& known, const State& other) {
  const State before = known;
  known.writtenLocals |= other.writtenLocals;
  for (size_t i = 0; i < known.sources.size(); ++i) {
    if (known.sources[i] != other.sources[i]) known.sources[i] = kUnknown;
  }
  return known != before;
}

// Sweeps the code until it has reached `goal`. Handlers start afresh, as they do in HotSpot.
States traceSources(const Method& method, uint32_t goal) {
  States states{{0, {}}};
  for (const Handler& handler : method.code->handlers) states[handler.target] = {{kUnknown}};
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [offset, state] : states) {
      if (offset == goal) return states;
      const Instruction instruction = decode(method.code->bytes, offset);
      const State next = after(instruction, method.owner->pool(), state);
      forEachSuccessor(instruction, [&](uint32_t successor) {
        const auto [known, added] = states.try_emplace(successor, next);
        changed |= added || (known->second.sources.size() == next.sources.size() &&
                             merge(known->second, next));
      });
    }
  }
  return states;
}

std::string shortName(const std::string& name) {
  const bool familiar =
      name.starts_with("java.lang.Object") || name.starts_with("java.lang.String");
  return familiar ? name.substr(std::string_view("java.lang.").size()) : name;
}

std::string className(std::string_view name) {
  const bool familiar = name == kObjectClass || name == "java/lang/String";
  return familiar ? shortName(dottedName(name)) : dottedName(name);
}

std::string methodName(const MemberRef& method) {
  std::string parameters;
  forEachParameter(method.descriptor, [&](std::string_view type) {
    parameters += (parameters.empty() ? "" : ", ") + shortName(sourceName(type));
  });
  return fmt::format("{}.{}({})", className(method.owner), method.name, parameters);
}

bool isInvoke(Opcode op) { return isBetween(op, Opcode::Invokevirtual, Opcode::Invokeinterface); }

// Spells the value that an instruction pushed.
struct Speller {
  const Method& method;
  const States& states;

  std::string local(const Instruction& load, const State& user) const {
    const int slot = load.operand;
    for (const LocalVariable& variable : method.code->variables) {
      const bool inScope = load.offset >= variable.start &&
                           load.offset <= uint32_t{variable.start} + variable.length;
      if (variable.slot == slot && inScope) return std::string(variable.name);
    }
    const bool unchanged = slot < 64 && (user.writtenLocals >> slot & 1) == 0;
    if (unchanged && slot == 0 && !method.isStatic()) return "this";
    int number = 0;
    for (const callsites::Local& parameter :
         callsites::parametersOf(method.descriptor, !method.isStatic())) {
      ++number;
      if (unchanged && parameter.slot == slot) return fmt::format("<parameter{}>", number);
    }
    return fmt::format("<local{}>", slot);
  }

  // Empty if the operand at that depth of the user's stack cannot be spelt.
  std::string operand(const State& user, int depth, int levelsLeft) const {
    const uint32_t source = user.sourceAt(depth);
    if (source == kUnknown || levelsLeft == 0) return "";
    const Instruction pusher = decode(method.code->bytes, source);
    const State& state = states.at(source);
    const auto member = [&] { return method.owner->pool().member(pusher.operand); };
    if (isInvoke(pusher.op)) return methodName(member());
    if (isBetween(pusher.op, Opcode::IconstM1, Opcode::Iconst5))
      return std::to_string(pusher.operand);
    switch (pusher.op) {
      case Opcode::AconstNull: return "null";
      case Opcode::Bipush:
      case Opcode::Sipush: return std::to_string(pusher.operand);
      case Opcode::Iload:
      case Opcode::Aload: return local(pusher, user);
      case Opcode::Getstatic: return fmt::format("{}.{}", className(member().owner), member().name);
      case Opcode::Getfield: {
        const std::string object = operand(state, 0, levelsLeft - 1);
        return fmt::format("{}{}{}", object, object.empty() ? "" : ".", member().name);
      }
      case Opcode::Iaload:
      case Opcode::Aaload: {
        const std::string array = operand(state, 1, levelsLeft - 1);
        const std::string index = operand(state, 0, levelsLeft);
        return fmt::format("{}[{}]", array.empty() ? "..." : array, index.empty() ? "..." : index);
      }
      default: return "";
    }
  }
};

// Empty if the instruction cannot fail on null. Otherwise the reference is its deepest operand.
std::string actionOf(const Instruction& instruction, const ConstantPool& pool) {
  constexpr std::string_view kElements[] = {"int",    "long",         "float", "double",
                                            "object", "byte/boolean", "char",  "short"};
  const Opcode op = instruction.op;
  if (isBetween(op, Opcode::Iaload, Opcode::Saload))
    return fmt::format("load from {} array", kElements[op - Opcode::Iaload]);
  if (isBetween(op, Opcode::Iastore, Opcode::Sastore))
    return fmt::format("store to {} array", kElements[op - Opcode::Iastore]);
  if (isInvoke(op)) {
    const MemberRef callee = pool.member(instruction.operand);
    if (op == Opcode::Invokestatic || callee.name == "<init>") return "";
    return fmt::format("invoke \"{}\"", methodName(callee));
  }
  switch (op) {
    case Opcode::Arraylength: return "read the array length";
    case Opcode::Athrow: return "throw exception";
    case Opcode::Monitorenter: return "enter synchronized block";
    case Opcode::Monitorexit: return "exit synchronized block";
    case Opcode::Getfield:
      return fmt::format("read field \"{}\"", pool.member(instruction.operand).name);
    case Opcode::Putfield:
      return fmt::format("assign field \"{}\"", pool.member(instruction.operand).name);
    default: return "";
  }
}

}  // namespace

std::string explainNullPointer(const Method& method, uint32_t offset) {
  const ConstantPool& pool = method.owner->pool();
  const Instruction instruction = decode(method.code->bytes, offset);
  const std::string action = actionOf(instruction, pool);
  if (action.empty()) return "";
  const States states = traceSources(method, offset);
  const State& state = states.at(offset);
  const int depth = stackEffect(instruction, pool).pops - 1;
  const std::string culprit = Speller{method, states}.operand(state, depth, kMaxDepth);
  if (culprit.empty()) return "Cannot " + action;
  const bool returned = isInvoke(decode(method.code->bytes, state.sourceAt(depth)).op);
  return fmt::format("Cannot {} because {}\"{}\" is null", action,
                     returned ? "the return value of " : "", culprit);
}

}  // namespace freezevm::vm::natives
