// Library methods that become instructions, or that are answered while compiling.
#pragma once

#include <optional>
#include <string_view>

#include "jit/builder/translator.h"

namespace freezevm::jit {

// One call. Each function gives nothing if it leaves the call as it is, and null for a void result.
class Intrinsics {
 public:
  using Value = std::optional<Instr*>;

  Intrinsics(Translator& translator, vm::Method& callee, const Slots& arguments);

  Value translate();

 private:
  // intrinsics.cpp
  Value ofNumbers();
  Value ofObjects();
  Value ofClass();
  Value vectorRoutine();
  Value callerClass();
  Value checkIndex();
  Value cast();
  Value allocateInstance();
  Value newArray();
  Instr* plainCall();
  // The class that an argument stands for, if it is a constant.
  vm::Class* constantClass(size_t position) const;
  Instr* classOfMirror(Instr* mirror);

  // memory_intrinsics.cpp
  Value fence();
  Value access();
  Instr* accessInMode(Op op, Width width, vm::Order order);

  // linkage_intrinsics.cpp
  Value ofLinkage();
  Value indirectCall();

  Translator& translator_;
  Emitter& emit_;
  Graph& graph_;
  vm::Method& callee_;
  const std::string_view owner_;
  const std::string_view name_;
  const Slots& arguments_;
  Slots values_;  // The arguments, with a long or a double as one.
};

}  // namespace freezevm::jit
