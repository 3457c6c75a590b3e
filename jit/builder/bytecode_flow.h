// The basic blocks of a verified method, with its loops and the liveness of its locals.
#pragma once

#include <optional>
#include <vector>

#include "bytecode/class_file.h"
#include "bytecode/opcodes.h"
#include "jit/ir/instr.h"

namespace freezevm::jit {

// For each local, the type that it will be read as, or Void if it will not be read.
using Liveness = std::vector<Type>;

struct BytecodeBlock {
  uint32_t start = 0;
  std::vector<bytecode::Instruction> instructions;
  std::vector<const bytecode::Handler*> handlers;  // Those that cover it, in order.
  std::vector<BytecodeBlock*> succs;               // The handlers' blocks last.
  std::vector<BytecodeBlock*> preds;
  uint32_t order = UINT32_MAX;  // In reverse postorder.
  uint32_t loopDepth = 0;
  bool alwaysThrows = false;
  // Empty unless control can come back here. Then, the locals that may have changed meanwhile.
  std::vector<bool> changing;
  Liveness liveIn;

  bool isHeader() const { return !changing.empty(); }
};

class BytecodeFlow {
 public:
  BytecodeFlow(const bytecode::Code& code, std::optional<uint32_t> loopEntry);
  BytecodeFlow(const BytecodeFlow&) = delete;
  BytecodeFlow& operator=(const BytecodeFlow&) = delete;

  const BytecodeBlock& entry() const { return *order_.front(); }
  // Where control goes when `from` leaves for an offset.
  const BytecodeBlock& target(const BytecodeBlock& from, uint32_t offset) const;
  Liveness liveBefore(const BytecodeBlock& block, uint32_t offset) const;

  // The locals that instructions name lie below this. It is at least 1.
  uint32_t localCount() const { return localCount_; }
  bool storesLocalZero() const { return storesLocalZero_; }
  bool isIrreducible() const { return irreducible_; }

 private:
  void splitIntoBlocks(const bytecode::Code& code);
  void linkBlocks(const bytecode::Code& code);
  void orderBlocks();
  void findLoops();
  void findLiveness();

  std::vector<BytecodeBlock> blocks_;  // By offset.
  // For a loop entry: an empty block before the header, through which outer loops come round, so
  // that the entered loop stays a loop of its own.
  std::optional<BytecodeBlock> landing_;
  std::vector<BytecodeBlock*> order_;
  uint32_t localCount_ = 1;
  bool storesLocalZero_ = false;
  bool irreducible_ = false;
};

}  // namespace freezevm::jit
