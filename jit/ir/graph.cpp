#include "jit/ir/graph.h"

#include <algorithm>

namespace freezevm::jit {

bool Loop::contains(const Block* block) const {
  const Loop* loop = block == nullptr ? nullptr : block->loop;
  while (loop != nullptr && loop->depth > depth) loop = loop->parent;
  return loop == this;
}

std::vector<Block*> Loop::entries() const {
  std::vector<Block*> outside = header->preds;
  std::erase_if(outside, [this](const Block* pred) { return contains(pred); });
  return outside;
}

size_t Block::phiCount() const {
  size_t count = 0;
  while (count < instrs.size() && instrs[count]->is(Op::Phi)) ++count;
  return count;
}

size_t Block::indexOf(const Instr* instr) const {
  return std::find(instrs.begin(), instrs.end(), instr) - instrs.begin();
}

size_t Block::predIndex(const Block* pred) const {
  return std::find(preds.begin(), preds.end(), pred) - preds.begin();
}

Instr* Block::append(Instr* instr) { return insert(instrs.size(), instr); }

Instr* Block::insert(size_t index, Instr* instr) {
  instr->block = this;
  instrs.insert(instrs.begin() + index, instr);
  return instr;
}

size_t Block::bodyIndex() const {
  size_t index = phiCount();
  while (instrs[index]->is(Op::Param) || instrs[index]->is(Op::Caught)) ++index;
  return index;
}

Instr* Block::insertAtEnd(Instr* instr) {
  return insert(instrs.size() - (terminator()->is(Op::Threw) ? 2 : 1), instr);
}

void link(Block* from, Block* to) {
  from->succs.push_back(to);
  to->preds.push_back(from);
}

void removePredecessor(Block* block, const Block* pred) {
  const size_t index = block->predIndex(pred);
  block->preds.erase(block->preds.begin() + index);
  for (Instr* instr : block->instrs) {
    if (!instr->is(Op::Phi)) break;
    instr->args.erase(instr->args.begin() + index);
  }
}

void narrowInPlace(Instr& load, Instr* stored) {
  load.op = Op::Narrow;
  load.args = {stored};
  load.imm = 0;
  load.field = nullptr;
  load.order = vm::Order::Plain;
}

std::pair<Block*, size_t> placeAfter(const Graph& graph, const Instr* value) {
  Block* block = value->isConst() ? graph.entry() : value->block;
  const size_t index = value->isConst() ? 0 : block->indexOf(value) + 1;
  if (block->instrs[index]->is(Op::Threw)) return {block->succs[0], 0};
  return {block, std::max(index, block->bodyIndex())};
}

bool comesFirst(const Instr* a, const Instr* b) {
  if (a->isConst() || b->isConst()) return a->isConst();
  if (a->block != b->block) return a->block->dominates(b->block);
  return a->block->indexOf(a) < a->block->indexOf(b);
}

std::vector<std::vector<Instr*>> findUsers(const Graph& graph) {
  std::vector<std::vector<Instr*>> users(graph.instrCount());
  for (const Block* block : graph.blocks) {
    for (Instr* instr : block->instrs) {
      for (const Instr* arg : instr->args) {
        if (!arg->isConst()) users[arg->id].push_back(instr);
      }
    }
  }
  return users;
}

Block* Graph::newBlock() {
  Block* block = &blockStore_.emplace_back();
  block->id = blocks.size();
  blocks.push_back(block);
  return block;
}

Instr* Graph::make(Op op, Type type, std::initializer_list<Instr*> args, Position position) {
  Instr& instr = instrs_.emplace_back();
  instr.op = op;
  instr.type = type;
  instr.id = instrs_.size() - 1;
  instr.args = args;
  instr.position = position;
  return &instr;
}

Instr* Graph::copy(const Instr& original) {
  Instr& instr = instrs_.emplace_back(original);
  instr.id = instrs_.size() - 1;
  instr.block = nullptr;
  return &instr;
}

Instr* Graph::constant(Type type, int64_t bits) {
  Instr*& known = constants_[static_cast<size_t>(type)][bits];
  if (known == nullptr) {
    known = make(Op::Const, type);
    known->imm = bits;
    known->nonNull = type == Type::Ref && bits != 0;
  }
  return known;
}

void Graph::jump(Block* from, Block* to, Position position) {
  from->append(make(Op::Jump, Type::Void, {}, position));
  link(from, to);
}

Block* Graph::splitEdge(Block* from, Block* to) {
  Block* middle = newBlock();
  middle->append(make(Op::Jump, Type::Void, {}, from->terminator()->position));
  middle->preds = {from};
  middle->succs = {to};
  std::replace(from->succs.begin(), from->succs.end(), to, middle);
  to->preds[to->predIndex(from)] = middle;
  return middle;
}

Block* Graph::splitBlock(Block* block, size_t index) {
  Block* rest = newBlock();
  for (size_t i = index; i < block->instrs.size(); ++i) rest->append(block->instrs[i]);
  block->instrs.resize(index);
  rest->succs.swap(block->succs);
  for (Block* succ : rest->succs) succ->preds[succ->predIndex(block)] = rest;
  return rest;
}

Block* Graph::gatherEdges(Block* block, const std::vector<Block*>& preds) {
  Block* gate = newBlock();
  for (size_t i = 0, count = block->phiCount(); i < count; ++i) {
    Instr* phi = block->instrs[i];
    Instr* part = gate->append(copy(*phi));
    part->args.clear();
    for (const Block* pred : preds) part->args.push_back(phi->args[block->predIndex(pred)]);
    phi->args.push_back(part);
  }
  jump(gate, block, preds.front()->terminator()->position);
  for (Block* pred : preds) {
    removePredecessor(block, pred);
    std::replace(pred->succs.begin(), pred->succs.end(), block, gate);
  }
  gate->preds = preds;
  return gate;
}

void Graph::keepOnlySuccessor(Block* block, Block* target) {
  for (Block* succ : block->succs) {
    if (succ != target) removePredecessor(succ, block);
  }
  block->succs = {target};
  block->terminator()->op = Op::Jump;
  block->terminator()->args.clear();
}

void Graph::remove(Instr* instr, Instr* value) {
  Block* block = instr->block;
  const size_t size = block->instrs.size();
  if (block->terminator()->is(Op::Threw) && block->instrs[size - 2] == instr) {
    keepOnlySuccessor(block, block->succs[0]);
  }
  instr->replacement = value;
  instr->block = nullptr;
}

void Graph::sweep() {
  for (Block* block : blocks) {
    std::erase_if(block->instrs, [block](const Instr* instr) { return instr->block != block; });
    for (Instr* instr : block->instrs) {
      for (Instr*& arg : instr->args) arg = current(arg);
    }
  }
}

}  // namespace freezevm::jit
