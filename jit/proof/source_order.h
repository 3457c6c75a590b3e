// The program order of a method's actions as the builder gave them, before any pass. The optimised
// graph is held against it.
#pragma once

#include <map>
#include <set>
#include <utility>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::jit::proof {

class SourceOrder {
 public:
  explicit SourceOrder(const Graph& built);

  // Whether it is the allocation of an object that is made late, on the way out by a throw or a
  // failed guess, or one of the stores that fill it in.
  bool isMadeLate(const Instr& instr) const;

  // An action of `optimized` that is not the bytecode's, or that follows one which it can only
  // precede there. Null if there is none, but for those that are made late.
  const Instr* findMisplaced(const Graph& optimized) const;

  // Whether the program puts a release or a freeze between this allocation, which is made late, and
  // the way out. The object's stores have then been moved below it.
  bool passesRelease(const Graph& optimized, const Instr& allocation) const;

  // Whether the builder made this value, and no pass.
  bool isOriginal(const Instr& value) const { return value.id < builtCount_; }

 private:
  using Place = std::pair<const Scope*, uint32_t>;

  struct Node {
    Position position;  // None for the start of a block.
    Op op = Op::Jump;
    bool isRelease = false;
    uint32_t object = 0;  // What it allocates or acts on, as the id of its web of phis.
    std::vector<uint32_t> next;
  };

  // What stays of the releases that may run before an instruction, and of all of them.
  struct Survivors {
    std::set<Place> earlier;
    std::set<Place> anywhere;
    std::set<const Scope*> freezes;
  };

  static Place placeOf(Position position) { return {position.scope, position.offset}; }
  static Survivors survivorsBefore(const Graph& optimized, const Instr& instr);
  bool mayFollow(const Instr& earlier, const Instr& later) const;

  uint32_t builtCount_;
  std::vector<Node> nodes_;  // In reverse postorder.
  std::map<Place, std::vector<uint32_t>> nodesAt_;
};

}  // namespace freezevm::jit::proof
