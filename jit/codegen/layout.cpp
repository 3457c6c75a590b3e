// Joins blocks into chains along the heaviest edges first, as Pettis and Hansen do, one loop at a
// time from the inside out.
#include "jit/codegen/layout.h"

#include <algorithm>
#include <numeric>
#include <span>

namespace freezevm::jit {
namespace {

// Falling through saves a whole jump where a block has no other way on. Favouring those edges
// leaves the cycle of a loop to be cut at its test, which rotates it.
constexpr double kOnlyWayBonus = 1.25;

struct Edge {
  double weight;
  const Block* from;
  const Block* to;
};

std::vector<const Block*> destinationsOf(const Graph& graph, const Allocation& allocation) {
  std::vector<const Block*> destination(graph.blocks.begin(), graph.blocks.end());
  auto resolve = [&](const Block* block) {
    while (destination[block->id] != block) block = destination[block->id];
    return block;
  };
  for (size_t id = graph.blocks.size(); id-- > 1;) {
    const Step& first = allocation.steps[id].front();
    // A cycle of empty blocks keeps one, since that one then resolves to itself.
    if (first.instr->is(Op::Jump) && first.moves.empty()) {
      destination[id] = resolve(graph.blocks[id]->succs.front());
    }
  }
  for (const Block*& block : destination) block = resolve(block);
  return destination;
}

class Chains {
 public:
  Chains(const Graph& graph, const std::vector<const Block*>& destination)
      : graph_(graph),
        destination_(destination),
        next_(graph.blocks.size()),
        leader_(graph.blocks.size()),
        last_(graph.blocks.size()) {
    std::iota(leader_.begin(), leader_.end(), 0);
    std::iota(last_.begin(), last_.end(), 0);
  }

  // Makes one chain of the loop's warm blocks, and gives the first of them.
  const Block* gather(const Loop& loop) {
    joinAlongEdges(loop.blocks, &loop);
    std::vector<uint32_t> heads = headsOf(loop.blocks, false);
    if (heads.empty()) return nullptr;
    // The first chain holds the header. If it ends in the way out, that should fall through.
    auto leaves = [&](const Block* succ) { return !succ->cold && !loop.contains(succ); };
    if (std::ranges::any_of(graph_.blocks[last_[heads.front()]]->succs, leaves)) {
      std::rotate(heads.begin(), heads.begin() + 1, heads.end());
    }
    for (size_t i = 1; i < heads.size(); ++i) join(heads.front(), heads[i]);
    return graph_.blocks[heads.front()];
  }

  std::vector<const Block*> finish() {
    joinAlongEdges(graph_.blocks, nullptr);
    std::vector<const Block*> order;
    for (bool cold : {false, true}) {
      for (uint32_t head : headsOf(graph_.blocks, cold)) {
        for (const Block* at = graph_.blocks[head]; at != nullptr; at = next_[at->id]) {
          order.push_back(at);
        }
      }
    }
    return order;
  }

 private:
  bool isEmitted(const Block* block) const { return destination_[block->id] == block; }
  bool isCold(const Block* block) const { return block->cold && !graph_.entry()->cold; }

  uint32_t headOf(uint32_t id) {
    while (leader_[id] != id) id = leader_[id] = leader_[leader_[id]];
    return id;
  }

  void join(uint32_t head, uint32_t otherHead) {
    next_[last_[head]] = graph_.blocks[otherHead];
    last_[head] = last_[otherHead];
    leader_[otherHead] = head;
  }

  // The chains that these blocks are in, in order of first appearance.
  std::vector<uint32_t> headsOf(std::span<Block* const> blocks, bool cold) {
    std::vector<uint32_t> heads;
    for (const Block* block : blocks) {
      if (!isEmitted(block) || isCold(block) != cold) continue;
      uint32_t head = headOf(block->id);
      if (!seen_[head]) heads.push_back(head);
      seen_[head] = true;
    }
    for (uint32_t head : heads) seen_[head] = false;
    return heads;
  }

  void addEdgesFrom(const Block* from, const Loop* within, std::vector<Edge>& edges) const {
    auto isAlike = [&](const Block* succ) { return isCold(succ) == isCold(from); };
    bool onlyWay = std::ranges::count_if(from->succs, isAlike) == 1;
    for (const Block* succ : from->succs) {
      const Block* to = destination_[succ->id];
      if (!isAlike(succ) || !isAlike(to) || (within != nullptr && !within->contains(to))) continue;
      edges.push_back({onlyWay ? from->frequency * kOnlyWayBonus : succ->frequency, from, to});
    }
  }

  void joinAlongEdges(std::span<Block* const> blocks, const Loop* within) {
    std::vector<Edge> edges;
    for (const Block* from : blocks) {
      if (isEmitted(from) && next_[from->id] == nullptr && !from->terminator()->is(Op::Switch)) {
        addEdgesFrom(from, within, edges);
      }
    }
    std::ranges::stable_sort(edges, std::greater{}, &Edge::weight);
    for (const auto& [weight, from, to] : edges) {
      uint32_t head = headOf(from->id);
      if (last_[head] == from->id && headOf(to->id) == to->id && head != to->id) join(head, to->id);
    }
  }

  const Graph& graph_;
  const std::vector<const Block*>& destination_;
  // All by block id. A chain is known by its first block, which `leader_` leads to.
  std::vector<const Block*> next_;
  std::vector<uint32_t> leader_;
  std::vector<uint32_t> last_;
  std::vector<bool> seen_ = std::vector<bool>(next_.size());
};

}  // namespace

Layout layOut(const Graph& graph, const Allocation& allocation) {
  Layout layout;
  layout.destination = destinationsOf(graph, allocation);
  layout.startsInnerLoop.resize(graph.blocks.size());
  Chains chains(graph, layout.destination);
  for (size_t i = graph.loops.size(); i-- > 0;) {
    const Block* first = chains.gather(graph.loops[i]);
    if (first != nullptr && graph.loops[i].innermost) layout.startsInnerLoop[first->id] = true;
  }
  layout.order = chains.finish();
  return layout;
}

}  // namespace freezevm::jit
