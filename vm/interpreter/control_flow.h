// What the translator must know of a method before it passes over it.
#pragma once

#include <cstdint>
#include <vector>

#include "vm/class.h"

namespace freezevm::vm {

struct FlowPoint {
  int32_t stackDepth = -1;  // In slots. Negative if no instruction is reached at this offset.
  bool isTarget = false;    // Of a jump or an exception.
  uint16_t loopDepth = 0;   // If a jump leads back to here, 1 and the loops around this one.
};

// One point for each offset of a verified method, and one for its end.
std::vector<FlowPoint> analyzeFlow(const Method& method);

}  // namespace freezevm::vm
