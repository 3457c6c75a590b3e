#include "jit/builder/bytecode_flow.h"

#include <algorithm>
#include <utility>

#include "jit/builder/type_tests.h"

namespace freezevm::jit {
namespace {

using bytecode::Flow;
using bytecode::Instruction;
using bytecode::Opcode;

bool reads(const Instruction& at) {
  return isBetween(at.op, Opcode::Iload, Opcode::Aload) || at.op == Opcode::Iinc;
}

bool writes(const Instruction& at) {
  return isBetween(at.op, Opcode::Istore, Opcode::Astore) || at.op == Opcode::Iinc;
}

void addLive(Liveness& into, const Liveness& from) {
  for (size_t i = 0; i < from.size(); ++i) into[i] = std::max(into[i], from[i]);
}

// The blocks from which `header` is reached again, or nothing if they can be entered around it.
std::optional<std::vector<BytecodeBlock*>> loopBody(BytecodeBlock& header,
                                                    std::vector<uint32_t>& lastHeader) {
  std::vector<BytecodeBlock*> body;
  std::vector<BytecodeBlock*> work;
  for (BytecodeBlock* pred : header.preds) {
    if (pred->order >= header.order) work.push_back(pred);
  }
  while (!work.empty()) {
    BytecodeBlock* block = work.back();
    work.pop_back();
    if (block->order < header.order) return std::nullopt;
    if (std::exchange(lastHeader[block->order], header.order) == header.order) continue;
    body.push_back(block);
    if (block != &header) work.insert(work.end(), block->preds.begin(), block->preds.end());
  }
  return body;
}

}  // namespace

BytecodeFlow::BytecodeFlow(const bytecode::Code& code, std::optional<uint32_t> loopEntry) {
  if (loopEntry) landing_.emplace().start = *loopEntry;
  splitIntoBlocks(code);
  linkBlocks(code);
  orderBlocks();
  findLoops();
  findLiveness();
}

const BytecodeBlock& BytecodeFlow::target(const BytecodeBlock& from, uint32_t offset) const {
  if (landing_ && offset == landing_->start && from.start < offset) return *landing_;
  return *std::partition_point(
      blocks_.begin(), blocks_.end(),
      [offset](const BytecodeBlock& block) { return block.start < offset; });
}

void BytecodeFlow::splitIntoBlocks(const bytecode::Code& code) {
  std::vector<bool> starts(code.bytes.size() + 1);
  starts[0] = true;
  if (landing_) starts[landing_->start] = true;
  for (const bytecode::Handler& handler : code.handlers) {
    starts[handler.start] = starts[handler.end] = starts[handler.target] = true;
  }
  bytecode::forEachInstruction(code.bytes, [&](const Instruction& at) {
    forEachTarget(at, [&](uint32_t offset) { starts[offset] = true; });
    if (at.flow() != Flow::Next) starts[at.next()] = true;
    if (reads(at) || writes(at)) localCount_ = std::max<uint32_t>(localCount_, at.operand + 1);
    storesLocalZero_ |= writes(at) && at.operand == 0;
  });
  bytecode::forEachInstruction(code.bytes, [&](const Instruction& at) {
    if (starts[at.offset]) blocks_.emplace_back().start = at.offset;
    blocks_.back().instructions.push_back(at);
  });
}

void BytecodeFlow::linkBlocks(const bytecode::Code& code) {
  const auto connect = [this](BytecodeBlock& from, uint32_t offset) {
    from.succs.push_back(const_cast<BytecodeBlock*>(&target(from, offset)));
  };
  if (landing_) connect(*landing_, landing_->start);
  for (BytecodeBlock& block : blocks_) {
    // Only unreachable code, which the verifier does not follow, can run off the end.
    forEachSuccessor(block.instructions.back(), [&](uint32_t offset) {
      if (offset < code.bytes.size()) connect(block, offset);
    });
    for (const bytecode::Handler& handler : code.handlers) {
      if (block.start < handler.start || block.start >= handler.end) continue;
      block.handlers.push_back(&handler);
      connect(block, handler.target);
    }
  }
}

void BytecodeFlow::orderBlocks() {
  BytecodeBlock* first = landing_ ? &*landing_ : blocks_.data();
  std::vector<std::pair<BytecodeBlock*, size_t>> path = {{first, 0}};
  first->order = 0;
  while (!path.empty()) {
    auto& [block, step] = path.back();
    if (step == block->succs.size()) {
      order_.push_back(block);
      path.pop_back();
      continue;
    }
    // Handlers and jump targets first, so that the order follows the source.
    const size_t normal = block->succs.size() - block->handlers.size();
    BytecodeBlock* succ = block->succs[(normal + step++) % block->succs.size()];
    succ->preds.push_back(block);
    if (std::exchange(succ->order, 0) == UINT32_MAX) path.emplace_back(succ, 0);
  }
  for (BytecodeBlock* block : order_) {
    const auto normalEnd = block->succs.end() - block->handlers.size();
    const auto throws = [](const BytecodeBlock* succ) { return succ->alwaysThrows; };
    block->alwaysThrows = block->succs.begin() == normalEnd
                              ? block->instructions.back().flow() == Flow::Throw
                              : std::all_of(block->succs.begin(), normalEnd, throws);
  }
  std::reverse(order_.begin(), order_.end());
  for (uint32_t i = 0; i < order_.size(); ++i) order_[i]->order = i;
}

void BytecodeFlow::findLoops() {
  std::vector<uint32_t> lastHeader(order_.size(), UINT32_MAX);
  for (BytecodeBlock* header : order_) {
    const auto body = loopBody(*header, lastHeader);
    irreducible_ |= !body;
    if (!body || body->empty()) continue;
    header->changing.resize(localCount_);
    for (BytecodeBlock* block : *body) {
      ++block->loopDepth;
      for (const Instruction& at : block->instructions) {
        if (writes(at)) header->changing[at.operand] = true;
      }
    }
  }
  if (!irreducible_) return;
  // Any join can then be reached again after it was translated.
  for (BytecodeBlock* block : order_) {
    if (block->preds.size() > 1 || block->isHeader()) block->changing.assign(localCount_, true);
  }
}

Liveness BytecodeFlow::liveBefore(const BytecodeBlock& block, uint32_t offset) const {
  Liveness live(localCount_, Type::Void);
  Liveness caught = live;
  const size_t normal = block.succs.size() - block.handlers.size();
  for (size_t i = 0; i < block.succs.size(); ++i) {
    addLive(i < normal ? live : caught, block.succs[i]->liveIn);
  }
  for (auto at = block.instructions.rbegin();
       at != block.instructions.rend() && at->offset >= offset; ++at) {
    if (writes(*at)) live[at->operand] = Type::Void;
    if (!reads(*at)) continue;
    live[at->operand] =
        at->op == Opcode::Iinc ? Type::I32 : typeOf(static_cast<vm::Kind>(at->op - Opcode::Iload));
  }
  addLive(live, caught);
  return live;
}

void BytecodeFlow::findLiveness() {
  for (bool changed = true; changed;) {
    changed = false;
    for (auto block = order_.rbegin(); block != order_.rend(); ++block) {
      Liveness live = liveBefore(**block, (*block)->start);
      changed |= live != (*block)->liveIn;
      (*block)->liveIn = std::move(live);
    }
  }
}

}  // namespace freezevm::jit
