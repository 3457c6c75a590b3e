// What the verifier infers about a method, in the terms of a StackMapTable (JVMS 4.7.4).
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "bytecode/verifier.h"

namespace freezevm::bytecode {

// A long or a double is one of these, though it takes two slots.
struct StatedType {
  enum Tag : uint8_t { Top, Int, Float, Double, Long, Null, NewThis, Object, New };

  Tag tag = Top;
  std::string className;  // Of an Object.
  uint16_t offset = 0;    // Of a New's instruction.
};

struct StatedFrame {
  std::vector<StatedType> locals;
  std::vector<StatedType> stack;
};

struct InferredFrames {
  std::map<uint32_t, StatedFrame> atTargets;  // Of the reachable branches and handlers.
  std::vector<bool> reached;                  // For each byte of the code.
};

// The method has code. Throws what verifyMethod does.
InferredFrames inferFrames(const ClassFile& owner, const MethodInfo& method,
                           ClassHierarchy& hierarchy);

}  // namespace freezevm::bytecode
