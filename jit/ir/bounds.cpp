#include "jit/ir/bounds.h"

#include <algorithm>

namespace freezevm::jit {
namespace {

constexpr int kDeepestProof = 6;
constexpr size_t kMostBounds = 32;  // For one value.
constexpr size_t kMostEdges = 4;

template <typename Order, typename Test>
bool any(const std::vector<Order>& orders, const Block* at, Test test) {
  return std::any_of(orders.begin(), orders.end(),
                     [&](const Order& order) { return order.from->dominates(at) && test(order); });
}

template <typename Test>
bool onEveryEdge(const Instr& phi, Test test) {
  for (size_t i = 0; i < phi.args.size(); ++i) {
    if (i == kMostEdges || !test(phi.args[i], phi.block->preds[i])) return false;
  }
  return true;
}

}  // namespace

Interval32 intervalOf(const Instr* value, int depth) {
  if (value->type != Type::I32 || depth == 0) return {};
  if (value->isConst()) return {value->imm, value->imm};
  if (value->is(Op::Load) || value->is(Op::Narrow)) {
    if (value->width == Width::U16) return {0, UINT16_MAX};
    return value->width == Width::I8 ? Interval32{INT8_MIN, INT8_MAX} : Interval32{};
  }
  if (!value->isPure() || value->args.size() != 2 || !value->args[1]->isConst()) return {};
  const auto [low, high] = intervalOf(value->args[0], depth - 1);
  const int64_t c = value->args[1]->imm;
  switch (value->op) {
    case Op::And: return c >= 0 ? Interval32{0, c} : Interval32{};
    case Op::Shr: return {low >> (c & 31), high >> (c & 31)};
    case Op::UShr: return (c & 31) != 0 ? Interval32{0, UINT32_MAX >> (c & 31)} : Interval32{};
    case Op::Rem: return c > 0 ? Interval32{low < 0 ? 1 - c : 0, c - 1} : Interval32{};
    case Op::Add:
      if (low + c < INT32_MIN || high + c > INT32_MAX) return {};
      return {low + c, high + c};
    default: return {};
  }
}

Bounds::Bounds(const Graph& graph) {
  for (const Block* block : graph.blocks) {
    const Instr* test = block->terminator();
    if (!test->is(Op::Branch) || test->args[0]->type != Type::I32) continue;
    const Instr* a = test->args[0];
    const Instr* b = test->args[1];
    if (test->cond == Cond::Less) {
      add({block->succs[0], a, b, true});
      add({block->succs[1], b, a, false});
    } else if (test->cond == Cond::Equal && !a->isConst() && !b->isConst()) {
      add({block->succs[0], a, b, false});
      add({block->succs[0], b, a, false});
    } else if (test->cond == Cond::Below && isNonNegative(b, block)) {
      add({block->succs[0], a, b, true});
      add({block->succs[0], nullptr, a, false});
    }
  }
}

void Bounds::add(const Order& order) {
  const auto note = [&order](std::vector<Order>& orders) {
    if (orders.size() < kMostBounds) orders.push_back(order);
  };
  if (order.low != nullptr) note(above_[order.low]);
  note(below_[order.high]);
}

// A claim about a phi may be assumed while it is proved for the phi's operands.
template <typename Proof>
bool Bounds::prove(const Claim& claim, Proof proof) {
  const bool isOpen = std::find(open_.begin(), open_.end(), claim) != open_.end();
  if (isOpen && claim.first->is(Op::Phi)) return true;
  if (open_.size() == kDeepestProof) return false;
  open_.push_back(claim);
  const bool holds = proof();
  open_.pop_back();
  return holds;
}

bool Bounds::isNonNegative(const Instr* value, const Block* at) {
  if (value->isConst()) return value->imm >= 0;
  if (value->area == Area::Length || value->is(Op::LeadingZeros)) return true;
  if (intervalOf(value).low >= 0) return true;
  const auto saysSo = [](const Order& order) {
    return order.low == nullptr || (order.low->isConst() && order.low->imm + order.strict >= 0);
  };
  if (any(below_[value], at, saysSo)) return true;
  return prove({value, nullptr}, [&] { return isMadeNonNegative(*value, at); });
}

bool Bounds::isLess(const Instr* value, const Instr* limit, const Block* at) {
  if (value->isConst()) {
    if (limit->isConst()) return value->imm < limit->imm;
    return any(below_[limit], at, [value](const Order& order) {
      return order.low && order.low->isConst() && order.low->imm + order.strict > value->imm;
    });
  }
  const auto saysSo = [limit](const Order& order) {
    if (order.high == limit) return order.strict;
    return order.high->isConst() && limit->isConst() && order.high->imm - order.strict < limit->imm;
  };
  if (any(above_[value], at, saysSo) || isLessThroughAnother(value, limit, at)) return true;
  if (limit->isConst() && value->type == Type::I32 && intervalOf(value).high < limit->imm)
    return true;
  return prove({value, limit}, [&] { return isMadeLess(*value, limit, at); });
}

bool Bounds::isLessThroughAnother(const Instr* value, const Instr* limit, const Block* at) {
  return any(above_[value], at, [&](const Order& first) {
    // The limit is not negative, so this sum has not wrapped round.
    const bool isBelowLimit = limit->is(Op::Add) && limit->args[0] == first.high &&
                              limit->args[1]->isConst() && limit->args[1]->imm > 0;
    return isBelowLimit || any(above_[first.high], at, [&](const Order& second) {
             return second.high == limit && (first.strict || second.strict);
           });
  });
}

bool Bounds::isMadeNonNegative(const Instr& value, const Block* at) {
  switch (value.op) {
    case Op::And: return isNonNegative(value.args[1], at) || isNonNegative(value.args[0], at);
    case Op::UShr: return value.args[1]->isConst() && value.args[1]->imm % 32 != 0;
    case Op::Shr:
    case Op::Rem: return isNonNegative(value.args[0], at);
    case Op::Add: {
      const Instr* step = value.args[1];
      const auto leavesRoom = [step](const Order& order) {
        const int64_t high = order.high->isConst() ? order.high->imm : INT32_MAX;
        return high - order.strict + step->imm <= INT32_MAX;
      };
      return step->isConst() && step->imm > 0 && any(above_[value.args[0]], at, leavesRoom) &&
             isNonNegative(value.args[0], at);
    }
    case Op::Phi:
      return onEveryEdge(value, [this](auto* arg, auto* pred) { return isNonNegative(arg, pred); });
    default: return false;
  }
}

bool Bounds::isMadeLess(const Instr& value, const Instr* limit, const Block* at) {
  switch (value.op) {
    case Op::And: return isNonNegative(value.args[1], at) && isLess(value.args[1], limit, at);
    case Op::Rem: return value.args[1] == limit;
    case Op::Add: {
      const Instr* from = value.args[0];
      if (limit->is(Op::Add) && limit->args[1] == value.args[1] && value.args[1]->isConst() &&
          value.args[1]->imm > 0) {
        return isNonNegative(limit->args[0], at) && isLess(from, limit->args[0], at);
      }
      return value.args[1]->isConst() && value.args[1]->imm < 0 &&
             (from == limit || (isNonNegative(from, at) && isLess(from, limit, at)));
    }
    case Op::Phi:
      // The limit has to be the same on each edge as it is here.
      return (limit->isConst() || (limit->block != value.block && comesFirst(limit, &value))) &&
             onEveryEdge(value, [&](auto* arg, auto* pred) { return isLess(arg, limit, pred); });
    default: return false;
  }
}

}  // namespace freezevm::jit
