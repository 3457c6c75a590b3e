// The shape of a graph: block order, dominators, loops and frequencies.
#include <algorithm>
#include <span>
#include <utility>

#include "jit/ir/graph.h"

namespace freezevm::jit {
namespace {

constexpr uint32_t kUnreached = UINT32_MAX;
constexpr double kColdEdge = 1e-6;
constexpr double kMostIterations = 1000;

double edgeProbability(const Block* from, const Block* to) {
  const Instr* last = from->terminator();
  const bool first = to == from->succs[0];
  if (last->is(Op::Branch)) return first ? last->probability : 1 - last->probability;
  if (last->is(Op::Threw)) return first ? 1 : 0;
  return 1.0 / from->succs.size();
}

// The walk takes the likely successor last, which puts it first in reverse postorder.
Block* successorInWalk(const Block* block, size_t step) {
  const Instr* last = block->terminator();
  const bool secondIsLikely = last->is(Op::Branch) && last->probability < 0.5F;
  return block->succs[secondIsLikely ? step : block->succs.size() - 1 - step];
}

void orderBlocks(Graph& graph) {
  for (Block* block : graph.blocks) block->id = kUnreached;
  std::vector<Block*> order;
  std::vector<std::pair<Block*, size_t>> path = {{graph.entry(), 0}};
  graph.entry()->id = 0;
  while (!path.empty()) {
    auto& [block, step] = path.back();
    if (step == block->succs.size()) {
      order.push_back(block);
      path.pop_back();
    } else if (Block* succ = successorInWalk(block, step++); succ->id == kUnreached) {
      succ->id = 0;
      path.emplace_back(succ, 0);
    }
  }
  for (Block* block : graph.blocks) {
    if (block->id != kUnreached) continue;
    for (Block* succ : block->succs) {
      if (succ->id != kUnreached) removePredecessor(succ, block);
    }
  }
  graph.blocks.assign(order.rbegin(), order.rend());
  uint32_t id = 0;
  for (Block* block : graph.blocks) {
    block->id = id++;
    block->dominator = nullptr;
    block->dominated.clear();
    block->loop = nullptr;
  }
}

Block* commonDominator(Block* a, Block* b) {
  while (a != b) {
    while (a->id > b->id) a = a->dominator;
    while (b->id > a->id) b = b->dominator;
  }
  return a;
}

// The iterative method of Cooper, Harvey and Kennedy.
void findDominators(Graph& graph) {
  const auto rest = std::span(graph.blocks).subspan(1);
  for (bool changed = true; changed;) {
    changed = false;
    for (Block* block : rest) {
      Block* dominator = nullptr;
      // Last first: along a chain of calls that share a handler, each step is then short.
      for (auto pred = block->preds.rbegin(); pred != block->preds.rend(); ++pred) {
        if ((*pred)->dominator == nullptr && *pred != graph.entry()) continue;
        dominator = dominator == nullptr ? *pred : commonDominator(dominator, *pred);
      }
      changed |= std::exchange(block->dominator, dominator) != dominator;
    }
  }
  std::vector<uint32_t> treeSize(graph.blocks.size(), 1);
  for (auto block = rest.rbegin(); block != rest.rend(); ++block) {
    treeSize[(*block)->dominator->id] += treeSize[(*block)->id];
  }
  graph.entry()->treeEntry = graph.entry()->treeExit = 0;
  for (Block* block : rest) {
    Block* parent = block->dominator;
    parent->dominated.push_back(block);
    block->treeEntry = block->treeExit = parent->treeExit + 1;
    parent->treeExit += treeSize[block->id];
  }
}

void findLoops(Graph& graph) {
  graph.loops.clear();
  graph.irreducible = false;
  for (Block* header : graph.blocks) {
    std::vector<Block*> work;
    for (Block* pred : header->preds) {
      if (header->dominates(pred)) {
        work.push_back(pred);
      } else if (pred->id > header->id) {
        graph.irreducible = true;
      }
    }
    if (work.empty()) continue;
    Loop& loop = graph.loops.emplace_back(Loop{header, header->loop, {header}});
    if (loop.parent != nullptr) {
      loop.depth = loop.parent->depth + 1;
      loop.parent->innermost = false;
    }
    header->loop = &loop;
    while (!work.empty()) {
      Block* block = work.back();
      work.pop_back();
      if (std::exchange(block->loop, &loop) == &loop) continue;
      loop.blocks.push_back(block);
      work.insert(work.end(), block->preds.begin(), block->preds.end());
    }
    std::sort(loop.blocks.begin(), loop.blocks.end(),
              [](const Block* a, const Block* b) { return a->id < b->id; });
  }
}

// A branch is taken to avoid the side that can only end in a throw or a failed guess.
void avoidDeadEnds(Graph& graph) {
  std::vector<bool> doomed(graph.blocks.size());
  const auto isDoomed = [&doomed](const Block* block) -> bool { return doomed[block->id]; };
  for (auto block = graph.blocks.rbegin(); block != graph.blocks.rend(); ++block) {
    Instr* last = (*block)->terminator();
    const std::vector<Block*>& succs = (*block)->succs;
    doomed[(*block)->id] =
        !last->is(Op::Return) && std::all_of(succs.begin(), succs.end(), isDoomed);
    if (last->is(Op::Branch) && isDoomed(succs[0]) != isDoomed(succs[1])) {
      last->probability = isDoomed(succs[0]) ? 0 : 1;
    }
  }
}

double flowAlong(const Block* from, const Block* to) {
  return from->frequency * std::max(edgeProbability(from, to), kColdEdge);
}

// Sets the frequencies of a region whose first block runs once.
void spreadFrequency(std::span<Block* const> region, const std::vector<double>& iterations) {
  region[0]->frequency = 1;
  for (Block* block : region.subspan(1)) {
    double sum = 0;
    for (const Block* pred : block->preds) {
      if (pred->id < block->id) sum += flowAlong(pred, block);
    }
    block->frequency = std::min(sum * iterations[block->id], 1e30);
  }
}

void estimateFrequencies(Graph& graph) {
  std::vector<double> iterations(graph.blocks.size(), 1);
  for (auto loop = graph.loops.rbegin(); loop != graph.loops.rend(); ++loop) {
    spreadFrequency(loop->blocks, iterations);
    double again = 0;
    for (const Block* pred : loop->header->preds) {
      if (loop->contains(pred)) again += flowAlong(pred, loop->header);
    }
    iterations[loop->header->id] = 1 / std::max(1 - again, 1 / kMostIterations);
  }
  spreadFrequency(graph.blocks, iterations);
}

void findColdBlocks(Graph& graph) {
  for (Block* block : std::span(graph.blocks).subspan(1)) {
    const auto isRare = [block](const Block* pred) {
      return pred->id >= block->id || pred->cold || edgeProbability(pred, block) == 0;
    };
    block->cold = block->terminator()->is(Op::Resume) ||
                  std::all_of(block->preds.begin(), block->preds.end(), isRare);
  }
}

}  // namespace

void analyze(Graph& graph) {
  orderBlocks(graph);
  findDominators(graph);
  findLoops(graph);
  avoidDeadEnds(graph);
  estimateFrequencies(graph);
  findColdBlocks(graph);
}

}  // namespace freezevm::jit
