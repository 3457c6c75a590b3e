// The functions of the runtime that generated code calls, and the free lists that it pops.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "jit/ir/instr.h"

namespace freezevm::jit {

// A C function that takes the thread first and returns a vm::Result.
struct RuntimeFunction {
  const void* address;
  std::string_view name;
};

// What an instruction calls, always or on its slow path. Not for Op::Call.
RuntimeFunction runtimeFunctionOf(const Instr& instr);

RuntimeFunction invokeFunction();         // (method, slots)
RuntimeFunction stackOverflowFunction();  // ()

// Where a New or a NewArray finds its memory. All offsets are from the thread.
struct FreeLists {
  // The one list, if the size is known and small.
  std::optional<int32_t> fixed;
  // For an array of unknown length: if that is at most `maxLength`, the list is at
  // first + 8 * (((length << elementShift) + kRoundedHeader) >> kGranuleShift).
  bool variable = false;
  int32_t first = 0;
  int32_t maxLength = 0;
  unsigned elementShift = 0;

  static constexpr int32_t kRoundedHeader = 31;
  static constexpr unsigned kGranuleShift = 4;
};

FreeLists freeListsOf(const Instr& allocation);

}  // namespace freezevm::jit
