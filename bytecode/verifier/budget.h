// Bounds the time and the memory that one method can cost the verifier.
#pragma once

#include <cstddef>
#include <string>

#include "bytecode/class_error.h"
#include "bytecode/limits.h"

namespace freezevm::bytecode {

// The caller of the verifier's parts adds the method and the offset.
[[noreturn]] inline void reject(const std::string& cause) { throw ClassError(kVerifyError, cause); }

class Budget {
 public:
  static constexpr size_t kAllocation = 64;  // The steps charged for a small node.

  void spend(size_t steps) {
    spent_ += steps;
    if (spent_ > kMaxVerifierSteps) reject("the method is too complex to verify");
  }

 private:
  size_t spent_ = 0;
};

}  // namespace freezevm::bytecode
