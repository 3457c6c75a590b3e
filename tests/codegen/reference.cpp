// An interpreter for the part of the IR that tests/codegen builds.
#include "tests/codegen/reference.h"

#include <bit>
#include <cmath>
#include <cstring>
#include <utility>
#include <vector>

#include "jit/ir/evaluate.h"

namespace freezevm::jit {
namespace {

class Interpreter {
 public:
  Interpreter(const Graph& graph, std::span<const int64_t> arguments)
      : arguments_(arguments), values_(graph.instrCount()) {}

  Outcome run(const Block* block) {
    for (;;) {
      for (const Instr* instr : block->instrs) {
        if (threw_ && !instr->is(Op::Threw)) return {.threw = true};
        if (instr->is(Op::Phi) || instr->isTerminator()) continue;
        values_[instr->id] = execute(*instr, operandsOf(*instr));
      }
      const Instr& last = *block->terminator();
      if (last.is(Op::Return)) return {.value = valueOf(last.args[0])};
      const Block* next = block->succs[successor(last, operandsOf(last))];
      enter(*block, *next);
      block = next;
    }
  }

 private:
  struct Array {
    int64_t length;
    int locks;
  };

  int64_t valueOf(const Instr* value) const {
    return value->isConst() ? value->imm : values_[value->id];
  }

  std::vector<int64_t> operandsOf(const Instr& instr) const {
    std::vector<int64_t> operands;
    operands.reserve(instr.args.size());
    for (const Instr* operand : instr.args) operands.push_back(valueOf(operand));
    return operands;
  }

  size_t successor(const Instr& last, std::span<const int64_t> operands) {
    switch (last.op) {
      case Op::Branch:
        return holds(last.cond, last.args[0]->type, operands[0], operands[1]) ? 0 : 1;
      case Op::Switch: return operands[0];
      case Op::Threw: return std::exchange(threw_, false) ? 1 : 0;
      default: return 0;
    }
  }

  void enter(const Block& from, const Block& to) {
    std::vector<int64_t> arriving(to.phiCount());
    const size_t edge = to.predIndex(&from);
    for (size_t i = 0; i < arriving.size(); ++i) arriving[i] = valueOf(to.instrs[i]->args[edge]);
    for (size_t i = 0; i < arriving.size(); ++i) values_[to.instrs[i]->id] = arriving[i];
  }

  int64_t execute(const Instr& instr, std::span<const int64_t> operands) {
    if (instr.isPure()) return evaluate(instr, operands);
    if (instr.isAccess()) return access(instr, operands);
    switch (instr.op) {
      case Op::Param: return arguments_[instr.imm];
      case Op::Call: {
        const Outcome outcome = mixOrThrow(operands.subspan(1));
        threw_ = outcome.threw;
        return normalized(instr.type, outcome.value);
      }
      case Op::Runtime:  // DoubleRemainder
        return std::bit_cast<int64_t>(
            std::fmod(std::bit_cast<double>(operands[0]), std::bit_cast<double>(operands[1])));
      case Op::NewArray: arrays_.push_back({operands[0], 0}); return arrays_.size() - 1;
      case Op::MonitorEnter: ++arrays_[operands[0]].locks; return 0;
      case Op::MonitorExit:
        threw_ = arrays_[operands[0]].locks == 0;
        if (!threw_) --arrays_[operands[0]].locks;
        return 0;
      default: return 0;
    }
  }

  int64_t access(const Instr& instr, std::span<const int64_t> operands) {
    if (instr.area == Area::Length) return arrays_[operands[0]].length;
    auto* address = reinterpret_cast<char*>(operands[0] + (operands[1] << instr.scale) + instr.imm);
    int64_t old = 0;
    std::memcpy(&old, address, sizeOf(instr.width));
    old = narrowed(instr.width, old);
    uint64_t stored = instr.is(Op::Load) ? old : operands.back();
    if (instr.is(Op::FetchAdd)) stored += old;
    if (instr.is(Op::CompareExchange) && old != narrowed(instr.width, operands[2])) stored = old;
    std::memcpy(address, &stored, sizeOf(instr.width));
    return old;
  }

  std::span<const int64_t> arguments_;
  std::vector<int64_t> values_;
  std::vector<Array> arrays_;
  bool threw_ = false;
};

}  // namespace

Outcome mixOrThrow(std::span<const int64_t> arguments) {
  uint64_t hash = 1;
  for (const int64_t argument : arguments) {
    hash = (hash + argument) * kMixFactor;
    hash ^= hash >> kMixShift;
  }
  if (hash % 8 == 0) return {.threw = true};
  return {.value = static_cast<int64_t>(hash) & kNoNanMask};
}

Outcome interpret(const Graph& graph, std::span<const int64_t> arguments) {
  return Interpreter(graph, arguments).run(graph.entry());
}

int64_t normalized(Type type, uint64_t bits) {
  if (type == Type::I32) return static_cast<int32_t>(bits);
  return static_cast<int64_t>(type == Type::F32 ? static_cast<uint32_t>(bits) : bits);
}

}  // namespace freezevm::jit
