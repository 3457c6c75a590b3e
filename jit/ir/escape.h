// The uses of a new object that do not make it escape, and how to make it again elsewhere.
#pragma once

#include <functional>
#include <map>

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Whether the use can do with the object's fields in place of the object.
bool isTransparent(const Instr* use, const Instr* object);

// Whether the use is in a block that throws or resumes, where the object can be made if need be.
bool isOnTheWayOut(const Instr* use, const Instr* object);

// Instructions to copy. The barriers may be null.
struct Recipe {
  const Instr* allocation = nullptr;
  const Instr* barrier = nullptr;
  const Instr* freeze = nullptr;
  std::map<int64_t, const Instr*> stores;  // By offset, one for each place that is written.

  // Takes note of a transparent use.
  void record(const Instr* use);
};

int64_t offsetOf(const Instr* access);

// Makes the object at the start of a block. `valueFor` is given each of the recipe's stores.
Instr* remake(Graph& graph, const Recipe& recipe, Block* block,
              const std::function<Instr*(const Instr* store)>& valueFor);

}  // namespace freezevm::jit
