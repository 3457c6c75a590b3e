// Copies regions of a graph, to peel and unroll loops and to give paths their own code.
#pragma once

#include <map>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::jit {

class Duplicator {
 public:
  explicit Duplicator(Graph& graph) : graph_(graph) {}

  // Adds a block on each edge by which a branch leaves the region, so that copying the region
  // makes no critical edge.
  void enclose(std::vector<Block*>& region);

  // Copies an enclosed region, which is entered at its first block only, and sends `entries`, some
  // predecessors of that block, to the copy. Edges back to the first block go to the original.
  // Gives the copies, in order.
  std::vector<Block*> duplicate(const std::vector<Block*>& region,
                                const std::vector<Block*>& entries);

  // Restores SSA form after all the copying, and analyzes the graph.
  void finish();

 private:
  Graph& graph_;
  std::map<uint32_t, std::vector<Instr*>> versions_;  // By the original's id; it comes first.
  std::map<const Block*, const Block*> regionOf_;     // For originals: the region's first block.
};

}  // namespace freezevm::jit
