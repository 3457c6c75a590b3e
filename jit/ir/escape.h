// The uses of a new object that do not make it escape, and how to make it again elsewhere.
//
// An object that is made late has its stores below whatever the program did meanwhile. If that
// released them, a fence after them restores the order: no thread can reach the object before a
// later store publishes it, and a reader's accesses depend on the address that it then loads.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::jit {

// Whether readers may be on a processor that ignores that dependency, as Alpha does. No object is
// then made below a release.
enum class Readers : uint8_t { FollowDependencies, IgnoreDependencies };

// Whether the use can do with the object's fields in place of the object.
bool isTransparent(const Instr* use, const Instr* object);

// Whether something catches, or cleans up after, the failure of this allocation.
bool hasHandler(const Instr* allocation);

// Whether the use is in a block that resumes or throws, where the object can be made if need be.
// If it cannot be made, the interpreter runs the handlers of a block that resumes. One that throws
// is left at once, so it serves only if no handler, unlock or freeze would be skipped.
bool isOnTheWayOut(const Instr* use, const Instr* object, bool hadHandler);

// By block id: whether a release may lie between the making of `object`, which may be a phi, and
// the start of the block.
std::vector<bool> findBlocksAfterRelease(const Graph& graph, const Instr* object);

// Instructions to copy.
struct Recipe {
  const Instr* allocation = nullptr;
  const Instr* barrier = nullptr;          // May be null.
  std::vector<const Instr*> freezes;       // One for each class that freezes the object.
  std::map<int64_t, const Instr*> stores;  // By offset, one for each place that is written.
  std::optional<vm::Fence> ordering;  // Stands in for the releases that the stores have passed.

  // Takes note of a transparent use.
  void record(const Instr* use);
  // Takes note that the stores pass a release.
  void passRelease();
};

int64_t offsetOf(const Instr* access);

// Makes the object at the start of a block. `valueFor` is given each of the recipe's stores.
Instr* remake(Graph& graph, const Recipe& recipe, Block* block,
              const std::function<Instr*(const Instr* store)>& valueFor);

}  // namespace freezevm::jit
