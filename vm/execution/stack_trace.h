// Walking a thread's Java frames, interpreted and compiled.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace freezevm::vm {

struct Method;
struct Thread;

struct StackFrame {
  Method* method;
  uint32_t offset;  // Of the instruction that is executing. See Method::lineAt.
};

// The calling thread's frames, innermost first, without natives.
std::vector<StackFrame> captureStackTrace(Thread& thread, size_t maxFrames = 1024,
                                          bool withHidden = false);

// Whether the method only passes a call on, for reflection or for a method handle.
bool isGoBetween(const Method& method);

}  // namespace freezevm::vm
