// Watches a graph at three points of its way through the pipeline, and then gives the proof.
//
//   Validator validator(graph, options);    // As the builder left it.
//   ... passes ...
//   validator.noteOptimized(graph);
//   ... placement ...
//   Proof proof = validator.prove(graph);
//
// It changes nothing and leaves no mark in the graph, so the code that is proved is the code that
// runs.
#pragma once

#include <vector>

#include "jit/proof/obligation.h"
#include "jit/proof/proof.h"

namespace freezevm::jit::proof {

class Validator {
 public:
  Validator(const Graph& built, const vm::Options& options);

  void noteOptimized(const Graph& optimized);
  Proof prove(const Graph& placed) const;

 private:
  // Placement may delete the instruction, so its place is kept.
  struct ExplicitFreeze {
    const Instr* freeze;
    const Block* block;
    const Instr* after;  // Null at the start of the block.
  };

  // A fence, a lock or an ordered access of the program's, as it was before placement.
  struct Synchronization {
    const Instr* instr;
    vm::Fence fence;
    vm::Order order;
  };

  void noteOddConstructors(const Graph& built);
  const Instr* restoreOrder(std::vector<const Instr*>& code) const;
  std::vector<Obligation> obligationsOf(const Graph& placed, const Code& code) const;
  const Instr* findWeakened(const Graph& placed) const;
  const Instr* findCutDependency(const Code& code) const;

  Contract contract_;
  SourceOrder source_;
  const Scope* root_ = nullptr;
  std::vector<uint32_t> ranks_;  // By id: the order before placement, from 1. Barriers have none.
  size_t actionCount_ = 0;
  std::vector<ExplicitFreeze> explicitFreezes_;
  std::vector<Synchronization> synchronization_;
  std::vector<bool> passedRelease_;  // By the id of an allocation.
  Proof doubt_;                      // What stands in the way of a proof so far.
};

}  // namespace freezevm::jit::proof
