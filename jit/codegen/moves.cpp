// Liveness of physical registers, and the ordering of parallel moves.
#include "jit/codegen/moves.h"

#include <algorithm>
#include <utility>

namespace freezevm::jit {
namespace {

bool isNeeded(const Move& move, RegisterSet live) {
  return move.to != move.from && (!move.to.isRegister() || (live & move.to.asSet()) != 0);
}

RegisterSet liveAfterMoves(const Step& step) {
  RegisterSet live = step.liveAcross();
  for (Location operand : step.operands) live |= operand.asSet();
  return live;
}

RegisterSet liveBefore(const Step& step) {
  RegisterSet live = liveAfterMoves(step);
  RegisterSet written = 0;
  RegisterSet read = 0;
  for (const Move& move : step.moves) {
    if (!isNeeded(move, live)) continue;
    written |= move.to.asSet();
    read |= move.from.asSet();
  }
  return (live & ~written) | read;
}

void findLiveRegisters(const Graph& graph, Allocation& allocation) {
  std::vector<RegisterSet> liveIn(graph.blocks.size());
  for (bool again = true; again;) {
    again = false;
    for (size_t id = graph.blocks.size(); id-- > 0;) {
      const Block& block = *graph.blocks[id];
      RegisterSet live = 0;
      for (const Block* succ : block.succs) live |= liveIn[succ->id];
      std::vector<Step>& steps = allocation.steps[id];
      for (size_t i = steps.size(); i-- > 0;) {
        steps[i].liveAfter = live;
        live = liveBefore(steps[i]);
      }
      if (live == liveIn[id]) continue;
      liveIn[id] = live;
      again |= std::ranges::any_of(block.preds, [&](const Block* pred) { return pred->id >= id; });
    }
  }
}

// The moves as a graph in which each waits for those that read its destination.
class Sequencer {
 public:
  Sequencer(std::vector<Move> moves, std::vector<Move>& out) : out_(out) {
    std::ranges::sort(moves, {}, &Move::to);
    nodes_.resize(moves.size());
    for (size_t i = 0; i < moves.size(); ++i) {
      nodes_[i].move = moves[i];
      auto writer = std::ranges::lower_bound(moves, moves[i].from, {}, &Move::to);
      if (writer == moves.end() || writer->to != moves[i].from) continue;
      nodes_[i].overwriter = &nodes_[writer - moves.begin()];
      ++nodes_[i].overwriter->readers;
    }
  }

  void run(Register scratch) {
    for (Node& node : nodes_) drain(&node);
    for (Node& node : nodes_) {  // Only cycles are left.
      if (node.done) continue;
      out_.push_back({Location::in(scratch), node.move.from});
      node.move.from = Location::in(scratch);
      Node* unblocked = std::exchange(node.overwriter, nullptr);
      --unblocked->readers;
      drain(unblocked);
    }
  }

 private:
  struct Node {
    Move move;
    Node* overwriter = nullptr;  // The move whose destination is this one's source.
    unsigned readers = 0;
    bool done = false;
  };

  void drain(Node* node) {
    while (node != nullptr && !node->done && node->readers == 0) {
      out_.push_back(node->move);
      node->done = true;
      node = node->overwriter;
      if (node != nullptr) --node->readers;
    }
  }

  std::vector<Node> nodes_;
  std::vector<Move>& out_;
};

}  // namespace

void removeDeadMoves(const Graph& graph, Allocation& allocation) {
  findLiveRegisters(graph, allocation);
  for (auto& steps : allocation.steps) {
    for (Step& step : steps) {
      RegisterSet live = liveAfterMoves(step);
      std::erase_if(step.moves, [&](const Move& move) { return !isNeeded(move, live); });
    }
  }
}

std::vector<Move> inSequence(std::span<const Move> moves, Register scratch) {
  std::vector<Move> copies;
  for (const Move& move : moves) {
    if (!move.from.isConstant() && move.to != move.from) copies.push_back(move);
  }
  std::vector<Move> sequence;
  Sequencer(std::move(copies), sequence).run(scratch);
  for (const Move& move : moves) {
    if (move.from.isConstant()) sequence.push_back(move);
  }
  return sequence;
}

}  // namespace freezevm::jit
