#include "jit/passes/constant_division.h"

#include <bit>

#include "jit/ir/bounds.h"

namespace freezevm::jit {
namespace {

class Expansion {
 public:
  Expansion(Graph& graph, const Instr& division, bool mayBeNegative)
      : graph_(graph),
        division_(division),
        type_(division.type),
        bits_(type_ == Type::I32 ? 32 : 64),
        mayBeNegative_(mayBeNegative) {}

  Instr* result() {
    Instr* x = division_.args[0];
    Instr* divisor = division_.args[1];
    if (division_.is(Op::Rem) && !mayBeNegative_ && divisor->imm > 0 &&
        std::has_single_bit(uint64_t(divisor->imm))) {
      return emit(Op::And, type_, {x, graph_.constant(type_, divisor->imm - 1)});
    }
    Instr* quotient = divide(x, divisor->imm < 0 ? 0 - uint64_t(divisor->imm) : divisor->imm);
    if (divisor->imm < 0) quotient = emit(Op::Neg, type_, {quotient});
    if (division_.is(Op::Div)) return quotient;
    return emit(Op::Sub, type_, {x, emit(Op::Mul, type_, {quotient, divisor})});
  }

 private:
  Instr* divide(Instr* x, uint64_t divisor) {
    if (divisor == 1) return x;
    const int log = std::bit_width(divisor - 1);
    Instr* sign = mayBeNegative_ ? shift(Op::Shr, x, bits_ - 1) : graph_.constant(type_, 0);
    if (std::has_single_bit(divisor)) {
      return shift(Op::Shr, emit(Op::Add, type_, {x, shift(Op::UShr, sign, bits_ - log)}), log);
    }
    Instr* magic =
        graph_.i64((static_cast<unsigned __int128>(1) << (bits_ - 1 + log)) / divisor + 1);
    Instr* floor = nullptr;
    if (type_ == Type::I32) {
      Instr* product = emit(Op::Mul, Type::I64, {emit(Op::Convert, Type::I64, {x}), magic});
      floor = emit(Op::Convert, type_, {shift(Op::Shr, product, 31 + log)});
    } else {
      // The multiplier has wrapped round to a negative one; adding x makes up for that.
      floor =
          shift(Op::Shr, emit(Op::Add, type_, {emit(Op::MulHigh, type_, {x, magic}), x}), log - 1);
    }
    return emit(Op::Sub, type_, {floor, sign});
  }

  Instr* shift(Op op, Instr* value, int count) {
    return emit(op, value->type, {value, graph_.i32(count)});
  }

  Instr* emit(Op op, Type type, std::initializer_list<Instr*> args) {
    return division_.block->append(graph_.make(op, type, args, division_.position));
  }

  Graph& graph_;
  const Instr& division_;
  Type type_;
  int bits_;
  bool mayBeNegative_;  // The dividend.
};

bool dividesByConstant(const Instr& instr) {
  return (instr.is(Op::Div) || instr.is(Op::Rem)) && !isFloat(instr.type) &&
         instr.args[1]->isConst() && instr.args[1]->imm != 0;
}

}  // namespace

void reduceDivisions(Graph& graph) {
  Bounds bounds(graph);
  for (Block* block : graph.blocks) {
    for (Instr* instr : std::exchange(block->instrs, {})) {
      if (dividesByConstant(*instr)) {
        instr->replacement =
            Expansion(graph, *instr, !bounds.isNonNegative(instr->args[0], block)).result();
      } else {
        block->append(instr);
      }
    }
  }
  graph.sweep();
}

}  // namespace freezevm::jit
