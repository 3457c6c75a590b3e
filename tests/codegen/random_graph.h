// Seeded random graphs: many live values, any control flow, and every instruction but a few.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "jit/ir/graph.h"

namespace freezevm::jit {

inline constexpr std::array kNumbers = {Type::I32, Type::I64, Type::F32, Type::F64};

// The memory that a graph works on. Its address is the first argument.
using Scratchpad = std::array<uint64_t, 8192>;

struct Surroundings {
  // A method with these parameters that does as mixOrThrow does.
  std::function<const void*(const std::vector<Type>&)> callee;
  std::vector<vm::Class*> arrayClasses;
};

struct RandomProgram {
  std::unique_ptr<Graph> graph;    // It returns an I64 that depends on every variable, or throws.
  std::vector<int64_t> arguments;  // The caller fills in the first.
};

RandomProgram randomProgram(uint64_t seed, const Surroundings& surroundings);

// Values at which instructions and their encodings tend to go wrong, as constants hold them.
std::vector<int64_t> edgeValues(Type type);

}  // namespace freezevm::jit
