// The functions of the runtime that generated code calls, and the runs that it allocates in.
#pragma once

#include <cstdint>
#include <string_view>

#include "jit/ir/instr.h"

namespace freezevm::jit {

// A C function that takes the thread first and returns a vm::Result.
struct RuntimeFunction {
  const void* address;
  std::string_view name;
};

// What an instruction calls, always or on its slow path. For an Op::Call, its vector routine.
RuntimeFunction runtimeFunctionOf(const Instr& instr);

RuntimeFunction invokeFunction();         // (method, slots)
RuntimeFunction stackOverflowFunction();  // ()

// How a New or a NewArray takes the fast path of gc::Run.
struct FastPath {
  enum class Size : uint8_t {
    Large,     // There is none.
    Fixed,     // The cell has `bytes`, and its run is at `run` from the thread.
    Variable,  // For a length of at most `maxLength`:
               //   bytes = ((length << elementShift) + kRoundedHeader) & kGranuleMask
               // and the run is at `run` + (bytes << kRunShift).
  };

  Size size = Size::Large;
  int32_t run = 0;
  int32_t bytes = 0;
  int32_t maxLength = 0;
  unsigned elementShift = 0;

  static constexpr int32_t kRoundedHeader = 31;
  static constexpr int32_t kGranuleMask = -16;
  static constexpr unsigned kRunShift = 1;
};

FastPath fastPathOf(const Instr& allocation);

// Whether the access stores a reference that gc/cards.h asks a mark for.
bool needsCardMark(const Instr& access);

}  // namespace freezevm::jit
