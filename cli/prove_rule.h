// `freezevm prove` with no input: judges the placement on every small writer.
#pragma once

#include <string>

#include "cli/command.h"

namespace freezevm::cli {

struct RuleRequest {
  size_t size = 0;  // 0 is the default.
  size_t jobs = 1;
  std::string folder;  // For the counter-examples. If it is empty, a temporary one is made.
};

// Gives the exit code.
int proveRule(const RuleRequest& request, const Invocation& call);

}  // namespace freezevm::cli
