// From the final IR to the bytes of either target.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "jit/codegen/target.h"
#include "jit/ir/graph.h"

namespace freezevm::jit {

struct CallSite {
  uint32_t returnOffset;
  Position position;
};

// Says what the code at an offset is for.
struct Mark {
  enum class Kind : uint8_t {
    Block,   // `block` starts here.
    Aside,   // Out-of-line code called `text` starts here, on behalf of `instr` if that is set.
    Start,   // The code of `instr` starts here.
    Effect,  // The next machine instruction is the access, fence or call that `instr` stands for.
    Name,    // The next machine instruction refers to `text`, a part of the runtime.
  };

  Kind kind;
  uint32_t offset;
  const Instr* instr = nullptr;
  const Block* block = nullptr;
  std::string_view text;
};

// It runs at any address that is a multiple of kCodeAlignment. It points into its graph.
struct MachineCode {
  std::vector<uint8_t> bytes;
  uint32_t instructionBytes = 0;    // Tables and constants follow the instructions.
  std::vector<CallSite> callSites;  // In order of offset, as the marks are.
  std::vector<Mark> marks;
};

inline constexpr size_t kCodeAlignment = 32;

struct CodeOptions {
  Target target = kHostTarget;
  bool hostExtensions = true;  // On x86-64: AVX, BMI2 and LZCNT, if the host has all three.
  bool marks = false;
};

// These throw std::runtime_error if the code cannot be encoded.
MachineCode generateCode(const Graph& graph, const CodeOptions& options = {});

// Code that can stand in for a compiled method with these parameters: it calls vm::invoke.
MachineCode generateInvokeStub(std::span<const Type> parameters, const CodeOptions& options = {});

// A CallStub: a C function that calls compiled code with these parameters, taking them from Slots.
MachineCode generateCallStub(std::span<const Type> parameters, const CodeOptions& options = {});

}  // namespace freezevm::jit
