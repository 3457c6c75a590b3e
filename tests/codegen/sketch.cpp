// Every label starts with a phi for every variable; most of them turn out to be redundant.
#include "tests/codegen/sketch.h"

#include <stdexcept>

#include "jit/ir/verifier.h"

namespace freezevm::jit {
namespace {

// The one value, other than itself, that a phi merges; null if there are more.
Instr* onlyOperand(Instr* phi) {
  Instr* only = nullptr;
  for (Instr* operand : phi->args) {
    Instr* value = current(operand);
    if (value == phi || value == only) continue;
    if (only != nullptr) return nullptr;
    only = value;
  }
  return only;
}

}  // namespace

Sketch::Sketch(const std::vector<Type>& parameters) : block_(graph_->newBlock()) {
  graph_->parameters = parameters;
  for (size_t i = 0; i < parameters.size(); ++i) add(Op::Param, parameters[i])->imm = i;
}

size_t Sketch::declare(Instr* initial) {
  variables_.push_back(initial);
  return variables_.size() - 1;
}

Instr* Sketch::add(Op op, Type type, std::initializer_list<Instr*> args) {
  return block_->append(graph_->make(op, type, args));
}

Instr* Sketch::access(Op op, Width width, std::initializer_list<Instr*> args, int64_t offset) {
  Instr* instr = add(op, op == Op::Store ? Type::Void : typeOf(width), args);
  instr->area = Area::Raw;
  instr->width = width;
  instr->imm = offset;
  return instr;
}

Block* Sketch::newLabel() {
  Block* label = graph_->newBlock();
  for (const Instr* value : variables_) label->append(graph_->make(Op::Phi, value->type));
  return label;
}

void Sketch::place(Block* label) {
  block_ = label;
  variables_ = label->instrs;
}

void Sketch::jump(Block* label) {
  graph_->jump(block_, label);
  for (size_t i = 0; i < variables_.size(); ++i) label->instrs[i]->args.push_back(variables_[i]);
}

void Sketch::branch(Cond cond, Instr* a, Instr* b, Block* yes, Block* no, float probability) {
  Instr* instr = add(Op::Branch, Type::Void, {a, b});
  instr->cond = cond;
  instr->probability = probability;
  fork({yes, no});
}

void Sketch::switchTo(Instr* index, const std::vector<Block*>& labels) {
  add(Op::Switch, Type::Void, {index});
  fork(labels);
}

void Sketch::catchAt(Block* handler) {
  add(Op::Threw, Type::Void);
  Block* from = block_;
  Block* normal = newSuccessor(from);
  block_ = newSuccessor(from);
  add(Op::Caught, Type::Ref);
  jump(handler);
  block_ = normal;
}

Block* Sketch::newSuccessor(Block* from) {
  Block* succ = graph_->newBlock();
  link(from, succ);
  return succ;
}

void Sketch::fork(const std::vector<Block*>& labels) {
  Block* from = block_;
  for (Block* label : labels) {
    block_ = newSuccessor(from);
    jump(label);
  }
}

std::unique_ptr<Graph> Sketch::finish() {
  analyze(*graph_);
  for (bool changed = true; changed;) {
    changed = false;
    for (Block* block : graph_->blocks) {
      for (size_t i = 0; i < block->phiCount(); ++i) {
        Instr* only = onlyOperand(block->instrs[i]);
        if (only != nullptr) graph_->remove(block->instrs[i], only);
        changed |= only != nullptr;
      }
    }
    graph_->sweep();
  }
  if (const std::string fault = findFault(*graph_); !fault.empty()) throw std::logic_error(fault);
  return std::move(graph_);
}

}  // namespace freezevm::jit
