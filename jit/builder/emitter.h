// Writes IR along a path of control, folding what it can and remembering what branches have shown.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "jit/ir/graph.h"
#include "jit/ir/knowledge.h"

namespace freezevm::jit {

// A place where more code can go. The block has no terminator yet, and is null if the place cannot
// be reached.
struct Path {
  struct Fact {
    const Instr* value;
    Knowledge knowledge;
  };

  Block* block = nullptr;
  bool cold = false;
  std::vector<Fact> facts;

  explicit operator bool() const { return block != nullptr; }
  Knowledge about(const Instr* value) const;
  void learn(const Instr* value, const Knowledge& knowledge);
};

struct Fork {
  Path yes;
  Path no;

  Fork operator!() && { return {std::move(no), std::move(yes)}; }
};

// A path, and the value that it brings to a join.
struct Arm {
  Path path;
  Instr* value = nullptr;
};

// On an unreachable path all of these still work, and what they make goes nowhere.
class Emitter {
 public:
  // Without `folds`, every access is emitted as asked.
  Emitter(Graph& graph, bool folds) : graph(graph), folds_(folds) {}

  Graph& graph;
  Path path;
  Position position;

  Instr* make(Op op, Type type, std::initializer_list<Instr*> args = {}) const {
    return graph.make(op, type, args, position);
  }
  // Appends the instruction and gives it, or gives what it folds to.
  Instr* add(Instr* instr);
  Instr* op(Op op, Type type, std::initializer_list<Instr*> args = {}) {
    return add(make(op, type, args));
  }

  Instr* narrow(Width width, Instr* value);
  Instr* select(Cond cond, Instr* a, Instr* b, Instr* ifTrue, Instr* ifFalse);
  Instr* runtime(Helper helper, Type type, std::initializer_list<Instr*> args);
  Instr* fence(vm::Fence fence, vm::Cause cause);

  // An access that has no index, to be completed and added by the caller.
  Instr* access(Op op, Area area, Width width, Instr* base, int64_t offset) const;
  Instr* classOf(Instr* object);
  Instr* lengthOf(Instr* array);
  // A word of the VM that never changes.
  Instr* metadata(Instr* base, int64_t offset, Width width = Width::I64);

  // These end the path. A probability of 0 or 1 makes the other side cold.
  Path leave() { return std::exchange(path, {}); }
  void terminate(Instr* terminator);
  Fork branch(Cond cond, Instr* a, Instr* b, float probability);
  Fork isNull(Instr* value, float probability);
  // Ends the path with a terminator, and gives a path for each of its successors.
  std::vector<Path> fanOut(Instr* terminator, size_t count);

  // These continue where the paths meet. The second gives the value there.
  void join(std::vector<Path> paths);
  Instr* join(std::vector<Arm> arms);
  // After joining paths that were all reachable: the value that is values[i] on the i-th. It is
  // null if they do not all have one, of one type.
  Instr* merge(std::span<Instr* const> values, const Knowledge& knowledge);

 private:
  bool folds_;
};

}  // namespace freezevm::jit
