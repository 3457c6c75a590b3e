// The barriers of a graph, by the names of vm/sites.h.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "jit/ir/graph.h"
#include "vm/sites.h"

namespace freezevm::jit {

// A fence, or an access that a policy or a plan has made an acquire or a release.
bool isBarrier(const Instr& instr);
vm::Barrier kindOf(const Instr& barrier);
vm::Reason reasonOf(const Instr& barrier);
std::vector<vm::Place> placesOf(const Instr& instr);

struct Site {
  std::string id;
  vm::Barrier kind = vm::Barrier::StoreStore;
  vm::Cause cause = vm::Cause::Program;
  int line = -1;  // At vm::placeToShow. May be -1.
};

// Whether it is in a method of the user's, as against inlined library code.
bool isInProgramCode(const Instr& instr);

Site siteOf(const Instr& barrier);
std::vector<Site> sitesOf(const Graph& graph);

// Whether --drop-barrier names it, when its graph is called from `callers`.
bool isDropped(const Instr& barrier, std::span<const vm::Place> callers,
               const vm::Options& options);

// Takes out the barriers that are dropped wherever the graph is called from.
void dropBarriers(Graph& graph, const vm::Options& options);

}  // namespace freezevm::jit
