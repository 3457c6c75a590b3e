// Builds graphs by hand. A program assigns to variables, and they become SSA values at the end.
#pragma once

#include <initializer_list>
#include <memory>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::jit {

class Sketch {
 public:
  explicit Sketch(const std::vector<Type>& parameters);

  Graph& graph() { return *graph_; }
  Instr* parameter(size_t index) const { return graph_->entry()->instrs[index]; }

  // Variables are declared before the first block ends.
  size_t declare(Instr* initial);
  Instr*& variable(size_t index) { return variables_[index]; }

  Instr* add(Op op, Type type, std::initializer_list<Instr*> args = {});
  // An access of Area::Raw. The operands start with the base and the index.
  Instr* access(Op op, Width width, std::initializer_list<Instr*> args, int64_t offset = 0);

  // A block that any number of edges may lead to.
  Block* newLabel();
  void place(Block* label);
  void jump(Block* label);
  void branch(Cond cond, Instr* a, Instr* b, Block* yes, Block* no, float probability = 0.5F);
  void switchTo(Instr* index, const std::vector<Block*>& labels);
  // Sends what the last instruction throws to `handler`, and goes on with its normal result.
  void catchAt(Block* handler);

  // Drops the phis that merge nothing, and analyzes the graph.
  std::unique_ptr<Graph> finish();

 private:
  Block* newSuccessor(Block* from);
  void fork(const std::vector<Block*>& labels);

  std::unique_ptr<Graph> graph_ = std::make_unique<Graph>();
  Block* block_;
  std::vector<Instr*> variables_;
};

}  // namespace freezevm::jit
