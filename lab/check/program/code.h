// The IR that the checker runs: literal for a language model, and the JIT's own for a machine.
#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "jit/ir/graph.h"
#include "vm/options.h"

namespace freezevm::vm {
struct Method;
struct Thread;
}  // namespace freezevm::vm

namespace freezevm::lab::check {

struct Routine {
  std::unique_ptr<jit::Graph> graph;
  std::vector<uint32_t> registerOf;  // By Instr::id.
  uint32_t registerCount = 0;
  std::vector<bool> startsLoop;  // By Block::id: whether an edge leads back to it.
};

class Code {
 public:
  // Without options, the IR is literal.
  Code(vm::Thread& thread, std::optional<vm::Options> options)
      : thread_(thread), options_(std::move(options)) {}

  // The method has bytecode. Compiling it initialises the classes that it names.
  const Routine& of(vm::Method& method);

  const std::optional<vm::Options>& options() const { return options_; }

 private:
  vm::Thread& thread_;
  std::optional<vm::Options> options_;
  std::unordered_map<const vm::Method*, Routine> routines_;
};

}  // namespace freezevm::lab::check
