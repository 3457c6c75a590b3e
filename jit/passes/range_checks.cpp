#include "jit/passes/range_checks.h"

#include <algorithm>
#include <unordered_map>

namespace freezevm::jit {
namespace {

constexpr int kDeepestProof = 6;
constexpr size_t kMostBounds = 32;  // For one value.

// What the branches say about 32-bit integers.
class Bounds {
 public:
  explicit Bounds(const Graph& graph) {
    for (const Block* block : graph.blocks) {
      const Instr* test = block->terminator();
      if (!test->is(Op::Branch) || test->args[0]->type != Type::I32) continue;
      const Instr* a = test->args[0];
      const Instr* b = test->args[1];
      if (test->cond == Cond::Less) {
        add({block->succs[0], a, b, true});
        add({block->succs[1], b, a, false});
      } else if (test->cond == Cond::Below && isNonNegative(b, block)) {
        add({block->succs[0], a, b, true});
        add({block->succs[0], nullptr, a, false});
      }
    }
  }

  bool isNonNegative(const Instr* value, const Block* at) {
    if (value->isConst()) return value->imm >= 0;
    if (value->area == Area::Length || value->is(Op::LeadingZeros)) return true;
    const auto saysSo = [](const Order& order) {
      return order.low == nullptr || (order.low->isConst() && order.low->imm + order.strict >= 0);
    };
    if (any(below_[value], at, saysSo)) return true;
    return prove(value, [&] { return isMadeNonNegative(*value, at); });
  }

  // `limit` is not negative.
  bool isLess(const Instr* value, const Instr* limit, const Block* at) {
    if (value->isConst()) {
      if (limit->isConst()) return value->imm < limit->imm;
      return any(below_[limit], at, [value](const Order& order) {
        return order.low && order.low->isConst() && order.low->imm + order.strict > value->imm;
      });
    }
    const auto saysSo = [limit](const Order& order) {
      if (order.high == limit) return order.strict;
      return order.high->isConst() && limit->isConst() &&
             order.high->imm - order.strict < limit->imm;
    };
    if (any(above_[value], at, saysSo)) return true;
    return prove(
        value, [&] { return isMadeLess(*value, limit, at); }, limit);
  }

 private:
  // low < high, or low <= high, wherever `from` dominates. A null `low` is 0.
  struct Order {
    const Block* from;
    const Instr* low;
    const Instr* high;
    bool strict;
  };
  using Claim = std::pair<const Instr*, const Instr*>;

  void add(const Order& order) {
    const auto note = [&order](std::vector<Order>& orders) {
      if (orders.size() < kMostBounds) orders.push_back(order);
    };
    if (order.low != nullptr) note(above_[order.low]);
    note(below_[order.high]);
  }

  template <typename Test>
  static bool any(const std::vector<Order>& orders, const Block* at, Test test) {
    return std::any_of(orders.begin(), orders.end(), [&](const Order& order) {
      return order.from->dominates(at) && test(order);
    });
  }

  // A claim about a phi may be assumed while it is proved for the phi's operands.
  template <typename Proof>
  bool prove(const Instr* value, Proof proof, const Instr* limit = nullptr) {
    const Claim claim{value, limit};
    if (value->is(Op::Phi) && std::find(open_.begin(), open_.end(), claim) != open_.end())
      return true;
    if (open_.size() == kDeepestProof) return false;
    open_.push_back(claim);
    const bool holds = proof();
    open_.pop_back();
    return holds;
  }

  template <typename Test>
  static bool onEveryEdge(const Instr& phi, Test test) {
    for (size_t i = 0; i < phi.args.size(); ++i) {
      if (i == 4 || !test(phi.args[i], phi.block->preds[i])) return false;
    }
    return true;
  }

  bool isMadeNonNegative(const Instr& value, const Block* at) {
    switch (value.op) {
      case Op::Load:
      case Op::Narrow: return value.width == Width::U16;
      case Op::And: return isNonNegative(value.args[1], at) || isNonNegative(value.args[0], at);
      case Op::UShr: return value.args[1]->isConst();  // A shift by 0 has been folded.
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
        return onEveryEdge(value,
                           [this](auto* arg, auto* pred) { return isNonNegative(arg, pred); });
      default: return false;
    }
  }

  bool isMadeLess(const Instr& value, const Instr* limit, const Block* at) {
    switch (value.op) {
      case Op::And: return isNonNegative(value.args[1], at) && isLess(value.args[1], limit, at);
      case Op::Rem: return value.args[1] == limit;
      case Op::Add: {
        const Instr* from = value.args[0];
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

  std::unordered_map<const Instr*, std::vector<Order>> above_;  // By `low`.
  std::unordered_map<const Instr*, std::vector<Order>> below_;  // By `high`.
  std::vector<Claim> open_;
};

}  // namespace

void removeRangeChecks(Graph& graph) {
  Bounds bounds(graph);
  std::vector<Block*> passing;
  for (Block* block : graph.blocks) {
    const Instr* test = block->terminator();
    if (!test->is(Op::Branch) || test->cond != Cond::Below) continue;
    const Instr* index = test->args[0];
    const Instr* length = test->args[1];
    if (bounds.isNonNegative(length, block) && bounds.isNonNegative(index, block) &&
        bounds.isLess(index, length, block)) {
      passing.push_back(block);
    }
  }
  for (Block* block : passing) graph.keepOnlySuccessor(block, block->succs[0]);
  if (!passing.empty()) analyze(graph);
}

}  // namespace freezevm::jit
